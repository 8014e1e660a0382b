//! Semi-continuity of data types, from their constructors or from their being sized.

use super::continuity::Certainty::{self, Dubious, No, Yes};
use super::continuity::{Search, Side};
use crate::checker::Checker;
use crate::core::{DataId, Elim, Kind, Lattice, Level, Neutral, Polarity, Spine, Value};
use crate::nbe::{Match, without_guards};
use sizewise_sizes::Atom;

impl Checker<'_> {
    pub(super) fn data_continuous(&mut self, id: DataId, spine: &Spine, side: Side, search: &mut Search) -> Certainty {
        let data = self.signature.data(id).clone();
        let mut indices = spine.iter().skip(data.parameters).filter_map(Elim::argument);
        let end = self.context.level();
        let varies = |index| {
            self.occurrence(index, search.variable) != Polarity::Erased
                || (search.only_infinity && self.uses_large_inner(index, search, end))
        };
        if !data.complete || indices.any(varies) {
            return No;
        }
        let mut found = Yes;
        for &constructor in &data.constructors {
            found = found.min(match self.constructor_type(constructor, spine) {
                Ok(ty)
                    if !self.indices_use(&ty, search.variable)
                        && (self.signature.constructor(constructor).uniform
                            || !self.parameters_use(spine, search.variable)) =>
                {
                    self.arguments_continuous(&ty, side, search)
                }
                Err(Match::No) => Yes,
                _ => No,
            });
        }
        found
    }

    /// Whether the result of a constructor's type has the variable in an index other than the size.
    pub fn indices_use(&mut self, ty: &Value, variable: Level) -> bool {
        self.scoped(|this| {
            let mut ty = without_guards(ty.clone());
            while matches!(ty.kind(), Kind::Quantifier(..)) {
                ty = without_guards(this.open(&ty).1);
            }
            let Some((id, spine)) = ty.as_data() else { return true };
            let data = this.signature.data(id);
            let mut indices = spine.iter().skip(data.parameters + usize::from(data.sized)).filter_map(Elim::argument);
            indices.any(|index| this.occurrence(index, variable) != Polarity::Erased)
        })
    }

    fn parameters_use(&mut self, spine: &Spine, variable: Level) -> bool {
        spine.iter().filter_map(Elim::argument).any(|it| self.occurrence(it, variable) != Polarity::Erased)
    }

    /// `sized data` is the union of its approximations, and `sized codata` their intersection.
    pub(super) fn sized_continuous(
        &mut self,
        id: DataId,
        ty: &Value,
        neutral: &Neutral,
        side: Side,
        search: &mut Search,
    ) -> Certainty {
        let data = self.signature.data(id).clone();
        let Some(size) = neutral.spine.get(data.parameters).and_then(Elim::argument) else { return No };
        let normal = self.size_of(size);
        let own_side = data.coinductive == (side == Side::Upper);
        let in_size = match normal.as_offset() {
            _ if !own_side || !self.mentions(size, search.variable) => Yes,
            _ if normal.atoms().any(|atom| !matches!(atom, Atom::Variable(_))) => No,
            _ if search.only_infinity => {
                let (end, mut arguments) = (self.context.level(), neutral.spine.iter().filter_map(Elim::argument));
                if arguments.any(|it| self.uses_large_inner(it, search, end)) || !self.is_small(ty) { No } else { Yes }
            }
            Some((_, 0)) => Yes,
            _ if self.settles_at_each_limit(id, &neutral.spine, side) => Yes,
            _ if data.coinductive && normal.members().iter().all(|sum| sum.constant == 0) => Dubious,
            _ => No,
        };
        let mut others = Yes;
        if search.only_infinity {
            others = self.arguments_by_polarity(neutral, Some(data.parameters), side, search);
        } else {
            let polarities = self.spine_polarities(neutral);
            for (at, elim) in neutral.spine.iter().enumerate().filter(|&(at, _)| at != data.parameters) {
                let found = elim.argument().map_or(Polarity::Erased, |it| self.occurrence(it, search.variable));
                if found != Polarity::Erased && !side.direction().allows(polarities[at].compose(found)) {
                    others = No;
                }
            }
        }
        // MiniAgda looks at the size alone.
        let size_decides = own_side && self.mentions(size, search.variable) && !search.only_infinity;
        in_size.min(if size_decides { others.max(Dubious) } else { others })
    }

    /// If every argument of a sized type is continuous in the size, one more step adds nothing at a limit.
    fn settles_at_each_limit(&mut self, id: DataId, spine: &Spine, side: Side) -> bool {
        let data = self.signature.data(id).clone();
        let settles = |this: &mut Self, constructor| {
            let Ok(ty) = this.constructor_type(constructor, spine) else { return false };
            let size = this.context.level();
            let (_, rest) = this.open(&ty);
            this.arguments_continuous_in(&rest, size, side) == Yes
        };
        data.complete && data.constructors.iter().all(|&constructor| self.scoped(|this| settles(this, constructor)))
    }
}
