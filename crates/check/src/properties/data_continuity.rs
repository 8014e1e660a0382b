//! Semi-continuity of data types, from their constructors or from their being sized.

use super::contents::is_small;
use super::continuity::Certainty::{self, Dubious, No, Yes};
use super::continuity::{
    Search, Side, arguments_by_polarity, arguments_continuous, arguments_continuous_in, uses_large_inner,
};
use crate::core::{DataId, Elim, Kind, Lattice, Level, Neutral, Polarity, Spine, Value};
use crate::nbe::{Evaluator, Layer, Match, without_guards};
use sizewise_sizes::Atom;

pub(super) fn data_continuous(
    nbe: &mut Evaluator,
    id: DataId,
    spine: &Spine,
    side: Side,
    search: &mut Search,
) -> Certainty {
    let data = nbe.signature.data(id).clone();
    let mut indices = spine.iter().skip(data.parameters).filter_map(Elim::argument);
    let end = nbe.context.level();
    let varies = |index| {
        nbe.occurrence(index, search.variable) != Polarity::Erased
            || (search.only_infinity && uses_large_inner(nbe, index, search, end))
    };
    if !data.complete || indices.any(varies) {
        return No;
    }
    let mut found = Yes;
    for &constructor in &data.constructors {
        found = found.min(match nbe.constructor_type(constructor, spine) {
            Ok(ty)
                if !indices_use(nbe, &ty, search.variable)
                    && (nbe.signature.constructor(constructor).uniform
                        || !parameters_use(nbe, spine, search.variable)) =>
            {
                arguments_continuous(nbe, &ty, side, search)
            }
            Err(Match::No) => Yes,
            _ => No,
        });
    }
    found
}

/// Whether the result of a constructor's type has the variable in an index other than the size.
pub(crate) fn indices_use(nbe: &mut Evaluator, ty: &Value, variable: Level) -> bool {
    nbe.scoped(|nbe| {
        let mut ty = without_guards(ty.clone());
        while matches!(ty.kind(), Kind::Quantifier(..)) {
            ty = without_guards(nbe.open(&ty).1);
        }
        let Some((id, spine)) = ty.as_data() else { return true };
        let data = nbe.signature.data(id);
        let mut indices = spine.iter().skip(data.parameters + usize::from(data.sized)).filter_map(Elim::argument);
        indices.any(|index| nbe.occurrence(index, variable) != Polarity::Erased)
    })
}

fn parameters_use(nbe: &mut Evaluator, spine: &Spine, variable: Level) -> bool {
    spine.iter().filter_map(Elim::argument).any(|it| nbe.occurrence(it, variable) != Polarity::Erased)
}

/// `sized data` is the union of its approximations, and `sized codata` their intersection.
pub(super) fn sized_continuous(
    nbe: &mut Evaluator,
    id: DataId,
    ty: &Value,
    neutral: &Neutral,
    side: Side,
    search: &mut Search,
) -> Certainty {
    let data = nbe.signature.data(id).clone();
    let Some(size) = neutral.spine.get(data.parameters).and_then(Elim::argument) else { return No };
    let normal = nbe.size_of(size);
    let own_side = data.coinductive == (side == Side::Upper);
    let in_size = match normal.as_offset() {
        _ if !own_side || !nbe.mentions(size, search.variable) => Yes,
        _ if normal.atoms().any(|atom| !matches!(atom, Atom::Variable(_))) => No,
        _ if search.only_infinity => {
            let (end, mut arguments) = (nbe.context.level(), neutral.spine.iter().filter_map(Elim::argument));
            if arguments.any(|it| uses_large_inner(nbe, it, search, end)) || !is_small(nbe, ty) { No } else { Yes }
        }
        Some((_, 0)) => Yes,
        _ if settles_at_each_limit(nbe, id, &neutral.spine, side) => Yes,
        _ if data.coinductive && normal.members().iter().all(|sum| sum.constant == 0) => Dubious,
        _ => No,
    };
    let mut others = Yes;
    if search.only_infinity {
        others = arguments_by_polarity(nbe, neutral, Some(data.parameters), side, search);
    } else {
        let polarities = nbe.spine_polarities(neutral);
        for (at, elim) in neutral.spine.iter().enumerate().filter(|&(at, _)| at != data.parameters) {
            let found = elim.argument().map_or(Polarity::Erased, |it| nbe.occurrence(it, search.variable));
            if found != Polarity::Erased && !side.direction().allows(polarities[at].compose(found)) {
                others = No;
            }
        }
    }
    // MiniAgda looks at the size alone.
    let size_decides = own_side && nbe.mentions(size, search.variable) && !search.only_infinity;
    in_size.min(if size_decides { others.max(Dubious) } else { others })
}

/// If every argument of a sized type is continuous in the size, one more step adds nothing at a limit.
fn settles_at_each_limit(nbe: &mut Evaluator, id: DataId, spine: &Spine, side: Side) -> bool {
    let data = nbe.signature.data(id).clone();
    let settles = |nbe: &mut Evaluator, constructor| {
        let Ok(ty) = nbe.constructor_type(constructor, spine) else { return false };
        let size = nbe.context.level();
        let (_, rest) = nbe.open(&ty);
        arguments_continuous_in(nbe, &rest, size, side) == Yes
    };
    data.complete && data.constructors.iter().all(|&constructor| nbe.scoped(|nbe| settles(nbe, constructor)))
}
