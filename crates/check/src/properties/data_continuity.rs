//! Semi-continuity of data types, from their constructors or from their being sized.

use super::contents::is_small;
use super::continuity::Certainty::{self, Dubious, No, Yes};
use super::continuity::{
    Search, Side, arguments_by_polarity, arguments_continuous, arguments_continuous_in, uses_large_inner,
};
use crate::core::{ConId, DataId, Elim, Env, Kind, Lattice, Level, Neutral, Polarity, Spine, Target, Value};
use crate::nbe::{Evaluator, Layer, Match, without_guards};
use sizewise_sizes::Atom;
use sizewise_syntax::ast::Name;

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
        found = found.min(nbe.scoped(|nbe| match constructor_at_any_shape(nbe, constructor, spine, search.variable) {
            Ok(ty) if !indices_use(nbe, &ty, search.variable) => arguments_continuous(nbe, &ty, side, search),
            Err(Match::No) => Yes,
            _ => No,
        }));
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

/// A constructor's type at these parameters. One that the constructor matches on is like an index: it must not depend
/// on the variable, and its parts may be anything.
fn constructor_at_any_shape(nbe: &mut Evaluator, id: ConId, spine: &Spine, variable: Level) -> Result<Value, Match> {
    let constructor = nbe.signature.constructor(id).clone();
    let exact = nbe.constructor_type(id, spine);
    if constructor.uniform || matches!(exact, Err(Match::No)) {
        return exact;
    }
    let targets = &constructor.target[..nbe.signature.data(constructor.data).parameters];
    let mut given = vec![None; constructor.parameter_variables.len()];
    for (target, parameter) in targets.iter().zip(spine.iter().filter_map(Elim::argument)) {
        match *target {
            Target::Slot(slot) if targets.iter().map(|it| uses_of(it, slot)).sum::<usize>() == 1 => {
                given[slot as usize] = Some(parameter.clone());
            }
            _ if nbe.occurrence(parameter, variable) != Polarity::Erased => return Err(Match::Stuck),
            _ => {}
        }
    }
    exact.or_else(|_| {
        let mut env = Env::default();
        for (ty, known) in constructor.parameter_variables.iter().zip(given) {
            let ty = nbe.eval(ty, &env);
            if known.is_none() && nbe.occurrence(&ty, variable) != Polarity::Erased {
                return Err(Match::Stuck);
            }
            env = env.push(known.unwrap_or_else(|| nbe.fresh(&Name::default(), &ty)));
        }
        Ok(nbe.eval(&constructor.ty, &env))
    })
}

fn uses_of(target: &Target, slot: u32) -> usize {
    match target {
        Target::Slot(found) => usize::from(*found == slot),
        Target::Con(_, parts) => parts.iter().map(|part| uses_of(part, slot)).sum(),
        Target::Pair(_, parts) => uses_of(&parts.0, slot) + uses_of(&parts.1, slot),
        Target::Successor(inner) => uses_of(inner, slot),
        Target::Infinity | Target::Ignored | Target::Other => 0,
    }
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
        offset if settles_at_limits(nbe, id, &neutral.spine, side, matches!(offset, Some((_, 1)))) => Yes,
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

/// If every argument of a sized type is continuous in the size, `one_step` adds nothing at a limit. Further steps add
/// nothing either if the size serves the recursion alone, since each is then the same step again.
fn settles_at_limits(nbe: &mut Evaluator, id: DataId, spine: &Spine, side: Side, one_step: bool) -> bool {
    let data = nbe.signature.data(id).clone();
    let settles = |nbe: &mut Evaluator, constructor| {
        let Ok(ty) = nbe.constructor_type(constructor, spine) else { return false };
        let size = nbe.context.level();
        let (_, rest) = nbe.open(&ty);
        arguments_continuous_in(nbe, &rest, size, side) == Yes && (one_step || serves_recursion(nbe, &rest, id, size))
    };
    data.complete && data.constructors.iter().all(|&constructor| nbe.scoped(|nbe| settles(nbe, constructor)))
}

/// Whether a size stands in a type only as that of this data type, among arrows and pairs.
fn serves_recursion(nbe: &mut Evaluator, ty: &Value, id: DataId, size: Level) -> bool {
    let ty = nbe.force(ty);
    let look = |nbe: &mut Evaluator| match (ty.kind(), ty.as_data()) {
        (Kind::Quantifier(_, domain, _), _) => {
            let (_, body) = nbe.open(&ty);
            serves_recursion(nbe, domain, id, size) && serves_recursion(nbe, &body, id, size)
        }
        (_, Some((found, spine))) if found == id => {
            let own = nbe.signature.data(id).parameters;
            spine.iter().enumerate().all(|(at, it)| at == own || it.argument().is_none_or(|it| !nbe.mentions(it, size)))
        }
        _ => !nbe.mentions(&ty, size),
    };
    nbe.deeper(|nbe| nbe.scoped(look)) == Some(true)
}
