//! Declaring and using names: scope, the polarity of variables, and what a use makes a definition rest on.

use crate::checker::{Checked, Checker, Stop};
use crate::core::{DataId, DefId, Former, Global, Lattice, Level, Origin, Polarity, Quantifier, Term, Value};
use crate::termination::Member;
use sizewise_syntax::ast::{Ident, Name};
use sizewise_syntax::{Problem, Span};
use std::rc::Rc;

impl Checker<'_> {
    /// The name and the place under which a written binder enters the context; `_` gets a name that nothing reaches.
    pub fn declare(&mut self, ident: &Ident, ty: &Value) -> Checked<(Name, Option<Span>)> {
        self.note_type(ident.span, Some(&ident.name), ty);
        if &*ident.name == "_" {
            let name = self.fresh_name("", ty.is_size_type());
            self.facts.rewrite_plain(ident.span, &name);
            self.facts.rewrite_concise(ident.span, &name);
            return Ok((name, None));
        }
        if let Some(earlier) = self.context.lookup(&ident.name).filter(|&level| level >= self.context.chain) {
            let mut problem =
                Problem::error("scope/shadowing", ident.span, format!("`{}` is already bound here.", ident.name));
            problem.related.extend(self.context.local(earlier).span.map(|span| (span, "first bound here".to_owned())));
            return Err(problem.help("Give one of the two another name.").into());
        }
        Ok((ident.name.clone(), Some(ident.span)))
    }

    /// Binds a written variable whose polarity comes from `origin`.
    pub fn bind_written(
        &mut self,
        ident: &Ident,
        ty: &Value,
        polarity: Polarity,
        origin: Option<Origin>,
    ) -> Checked<Value> {
        let (name, span) = self.declare(ident, ty)?;
        let level = self.context.level();
        let variable = self.bind(name, span, ty.clone(), polarity);
        self.context.local_mut(level).origin = origin;
        Ok(variable)
    }

    /// The meaning of a name that no local variable has.
    pub fn global(&mut self, name: &str, span: Span) -> Checked<Global> {
        let Some(binding) = self.signature.lookup(name) else { return Err(self.unknown_name(name, span).into()) };
        let (global, declared) = (binding.global.clone(), binding.span);
        self.note_definition(span, declared);
        if let Global::Broken(owner) = global {
            self.facts.uses.push(owner);
            return Err(Stop::Silent);
        }
        Ok(global)
    }

    pub fn unknown_name(&self, name: &str, span: Span) -> Problem {
        let problem = Problem::error("scope/unknown-name", span, format!("`{name}` is not defined."));
        let locals = self.context.locals.iter().rev().filter(|local| local.span.is_some()).map(|local| &local.name);
        if let Some(help) = self.why_out_of_scope(name) {
            return problem.help(help);
        }
        match closest(name, locals.chain(self.signature.recent_names(self.facts.problems.len())).map(|it| &**it)) {
            Some(near) => {
                problem.help(format!("Did you mean `{near}`?")).fix(format!("Change to `{near}`"), span, near)
            }
            None => problem.help("A name must be declared before it is used. A `let` cannot use itself, nor a signature its `mutual` siblings."),
        }
    }

    fn why_out_of_scope(&self, name: &str) -> Option<String> {
        let binds = |ty: &Value| {
            let first = ty.as_quantifier(Former::Function).map(|(binder, _)| binder.clone());
            let next = |binder: &Rc<Quantifier>| {
                if let Term::Quantifier(next) = &binder.body { Some(next.clone()) } else { None }
            };
            std::iter::successors(first, next).find(|binder| *binder.name == *name)
        };
        if let Some(clause) = &self.block.clause {
            let def = self.signature.def(clause.def);
            let how =
                if binds(&def.ty)?.hidden { format!("`{} @{name} …`", def.name) } else { "a pattern".to_owned() };
            return Some(format!("The names of a signature do not reach its clauses. Bind it with {how}."));
        }
        let Some(Member::Data(id)) = self.block.current else { return None };
        binds(&self.signature.data(id).ty).map(|_| "This constructor's result has patterns for the parameters, and their variables replace the declared ones.".to_owned())
    }

    /// An occurrence is legal if the variable's polarity allows the polarity of the way down to it.
    pub fn use_variable(&mut self, level: Level, span: Span) -> Checked<Value> {
        self.context.local_mut(level).used = true;
        let local = self.context.local(level);
        let (ty, occurrence) = (local.ty.clone(), self.context.position.since(local.position));
        if !local.polarity.allows(occurrence) {
            self.soft(self.polarity_problem(level, occurrence, span))?;
        }
        Ok(ty)
    }

    fn polarity_problem(&self, level: Level, occurrence: Polarity, span: Span) -> Problem {
        let local = self.context.local(level);
        let (name, declared) = (&local.name, local.polarity);
        let annotation = local.origin.filter(|it| it.text == self.signature.history.text).map(|it| it.span);
        if declared == Polarity::Erased {
            let mut problem =
                Problem::error("polarity/erased", span, format!("`{name}` is erased, but its value is needed here."));
            problem.related.extend(annotation.or(local.span).map(|at| (at, "erased here".to_owned())));
            if annotation.is_some_and(|at| !at.text(self.source).starts_with(['[', '{', '.'])) {
                problem =
                    problem.note("Sizes, types and indices that the result cannot depend on are erased even in `( )`.");
            }
            return problem.help("An erased variable may stand only in annotations and in erased arguments.");
        }
        let message =
            format!("`{name}` is declared {}, but here it occurs {}.", adjective(declared), adverb(occurrence));
        let problem = Problem::error("polarity/violation", span, message);
        let Some(at) = annotation else { return problem.help(format!("Declare it as `{}`.", occurrence.symbol())) };
        let problem = problem.related(at, format!("declared {} here", adjective(declared)));
        let problem =
            problem.help(format!("Declare it as `{}`, or as `*` if it occurs in both ways.", occurrence.symbol()));
        match at.text(self.source) {
            "+" | "++" | "-" | "^" => {
                problem.fix(format!("Declare `{name}` as `{}`", occurrence.symbol()), at, occurrence.symbol())
            }
            _ => problem,
        }
    }

    pub fn use_def(&mut self, id: DefId, span: Span) -> Value {
        let def = self.signature.def(id);
        let ty = def.measured_type.as_ref().unwrap_or(&def.ty).clone();
        self.facts.uses.push(def.owner);
        self.block.mention(Member::Def(id), self.context.position, span);
        ty
    }

    pub fn use_data(&mut self, id: DataId, span: Span) -> Value {
        let data = self.signature.data(id);
        self.facts.uses.push(data.owner);
        self.block.mention(Member::Data(id), self.context.position, span);
        data.ty.clone()
    }
}

/// The candidate that is a likely misspelling away from a name.
pub(crate) fn closest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let length = name.chars().count();
    let allowed = if length > 40 { 0 } else { (length / 3).clamp(usize::from(length > 1), 3) };
    let distance = |it: &str| if it.eq_ignore_ascii_case(name) { 0 } else { strsim::osa_distance(name, it) };
    let near =
        candidates.filter(|it| *it != name && it.chars().count().abs_diff(length) <= allowed && allowed + length <= 43);
    near.map(|it| (distance(it), it)).filter(|&(distance, _)| distance <= allowed).min_by_key(|it| it.0).map(|it| it.1)
}

fn adjective(polarity: Polarity) -> &'static str {
    match polarity {
        Polarity::Positive => "positive (`+`)",
        Polarity::StrictlyPositive => "strictly positive (`++`)",
        Polarity::Negative => "negative (`-`)",
        _ => "parametric (`^`)",
    }
}

pub(crate) fn adverb(polarity: Polarity) -> &'static str {
    match polarity {
        Polarity::Positive => "positively but not strictly",
        Polarity::StrictlyPositive => "positively",
        Polarity::Negative => "negatively",
        Polarity::Parametric => "in an argument that has no sign (`^`)",
        _ => "in an argument that may be inspected (`*`)",
    }
}
