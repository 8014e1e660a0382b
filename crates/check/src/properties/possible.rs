//! Which constructors a value of a type may have. In doubt, one is possible.

use super::probe::may_be_equal;
use crate::core::{ConId, Elim, Env, Kind, Polarity, Spine, Value};
use crate::nbe::{Evaluator, Layer, Match, Role, without_guards};
use sizewise_sizes::{Prover, Size};
use sizewise_syntax::ast::Name;
use smallvec::SmallVec;

/// The other constructors that are possible.
pub(crate) fn rivals_of(nbe: &mut Evaluator, id: ConId, arguments: &Spine) -> Vec<ConId> {
    let data = nbe.signature.data(nbe.signature.constructor(id).data).clone();
    // While constructors are still to come, any is a rival to itself.
    let others = data.constructors.iter().copied().filter(|&other| other != id || !data.complete);
    others.filter(|&other| is_possible(nbe, other, arguments)).collect()
}

pub(crate) fn is_possible(nbe: &mut Evaluator, id: ConId, arguments: &Spine) -> bool {
    nbe.scoped(|nbe| suppose_constructor(nbe, id, arguments).is_some())
}

/// Supposes that a value of the type has this constructor: binds its arguments and learns what its indices
/// say. Gives the value, or `None` if that cannot be.
pub(crate) fn suppose_constructor(nbe: &mut Evaluator, id: ConId, given: &Spine) -> Option<Value> {
    let family = nbe.signature.constructor(id).data;
    let data = nbe.signature.data(family).clone();
    let mut ty = match nbe.constructor_type(id, given) {
        Ok(ty) => ty,
        Err(Match::No) => return None,
        Err(_) => {
            let (parameters, ty) = open_parameters(nbe, id);
            let places = nbe.argument_places(family, given);
            for ((own, given), (_, domain)) in parameters.iter().zip(given).zip(&places) {
                may_be_equal(nbe, Some(domain), own, given.argument()?).then_some(())?;
            }
            ty
        }
    };
    let mut values = SmallVec::<[Value; 4]>::new();
    while let Kind::Quantifier(_, domain, _) = ty.clone().kind() {
        let size = given.get(data.parameters).and_then(Elim::argument).filter(|_| data.sized && values.is_empty());
        let value = match size.map(|size| (size, nbe.predecessor(size))) {
            Some((_, Some(predecessor))) => predecessor,
            Some((size, None)) if !data.coinductive => {
                fresh_inhabitant(nbe, &Value::new(Kind::Below(true, size.clone())))?
            }
            _ => fresh_inhabitant(nbe, domain)?,
        };
        ty = without_guards(nbe.instantiate(&ty, value.clone()));
        values.push(value);
    }
    if let (Some(target), true) = (ty.as_neutral(), data.indices > usize::from(data.sized)) {
        let places = nbe.argument_places(family, given);
        for ((target, given), (polarity, domain)) in
            target.spine.iter().zip(given).zip(&places).skip(data.parameters + usize::from(data.sized))
        {
            // An index with a sign, or an erased one, may have been moved by subtyping.
            if matches!(polarity, Polarity::Mixed | Polarity::Parametric) {
                may_be_equal(nbe, Some(domain), target.argument()?, given.argument()?).then_some(())?;
            }
        }
    }
    Some(Value::new(Kind::Con(id, values)))
}

/// A variable of the type, unless that is the sizes below 0.
pub(crate) fn fresh_inhabitant(nbe: &mut Evaluator, ty: &Value) -> Option<Value> {
    (!is_below_zero(nbe, ty)).then(|| nbe.fresh(&Name::default(), ty))
}

fn is_below_zero(nbe: &mut Evaluator, ty: &Value) -> bool {
    let Kind::Below(true, bound) = ty.kind() else { return false };
    let bound = nbe.size_of(bound);
    Prover::new(&nbe.hypotheses()).at_most(&bound, &Size::constant(0))
}

/// Binds the variables in a constructor's parameters; gives the parameters and the constructor's type. They are
/// loose: no argument supplies them, so they do not show that their types have values.
pub(crate) fn open_parameters(nbe: &mut Evaluator, id: ConId) -> (Vec<Value>, Value) {
    let constructor = nbe.signature.constructor(id).clone();
    let mut env = Env::default();
    for ty in &constructor.parameter_variables {
        let (level, ty) = (nbe.context.level(), nbe.eval(ty, &env));
        env = env.push(nbe.fresh(&Name::default(), &ty));
        nbe.context.local_mut(level).role = Role::Loose;
    }
    let ty = nbe.eval(&constructor.ty, &env);
    // The parameters are bound before the arguments, and so use none.
    let mut result = without_guards(ty.clone());
    for _ in &constructor.arguments {
        result = without_guards(nbe.instantiate(&result, Value::irrelevant()));
    }
    let (result, count) = (nbe.force(&result), nbe.signature.data(constructor.data).parameters);
    let spine = result.as_data().map_or(&[][..], |(_, spine)| spine);
    (spine.iter().take(count).filter_map(Elim::argument).cloned().collect(), ty)
}

/// Whether the type evidently has no value, looking this deep into constructors and pairs.
pub(crate) fn is_uninhabited(nbe: &mut Evaluator, ty: &Value, depth: u32) -> bool {
    let ty = nbe.whnf(ty);
    let holds_nothing = |nbe: &mut Evaluator, first: crate::core::Level| {
        let supplied = nbe.context.locals[first.0 as usize..].iter().filter(|local| local.role != Role::Loose);
        let types: Vec<_> = supplied.map(|local| local.ty.clone()).collect();
        depth > 0 && types.iter().any(|ty| is_uninhabited(nbe, ty, depth - 1))
    };
    let first = nbe.context.level();
    match (ty.kind(), ty.as_data()) {
        (Kind::Below(..), _) => is_below_zero(nbe, &ty),
        (Kind::Quantifier(binder, domain, _), _) if binder.former == crate::core::Former::Pair && depth > 0 => nbe
            .scoped(|nbe| {
                let Some(witness) = fresh_inhabitant(nbe, domain) else { return true };
                let rest = nbe.instantiate(&ty, witness);
                nbe.fresh(&Name::default(), &rest);
                holds_nothing(nbe, first)
            }),
        (_, Some((id, arguments))) if can_split(nbe, &ty) && nbe.spend(8) => {
            let constructors = nbe.signature.data(id).constructors.clone();
            constructors.into_iter().all(|id| {
                nbe.scoped(|nbe| suppose_constructor(nbe, id, arguments).is_none() || holds_nothing(nbe, first))
            })
        }
        _ => false,
    }
}

/// Whether each value of an exposed type has one of its constructors. `sized codata` of depth 0 has none.
pub(crate) fn can_split(nbe: &mut Evaluator, ty: &Value) -> bool {
    let Some((id, arguments)) = ty.as_data() else { return false };
    let data = nbe.signature.data(id).clone();
    let depth = arguments.get(data.parameters).and_then(Elim::argument).filter(|_| data.sized && data.coinductive);
    data.complete && depth.is_none_or(|depth| nbe.predecessor(depth).is_some())
}
