//! Top-level `let`, and what is reported of any definition.

use crate::checker::{Checked, Checker};
use crate::core::{Body, Def, DefId, Global, Head, Owner, Polarity, Spine, Term, Value};
use crate::elab::Ending;
use crate::facts::{DefinitionFacts, Evaluation};
use crate::print::{Notation, Precedence, excerpt};
use crate::termination::Descent;
use crate::verdict::{Grounds, Verdict};
use sizewise_syntax::ast::{Definition, Entry, Expr, Ident};
use sizewise_syntax::{Problem, Span};
use std::rc::Rc;

impl Checker<'_> {
    pub(super) fn global_let(&mut self, span: Span, eval: bool, keyword: Span, definition: &Definition) {
        let (mark, name) = (self.facts.mark(), &definition.name);
        let mut declared = None;
        let outcome = self.require_new(name).and_then(|()| require_plain(definition)).and_then(|()| {
            self.inferring(|this| {
                this.definition(definition, &mut |this, ty| declared = (!this.metas.provisional).then(|| ty.clone()))
            })
        });
        let is_new = self.require_new(name).is_ok();
        let checked = self.settle(mark, span, outcome);
        let rejected = checked.is_none() && (self.is_faulty(mark) || self.source_is_broken);
        let grounds = Grounds { rejected, ..self.take_grounds() };
        let owner = self.new_owner(&name.name);
        self.pass_verdicts(&mut [(owner, Grounds { skipped: grounds.skipped || checked.is_none(), ..grounds })]);
        let Some(ty) = checked.as_ref().map(|(_, ty)| ty.clone()).or(declared) else {
            self.bind_broken(owner, [name].into_iter());
            let written = definition.annotation.as_ref().map_or("", |it| it.span.text(self.source));
            return self.describe(owner, name, "let", excerpt(written), Descent::default());
        };
        let (id, type_text) = (DefId(self.signature.defs.len() as u32), self.show_term(&ty));
        let value = self.within_reserve(|this| this.eval_here(&ty));
        self.note_type(name.span, Some(&name.name), &value);
        if checked.is_some()
            && !self.facts.skips_rewrites
            && self.facts.inserted_open_bounds > mark.inserted_open_bounds
        {
            self.write_as_cofun(span, eval, keyword, definition, &ty);
        }
        if eval && checked.is_some() {
            let (term, ty, type_text) = (Term::Def(id), value.clone(), type_text.clone());
            self.facts.evaluations.push(Evaluation { name: name.name.clone(), span: name.span, term, ty, type_text });
        }
        let body =
            checked.map_or(Body::Rejected, |(term, _)| Body::Let(term, Value::neutral(Head::Def(id), Spine::new())));
        self.signature_mut().defs.push(Rc::new(Def {
            name: name.name.clone(),
            ty: value,
            body,
            lazy: false,
            abbreviates: true,
            owner,
            measured_type: None,
        }));
        if is_new {
            self.signature_mut().bind(name, Global::Def(id));
        }
        self.describe(owner, name, "let", type_text, Descent::default());
    }

    /// A term and its type, both free of unknowns once the rounds are over.
    pub(super) fn infer_closed(&mut self, expr: &Expr, ending: Ending) -> Checked<(Term, Term)> {
        let (term, ty) = self.infer(expr, ending)?;
        self.prefer_informative_sizes(&ty);
        Ok((term, self.quote(&ty)))
    }

    /// Written out, the body's delays would fail the consistency check on `let`, so it moves into a `cofun`.
    fn write_as_cofun(&mut self, span: Span, eval: bool, keyword: Span, definition: &Definition, ty: &Term) {
        let name = &definition.name.name;
        let helper = (1..)
            .map(|primes| format!("{name}{}", "'".repeat(primes)))
            .find(|it| !self.source.contains(it.as_str()))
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
                match lambdas.is_empty() && self.signature.lookup(&binder.name).is_none() {
                    true => variables += &format!(" {}", binder.name),
                    false => lambdas += &format!(" \\ {} ->", binder.name),
                }
                rest = &binder.body;
            }
        }
        let ty = self.print(ty, Notation::Plain, Precedence::Arrow);
        self.facts.rewrite_plain(
            Span::new(span.start.min(keyword.start), definition.equals.end),
            &format!("cofun {helper} : {ty}\n{{ {helper}{variables} ={lambdas}"),
        );
        self.facts.rewrite_plain(
            Span::point(span.end),
            &format!(" }}\n{}let {name} = {helper}", if eval { "eval " } else { "" }),
        );
    }

    pub(super) fn describe(
        &mut self,
        owner: Owner,
        name: &Ident,
        keyword: &'static str,
        type_text: String,
        descent: Descent,
    ) {
        let standing = self.signature.standings[owner.0 as usize].clone();
        let verdict = standing.verdict();
        let reason = match (verdict, &descent.measure) {
            (Verdict::Rejected, _) if descent.fails => "No descent was found, so it may loop.".to_owned(),
            (Verdict::Rejected, _) => "It has an error.".to_owned(),
            (Verdict::Assumed, _) => standing.reason().unwrap_or_default(),
            _ if matches!(keyword, "data" | "codata" | "record") => {
                "It is well formed and strictly positive.".to_owned()
            }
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
        };
        self.facts.definitions.push(facts);
    }
}

fn require_plain(definition: &Definition) -> Checked<()> {
    let Some((_, span)) = definition.polarity.filter(|(polarity, _)| *polarity != Polarity::Mixed) else {
        return Ok(());
    };
    let problem = Problem::error("scope/let-polarity", span, "A top-level `let` takes no polarity and no brackets.");
    Err(problem.help("Only a `let` inside a term can be erased.").into())
}
