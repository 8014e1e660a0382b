//! `data`, `codata` and `record`: the signature, and the list of constructors and fields.

use super::constructor::declare_constructor;
use super::shapes::complete_data;
use super::verdicts::{Grounds, take_grounds};
use super::{bind_broken, is_faulty, settle};
use crate::core::{ConId, Data, DataId, Global, Level, Owner, Polarity, Term};
use crate::elab::{Checked, Elaborator, Reading, Step, Telescope, flatten};
use crate::messages::{DataError, PolarityError, ScopeError};
use crate::print::Show;
use crate::properties;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{self, Entry, Expr, ExprKind, Flavour};
use std::rc::Rc;

pub(super) fn data_signature(
    elab: &mut Elaborator,
    data: &ast::Data,
    owner: Owner,
    is_mutual: bool,
) -> Checked<(DataId, String)> {
    let (term, arity) = elab.inferring(|elab| data_type(elab, data, is_mutual))?;
    let parameters = data.parameters.iter().map(|binder| binder.names.len().max(1)).sum();
    let (id, ty, coinductive) =
        (DataId(elab.nbe.signature.data.len() as u32), elab.nbe.eval_here(&term), data.flavour != Flavour::Data);
    elab.note_type(data.name.span, Some(&data.name.name), &ty);
    elab.nbe.signature_mut().history.sized_codata |= data.sized && coinductive;
    elab.nbe.signature_mut().data.push(Rc::new(Data {
        name: data.name.name.clone(),
        ty,
        type_term: term.clone(),
        coinductive,
        sized: data.sized,
        parameters,
        indices: arity - parameters,
        constructors: Vec::new(),
        nat: None,
        complete: false,
        recursive: false,
        tuple_like: false,
        stores_types: false,
        first_order: false,
        owner,
    }));
    Ok((id, elab.show_term(&term)))
}

/// The type, and how many parameters and indices it has.
fn data_type(elab: &mut Elaborator, data: &ast::Data, is_mutual: bool) -> Checked<(Term, usize)> {
    let reading =
        Reading { polarity: if is_mutual { Polarity::Mixed } else { Polarity::Parametric }, ..Reading::FUNCTION };
    let default = Expr { span: data.name.span, outer: data.name.span, kind: ExprKind::Set(None) };
    let (indices, sort) = flatten(&[], data.signature.as_ref().unwrap_or(&default));
    let mut telescope = Telescope::new();
    data.parameters.iter().try_for_each(|binder| elab.read_binder(binder, &reading, &mut telescope))?;
    let parameters = telescope.len();
    if let Some(odd) = indices.iter().find_map(|entry| {
        if let Entry::Constraint { left, right, .. } = entry { Some(left.span.to(right.span)) } else { None }
    }) {
        return Err(elab.error(odd, DataError::ConstrainedIndices));
    }
    telescope.extend(elab.read_telescope(&indices, &reading)?);
    let result = elab.infer_type(sort)?.term;
    if !matches!(sort.kind, ExprKind::Set(_) | ExprKind::CoSet(_)) {
        return Err(elab.error(sort.span, DataError::NotInSet));
    }
    if data.sized {
        declare_size_index(elab, data, telescope.get_mut(parameters), sort.span)?;
    }
    let arity = telescope.len();
    Ok((elab.close_telescope(telescope, result, u32::MIN), arity))
}

/// Data grows with its size and codata shrinks, whether or not that is written.
fn declare_size_index(elab: &mut Elaborator, data: &ast::Data, first: Option<&mut Step>, sort: Span) -> Checked<()> {
    let Some(index) = first.and_then(Step::bound).filter(|index| is_any_size(elab, index.level)) else {
        let span = data.signature.as_ref().map_or(sort, |signature| signature.span);
        return Err(elab.error(span, DataError::NoSizeIndex));
    };
    let wanted = if data.flavour == Flavour::Data { Polarity::Positive } else { Polarity::Negative };
    if let Some(span) =
        index.written.filter(|_| ![wanted, Polarity::Mixed, Polarity::Parametric].contains(&index.quantifier.polarity))
    {
        return Err(elab.error(span, DataError::SizePolarity(wanted)));
    }
    index.quantifier.polarity = wanted;
    Ok(())
}

/// Declares the constructors and fields. A faulty constructor leaves the others usable.
pub(super) fn declare_constructors(elab: &mut Elaborator, data: &ast::Data, id: DataId, whole: Span) -> Grounds {
    let (start, owner) = (elab.facts.mark(), elab.nbe.signature.data(id).owner);
    let (mut complete, mut size_fields) = (true, Vec::new());
    let mut places = rustc_hash::FxHashMap::default();
    elab.naming.enter(whole);
    for constructor in &data.constructors {
        let mark = elab.facts.mark();
        let name = &constructor.name;
        let outcome = match places.get(&name.name).copied() {
            None => declare_constructor(elab, data, id, constructor),
            first => Err(elab.error(name.span, ScopeError::Duplicate { name: &name.name, first })),
        };
        let declared = settle(elab, mark, constructor.span, outcome);
        size_fields.extend(declared.flatten().zip(elab.nbe.signature.data(id).constructors.last().copied()));
        if declared.is_some() {
            places.insert(constructor.name.name.clone(), constructor.name.span);
        } else {
            complete = false;
            bind_broken(elab, owner, [&constructor.name].into_iter());
            // Later constructors of the same type then pass over this one in silence.
            Rc::make_mut(&mut elab.nbe.signature_mut().standings[owner.0 as usize]).rejected = true;
        }
    }
    if complete {
        complete_data(elab, id);
        bind_list_literals(elab, id, data);
    }
    for (span, constructor) in size_fields {
        refuse_size_field(elab, id, constructor, span);
    }
    for field in &data.fields {
        let names_it = |&constructor: &ConId| {
            elab.nbe.signature.constructor(constructor).arguments.iter().any(|it| it.name == field.name)
        };
        if complete && !elab.nbe.signature.data(id).constructors.iter().any(names_it) {
            elab.complain(field.span, ScopeError::UnknownField { data: id, field: &field.name });
        }
        elab.nbe.signature_mut().bind(field, if complete { Global::Field(id) } else { Global::Broken(owner) });
    }
    Grounds { rejected: is_faulty(elab, start) || !complete, ..take_grounds(elab) }
}

/// With no goal to say otherwise, a list literal is of the newest type that is shaped like a list.
fn bind_list_literals(elab: &mut Elaborator, id: DataId, data: &ast::Data) {
    let Some((nil, cons)) = elab.nbe.signature.list_shape(id).filter(|_| elab.nbe.signature.data(id).recursive) else {
        return;
    };
    // A binary tree has that shape too, but no parameter for its elements. It is the default only if no list is.
    if data.parameters.is_empty() && elab.nbe.signature.lookup(ast::LIST_NIL).is_some() {
        return;
    }
    for (name, constructor) in [(ast::LIST_NIL, nil), (ast::LIST_CONS, cons)] {
        let name = ast::Ident { name: name.into(), span: data.name.span };
        elab.nbe.signature_mut().bind(&name, Global::Constructor(constructor));
    }
}

/// Where the other arguments are fields, a size in `( )` would be one too; but sizes are never stored.
fn refuse_size_field(elab: &mut Elaborator, id: DataId, constructor: ConId, span: Span) {
    let was_destructible = std::mem::take(
        &mut Rc::make_mut(&mut elab.nbe.signature_mut().constructors[constructor.0 as usize]).destructible,
    );
    elab.nbe.signature_mut().data_mut(id).tuple_like = false;
    if was_destructible && elab.nbe.signature.data(id).complete {
        elab.soft(span, PolarityError::SizeField).unwrap_or_else(|stop| elab.report(stop));
    }
}

/// Whether a variable ranges over all sizes.
pub(super) fn is_any_size(elab: &mut Elaborator, variable: Level) -> bool {
    let ty = elab.nbe.context.local(variable).ty.clone();
    properties::is_unbounded(&mut elab.nbe, &ty)
}
