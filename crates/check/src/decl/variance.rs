//! What a declaration promises beyond its constructors' types: the signs and types of indices, and `$# = #`.

use crate::core::{Argument, DataId, Elim, Kind, Lattice, Level, Polarity, Value};
use crate::elab::Elaborator;
use crate::messages::{LimitStep, UnprovedRule};
use crate::nbe::Layer;
use crate::properties::{self, Certainty, Side};
use sizewise_syntax::Span;

/// Subtyping moves a value along an index that has a sign, or is erased. That is sound if the constructor has
/// a variable of its own there, and all that it demands of that variable moves the same way.
#[inline(never)]
pub(super) fn check_index_polarities(
    elab: &mut Elaborator,
    uniform: bool,
    first: Level,
    arguments: &[Argument],
    target: &Value,
    span: Span,
) {
    let Some((id, spine)) = target.as_data() else { return };
    let (data, indices): (_, Vec<_>) =
        (elab.nbe.signature.data(id).clone(), spine.iter().filter_map(Elim::argument).collect());
    let mut ty = data.ty.clone();
    for (at, index) in indices.iter().enumerate() {
        let Kind::Quantifier(binder, domain, _) = ty.kind() else { break };
        let (polarity, is_size) = (binder.polarity, data.sized && at == data.parameters);
        let is_declared = uniform && at < data.parameters;
        if !is_declared && !matches!(polarity, Polarity::Mixed | Polarity::Parametric) {
            let variable = if is_size { Some(first) } else { elab.nbe.resolve(index).as_variable() };
            let is_own = |level: &Level| match level.0.checked_sub(first.0) {
                Some(position) => arguments[position as usize].mode.is_erased(),
                None => at < data.parameters,
            };
            let is_sound = variable.filter(is_own).is_some_and(|level| {
                let mut others = indices.iter().enumerate().filter(|&(other, _)| other != at);
                !others.any(|(_, it)| elab.nbe.occurrence(it, level) != Polarity::Erased)
                    && (is_size || moves_freely(elab, level, polarity, domain, first))
            });
            if !is_sound {
                elab.assume(span, UnprovedRule::SignedIndex { data: id, position: at, polarity });
            }
        }
        ty = elab.nbe.instantiate(&ty, Value::clone(index));
    }
}

/// Whether a variable of the constructor may take any value of the domain that lies in the polarity's direction.
fn moves_freely(elab: &mut Elaborator, variable: Level, polarity: Polarity, domain: &Value, first: Level) -> bool {
    let own_type = elab.nbe.context.local(variable).ty.clone();
    let types: Vec<_> = elab.nbe.context.locals[first.0 as usize..].iter().map(|local| local.ty.clone()).collect();
    let bounds: Vec<_> =
        elab.nbe.context.bounds.iter().map(|it| (it.lower.clone(), it.strict, it.upper.clone())).collect();
    let survives = |elab: &mut Elaborator, (lower, strict, upper): &(Value, bool, Value)| {
        let is_void = !strict && elab.nbe.is_infinity(upper);
        let below = elab.nbe.occurrence(lower, variable);
        is_void
            || (polarity.allows(Polarity::Negative.compose(below))
                && polarity.allows(elab.nbe.occurrence(upper, variable)))
    };
    elab.comparer().speculate(|comparer| comparer.subtype(None, domain, &own_type))
        && types.iter().all(|ty| polarity.allows(elab.nbe.occurrence(ty, variable)))
        && bounds.iter().all(|bound| survives(elab, bound))
}

/// A constructor says that the indices equal those of its result, each at its own type. `fields` is its first
/// argument, if a projection may take the arguments from the indices.
#[inline(never)]
pub(super) fn check_index_equations(
    elab: &mut Elaborator,
    uniform: bool,
    fields: Option<Level>,
    target: &Value,
    span: Span,
) {
    let Some((id, spine)) = target.as_data() else { return };
    let fixed = if uniform { elab.nbe.signature.data(id).parameters } else { 0 };
    if fixed == spine.len() {
        return;
    }
    if let Some(first) = fields {
        let places = elab.nbe.argument_places(id, spine);
        for (index, (_, domain)) in spine.iter().filter_map(Elim::argument).zip(&places).skip(fixed) {
            check_shown_arguments(elab, index, Some(domain), first, span);
        }
    }
    if !elab.scoped(|elab| equations_survive_subtyping(elab, id, fixed)) {
        elab.assume(span, UnprovedRule::IndexTypeVaries(id));
    }
}

/// An argument that is taken from an index must be known from it at its own type.
fn check_shown_arguments(elab: &mut Elaborator, index: &Value, ty: Option<&Value>, first: Level, span: Span) {
    let index = elab.nbe.force(index);
    if let Some(level) = index.as_variable().filter(|&level| level >= first) {
        let own = elab.nbe.context.local(level).ty.clone();
        if !properties::reflects_equality(&mut elab.nbe, &own, ty) {
            elab.assume(span, UnprovedRule::Narrowing(&own));
        }
    }
    let injective = properties::injective_parts(&mut elab.nbe, &index, ty);
    for (part, is_injective) in elab.nbe.typed_parts(&index, ty).iter().zip(injective).filter(|(it, _)| !it.erased) {
        if !is_injective && elab.nbe.mentions_from(&part.value, first) {
            elab.assume(span, UnprovedRule::PartAfterErased);
        }
        elab.deeper(|elab| check_shown_arguments(elab, &part.value, part.ty.as_ref(), first, span));
    }
}

/// An equation still holds at a larger type. So as subtyping moves an argument that has a sign, the types of
/// the arguments from `fixed` on must grow.
fn equations_survive_subtyping(elab: &mut Elaborator, id: DataId, fixed: usize) -> bool {
    let (mut ty, start) = (elab.nbe.signature.data(id).ty.clone(), elab.nbe.context.level());
    let mut signed: Vec<(Level, Polarity)> = Vec::new();
    while let Kind::Quantifier(binder, domain, _) = ty.clone().kind() {
        let level = elab.nbe.context.level();
        let grows = |&(variable, sign): &(Level, Polarity)| {
            sign.allows(elab.nbe.occurrence(domain, variable))
                || sign == Polarity::Positive && properties::is_first_order(&mut elab.nbe, domain)
        };
        if (level.0 - start.0) as usize >= fixed && !signed.iter().all(grows) {
            return false;
        }
        match binder.polarity {
            _ if domain.is_size_type() => {}
            Polarity::Positive | Polarity::StrictlyPositive => signed.push((level, Polarity::Positive)),
            Polarity::Negative => signed.push((level, Polarity::Negative)),
            _ => {}
        }
        ty = elab.nbe.open(&ty).1;
    }
    true
}

/// A sized type is used at `#` as if one more constructor changed nothing there. That holds if its
/// constructors' arguments are continuous at `#`.
pub(super) fn check_closure(elab: &mut Elaborator, id: DataId, span: Span) {
    let data = elab.nbe.signature.data(id).clone();
    let side = if data.coinductive { Side::Upper } else { Side::Lower };
    let closes = |elab: &mut Elaborator, constructor| {
        let (_, ty) = properties::open_parameters(&mut elab.nbe, constructor);
        let size = elab.nbe.context.level();
        let (_, rest) = elab.nbe.open(&ty);
        properties::arguments_continuous_at_limit(&mut elab.nbe, &rest, size, side) == Certainty::Yes
    };
    let open =
        data.constructors.iter().find(|&&it| data.sized && data.complete && !elab.scoped(|elab| closes(elab, it)));
    if let Some(&constructor) = open {
        elab.assume(span, LimitStep::NotClosed(constructor));
    }
}
