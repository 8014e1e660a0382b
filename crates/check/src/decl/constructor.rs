//! Declaring one constructor.

use super::data::is_any_size;
use super::target::{bind_parameters, determines, is_behind_definition, read_target};
use super::variance::{check_index_equations, check_index_polarities};
use crate::compare::{At, Comparer, How, Relation};
use crate::core::{
    Argument, ConId, Constructor, DataId, Elim, Global, Kind, Lattice, Level, Polarity, Sort, Spine, Term, Value,
};
use crate::elab::{Bound, Checked, Elaborator, Reading, Step, flatten};
use crate::messages::{DataError, TypeError, UnprovedRule};
use crate::nbe::Layer;
use crate::nbe::Quoting;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{self, Expr};
use std::rc::Rc;

struct Declared {
    constructor: Constructor,
    /// A relevant argument may be a type.
    stores_types: bool,
    /// A size that is written like a field.
    size_field: Option<Span>,
}

/// Gives the place of a size that is written like a field, if there is one.
pub(super) fn declare_constructor(
    elab: &mut Elaborator,
    data: &ast::Data,
    id: DataId,
    written: &ast::Constructor,
) -> Checked<Option<Span>> {
    let outcome = elab.inferring(|elab| read_constructor(elab, data, id, written));
    elab.block.sized = None;
    let Declared { mut constructor, stores_types, size_field } = outcome?;
    let own = ConId(elab.nbe.signature.constructors.len() as u32);
    constructor.constant = constructor.as_constant(own);
    let signature = elab.nbe.signature_mut();
    let declared = signature.data_mut(id);
    declared.constructors.push(own);
    declared.recursive |= constructor.recursive;
    declared.stores_types |= stores_types;
    signature.constructors.push(Rc::new(constructor));
    // Behind another kind of global, it is reachable only as `D.c`.
    if signature
        .declared(&written.name.name)
        .is_none_or(|it| matches!(it.global, Global::Constructor(_) | Global::Broken(_)))
    {
        signature.bind(&written.name, Global::Constructor(own));
    }
    Ok(size_field)
}

fn read_constructor(
    elab: &mut Elaborator,
    data: &ast::Data,
    id: DataId,
    written: &ast::Constructor,
) -> Checked<Declared> {
    let declared = elab.nbe.signature.data(id).clone();
    let (entries, target): (Vec<_>, Option<&Expr>) = match &written.target {
        Some(ty) => (flatten(&written.telescope, ty).0, Some(flatten(&[], ty).1)),
        None => (written.telescope.iter().collect(), None),
    };
    let uniform = bind_parameters(elab, data, id, target)?;
    let parameter_variables: Vec<_> = parameter_types(elab);
    let first = elab.nbe.context.level();
    elab.block.sized = declared.sized.then_some((id, first));
    let before = elab.block.mentions;
    let reading = Reading { polarity: Polarity::Parametric, domain: Polarity::StrictlyPositive, ..Reading::FUNCTION };
    let mut telescope = elab.read_telescope(&entries, &reading)?;
    let mentions = elab.block.mentions;
    elab.block.sized = None;
    let span = target.map_or(written.name.span, |target| target.span);
    let (result, sort) = constructor_result(elab, id, target, uniform, span)?;
    let value = elab.nbe.eval_here(&result);
    let Some((_, spine)) = value.as_data().filter(|(found, _)| *found == id) else {
        return Err(elab.error(span, DataError::WrongTarget(id)));
    };
    let bounds: Vec<&mut Bound> = telescope.iter_mut().filter_map(Step::bound).collect();
    let (mut arguments, mut stores_types, mut destructible) = (Vec::new(), false, true);
    let mut size_field = None;
    for bound in bounds {
        let is_kept = bound.quantifier.polarity != Polarity::Erased;
        let argument = constructor_argument(elab, bound, spine, &sort)?;
        let is_field = is_kept && !argument.name.is_empty() && !elab.nbe.mentions(&value, bound.level);
        size_field = size_field.or((is_field && argument.mode.is_erased() && !argument.is_index).then_some(bound.span));
        destructible &= argument.is_index || is_field;
        stores_types |= !argument.mode.is_erased() && bound.class.may_be_types();
        arguments.push(argument);
    }
    let check_target = |elab: &mut Elaborator| {
        if declared.sized {
            check_sized_constructor(elab, id, &mut telescope, spine, written.name.span, span)?;
        }
        check_index_polarities(elab, uniform, first, &arguments, &value, span);
        check_index_equations(elab, uniform, destructible.then_some(first), &value, span);
        Checked::Ok(())
    };
    elab.in_last_round(check_target).transpose()?;
    let target = spine.iter().filter_map(Elim::argument).map(|argument| read_target(elab, argument)).collect();
    let ty = elab.close_telescope(telescope, result, mentions);
    let (name, recursive) = (written.name.name.clone(), mentions > before);
    if elab.probes(written.name.span) {
        let ty = elab.nbe.eval(&ty, &elab.nbe.context.env_below(first));
        elab.note_type(written.name.span, Some(&name), &ty);
    }
    Ok(Declared {
        size_field,
        constructor: Constructor {
            name,
            data: id,
            arguments,
            constant: None,
            parameter_variables,
            ty,
            target,
            uniform,
            recursive,
            destructible,
        },
        stores_types,
    })
}

/// The types of the variables bound so far, each under the ones before it.
fn parameter_types(elab: &mut Elaborator) -> Vec<Term> {
    let count = elab.nbe.context.level().0;
    let quote_at = |level: u32| {
        let ty = elab.nbe.context.local(Level(level)).ty.clone();
        elab.nbe.quote_with(&ty, &mut Quoting::at(Level(count)).below(Level(level)))
    };
    (0..count).map(quote_at).collect()
}

fn constructor_result(
    elab: &mut Elaborator,
    id: DataId,
    target: Option<&Expr>,
    uniform: bool,
    span: Span,
) -> Checked<(Term, Sort<Value>)> {
    let declared = elab.nbe.signature.data(id).clone();
    let term = match target {
        Some(target) if uniform && is_behind_definition(elab, target) => unfolded_target(elab, id, target)?,
        Some(target) if uniform && elab.nbe.signature.history.hidden_binders => uniform_target(elab, id, target)?,
        Some(target) => elab.infer_type(target)?.term,
        None if declared.indices > 0 => return Err(elab.error(span, DataError::NoTarget(id))),
        None => applied_to_parameters(elab, id),
    };
    let value = elab.nbe.eval_here(&term);
    let sort = value.as_neutral().and_then(|neutral| elab.nbe.type_of(neutral)).map(|sort| elab.nbe.force(&sort));
    match sort.as_ref().map(Value::kind) {
        Some(Kind::Sort(sort)) => Ok((term, sort.clone())),
        _ => Err(elab.error(span, DataError::WrongTarget(id))),
    }
}

/// What a result unfolds to takes its place, and is checked as if written. Only its occurrences count.
fn unfolded_target(elab: &mut Elaborator, id: DataId, target: &Expr) -> Checked<Term> {
    let written = elab.under(Polarity::Erased, |elab| uniform_target(elab, id, target))?;
    let value = elab.nbe.eval_here(&written);
    let value = elab.nbe.force(&value);
    if value.as_data().is_none_or(|(found, _)| found != id) {
        return Err(elab.error(target.span, DataError::WrongTarget(id)));
    }
    let term = elab.nbe.quote(&value);
    elab.resort(&term).map(|_| term)
}

/// Hidden parameters that a result leaves out are the declared ones.
fn uniform_target(elab: &mut Elaborator, id: DataId, target: &Expr) -> Checked<Term> {
    let term = elab.infer_type(target)?.term;
    let (value, declared) = (elab.nbe.eval_here(&term), applied_to_parameters(elab, id));
    let value = elab.nbe.force(&value);
    let declared = elab.nbe.eval_here(&declared);
    let (Some((_, found)), Some((_, wanted))) = (value.as_data(), declared.as_data()) else { return Ok(term) };
    for (found, wanted) in found.iter().filter_map(Elim::argument).zip(wanted.iter().filter_map(Elim::argument)) {
        if elab.comparer().compare(How::new(Relation::Equal), &At::Unknown, found, wanted).is_err() {
            return Err(elab.error(target.span, DataError::WrongTarget(id)));
        }
    }
    Ok(term)
}

fn applied_to_parameters(elab: &mut Elaborator, id: DataId) -> Term {
    let modes = elab.nbe.signature.parameter_binders(id).into_iter().map(|binder| binder.mode());
    let spine = modes.enumerate().map(|(level, mode)| Elim::Arg(mode, elab.nbe.context.variable(Level(level as u32))));
    Term::apply(Term::Data(id), spine.collect())
}

/// Sizes and indices are erased. Any other relevant argument must fit into the type's universe.
fn constructor_argument(
    elab: &mut Elaborator,
    bound: &mut Bound,
    target: &Spine,
    sort: &Sort<Value>,
) -> Checked<Argument> {
    let binder = &mut bound.quantifier;
    if !matches!(binder.polarity, Polarity::Parametric | Polarity::Erased) {
        return Err(elab.error(bound.written.unwrap_or(bound.span), DataError::SignedArgument));
    }
    let is_size = elab.nbe.force(&elab.nbe.context.local(bound.level).ty.clone()).is_size_type();
    let is_index = target.iter().any(
        |elim| matches!(elim, Elim::Arg(mode, index) if !mode.is_erased() && determines(elab, index, bound.level)),
    );
    if is_size || is_index {
        binder.polarity = Polarity::Erased;
    }
    let small = Sort::Set(Value::constant(0));
    let universe = if sort.level().is_some() { sort } else { &small };
    elab.nbe.site = bound.span;
    let fit = |comparer: &mut Comparer| match bound.sort {
        Sort::CoSet(_) | Sort::Sizes => Ok(()),
        _ => comparer.compare_sorts(How::new(Relation::AtMost), &bound.sort, universe),
    };
    let is_erased = binder.polarity == Polarity::Erased;
    let fits = if is_erased { elab.comparer().speculate(fit) } else { fit(&mut elab.comparer()).is_ok() };
    if !is_erased && matches!(bound.sort, Sort::Sizes) {
        elab.assume(bound.span, UnprovedRule::SizeInConstructor);
    }
    if !is_erased && !fits {
        let [sort, data_sort] = &[&bound.sort, sort].map(|it| Value::new(Kind::Sort(it.clone())));
        elab.soft(bound.span, TypeError::LargeArgument { sort, data_sort })?;
    }
    Ok(Argument {
        name: binder.name.clone(),
        mode: binder.mode(),
        is_index,
        has_height: fits && !is_index && !is_size && !matches!(bound.sort, Sort::Sizes),
    })
}

/// `c [i : Size] (x : F (D i)) : D $i`, with `F` monotone for data and antitone for codata.
fn check_sized_constructor(
    elab: &mut Elaborator,
    id: DataId,
    telescope: &mut [Step],
    target: &Spine,
    name: Span,
    result: Span,
) -> Checked<()> {
    let data = elab.nbe.signature.data(id).clone();
    let size = telescope.first_mut().and_then(Step::bound).map(|bound| bound.level);
    let Some(size) = size.filter(|&level| is_any_size(elab, level)) else {
        return Err(elab.error(name, DataError::NoSizeArgument));
    };
    if target.get(data.parameters).and_then(Elim::argument).and_then(|it| elab.nbe.as_variable_offset(it))
        != Some((size, 1))
    {
        return Err(elab.error(result, DataError::TargetSize(size)));
    }
    let wanted = if data.coinductive { Polarity::Negative } else { Polarity::Positive };
    for step in &telescope[1..] {
        let Step::Binder(bound) = step else { return Err(elab.error(name, DataError::SizedConstraint)) };
        if !wanted.allows(elab.nbe.occurrence(&elab.nbe.context.local(bound.level).ty.clone(), size)) {
            elab.soft(bound.span, DataError::ArgumentVariance { size, wanted })?;
        }
    }
    Ok(())
}
