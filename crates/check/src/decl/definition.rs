//! Top-level `let`, and what is reported of any definition.

use super::verdicts::{Grounds, new_owner, pass_verdicts, take_grounds};
use super::{bind_broken, is_faulty, require_new, settle};
use crate::core::{Body, Def, DefId, Global, Owner, Polarity, Subject, Term, Value, Verdict};
use crate::elab::{Checked, Elaborator, Ending};
use crate::facts::{DefinitionFacts, Evaluation};
use crate::messages::ScopeError;
use crate::nbe::Layer;
use crate::print::{Precedence, Show, excerpt};
use crate::termination::Descent;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Definition, Entry, Expr, Ident};
use std::rc::Rc;

pub(super) fn global_let(elab: &mut Elaborator, span: Span, eval: bool, keyword: Span, definition: &Definition) {
    let (mark, name) = (elab.facts.mark(), &definition.name);
    let mut declared = None;
    let outcome = require_new(elab, name).and_then(|()| require_plain(elab, definition)).and_then(|()| {
        elab.inferring(|elab| {
            elab.definition(definition, &mut |elab, ty| {
                elab.note_stated_type(ty);
                declared = elab.in_last_round(|_| ty.clone());
            })
        })
    });
    let is_new = require_new(elab, name).is_ok();
    let checked = settle(elab, mark, span, outcome);
    let rejected = checked.is_none() && (is_faulty(elab, mark) || elab.source_is_broken);
    let grounds = Grounds { rejected, ..take_grounds(elab) };
    let owner = new_owner(elab, &name.name);
    pass_verdicts(elab, &mut [(owner, Grounds { skipped: grounds.skipped || checked.is_none(), ..grounds })]);
    let Some(ty) = checked.as_ref().map(|(_, ty)| ty.clone()).or(declared) else {
        bind_broken(elab, owner, [name].into_iter());
        let written = definition.annotation.as_ref().map_or("", |it| it.span.text(elab.source));
        return describe(elab, owner, None, name, "let", excerpt(written), Descent::default());
    };
    let (id, type_text) = (DefId(elab.nbe.signature.defs.len() as u32), elab.show_term(&ty));
    let value = elab.within_reserve(|elab| elab.nbe.eval_here(&ty));
    elab.note_type(name.span, Some(&name.name), &value);
    if checked.is_some() && !elab.facts.skips_rewrites && elab.facts.inserted_open_bounds > mark.inserted_open_bounds {
        write_as_cofun(elab, span, eval, keyword, definition, &ty);
    }
    if eval && checked.is_some() {
        let (term, ty, type_text) = (Term::Def(id), value.clone(), type_text.clone());
        elab.facts.evaluations.push(Evaluation { name: name.name.clone(), span: name.span, term, ty, type_text });
    }
    let body = checked.map_or(Body::Rejected, |(term, _)| Body::Let(term, Value::definition(id)));
    elab.nbe.signature_mut().defs.push(Rc::new(Def {
        name: name.name.clone(),
        ty: value,
        type_term: ty,
        body,
        lazy: false,
        abbreviates: true,
        owner,
        measured_type: None,
        was_unfolded: Default::default(),
    }));
    if is_new {
        elab.nbe.signature_mut().bind(name, Global::Def(id));
    }
    describe(elab, owner, Some(Subject::Def(id)), name, "let", type_text, Descent::default());
}

/// A term and its type, both free of unknowns once the rounds are over.
pub(super) fn infer_closed(elab: &mut Elaborator, expr: &Expr, ending: Ending) -> Checked<(Term, Term)> {
    let (term, ty) = elab.infer(expr, ending)?;
    elab.prefer_informative_sizes(&ty);
    Ok((term, elab.nbe.quote(&ty)))
}

/// Written out, the body's delays would fail the consistency check on `let`, so it moves into a `cofun`.
#[inline(never)]
fn write_as_cofun(elab: &mut Elaborator, span: Span, eval: bool, keyword: Span, definition: &Definition, ty: &Term) {
    let name = &definition.name.name;
    let helper = (1..)
        .map(|primes| format!("{name}{}", "'".repeat(primes)))
        .find(|it| !elab.source.contains(it.as_str()))
        .unwrap_or_default();
    let binders = definition
        .telescope
        .iter()
        .filter_map(|entry| if let Entry::Binder(binder) = entry { Some(&binder.names) } else { None });
    let mut rest = ty;
    let (mut variables, mut lambdas) = (String::new(), String::new());
    for _ in binders.flatten() {
        while let Term::Guard(guard) = rest {
            rest = &guard.body;
        }
        if let Term::Quantifier(binder) = rest {
            // A pattern cannot take the name of a global, as a parameter can.
            match lambdas.is_empty() && elab.nbe.signature.lookup(&binder.name).is_none() {
                true => variables += &format!(" {}", binder.name),
                false => lambdas += &format!(" \\ {} ->", elab.nbe.signature.plain_variable(&binder.name)),
            }
            rest = &binder.body;
        }
    }
    let ty = elab.plain(ty, Precedence::Arrow);
    elab.facts.rewrite_plain(
        Span::new(span.start.min(keyword.start), definition.equals.end),
        &format!("cofun {helper} : {ty}\n{{ {helper}{variables} ={lambdas}"),
    );
    elab.facts.rewrite_plain(
        Span::point(span.end),
        &format!(" }}\n{}let {name} = {helper}", if eval { "eval " } else { "" }),
    );
}

pub(super) fn describe(
    elab: &mut Elaborator,
    owner: Owner,
    subject: Option<Subject>,
    name: &Ident,
    keyword: &'static str,
    type_text: String,
    descent: Descent,
) {
    let standing = elab.nbe.signature.standings[owner.0 as usize].clone();
    let verdict = standing.verdict();
    let reason = match (verdict, &descent.measure) {
        (Verdict::Rejected, _) if descent.fails => "No descent was found, so it may loop.".to_owned(),
        (Verdict::Rejected, _) => "It has an error.".to_owned(),
        (Verdict::Assumed, _) => standing.reason().unwrap_or_default(),
        _ if matches!(keyword, "data" | "codata" | "record") => "It is well formed and strictly positive.".to_owned(),
        (_, Some(measure)) if measure.starts_with('|') => {
            format!("It covers every case, and `{measure}` descends.")
        }
        (_, Some(_)) => "It covers every case, and an argument gets smaller round every cycle of calls.".to_owned(),
        (_, None) => "It is well typed, covers every case, and is not recursive.".to_owned(),
    };
    let assumptions = if verdict == Verdict::Assumed { standing.assumptions.clone() } else { Vec::new() };
    let (measure, mut calls) = (descent.measure, descent.calls);
    sizewise_syntax::sort_by_key(&mut calls, |call| call.span);
    let facts = DefinitionFacts {
        name: name.name.clone(),
        span: name.span,
        keyword,
        type_text,
        verdict,
        reason,
        assumptions,
        measure,
        calls,
        subject,
        forgotten: Vec::new(),
        inferred: None,
    };
    elab.facts.definitions.push(facts);
}

fn require_plain(elab: &mut Elaborator, definition: &Definition) -> Checked<()> {
    match definition.polarity {
        None | Some((Polarity::Mixed, _)) => Ok(()),
        Some((_, span)) => Err(elab.error(span, ScopeError::LetPolarity)),
    }
}
