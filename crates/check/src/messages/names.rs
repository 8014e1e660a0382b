//! Faults of scope: names that are unknown, repeated or out of place.

use super::{Fault, Wording, related_to};
use crate::core::{DataId, DefId, Former, Quantifier, Term, Value};
use sizewise_syntax::ast::{Ident, Name};
use sizewise_syntax::{Problem, Span};
use std::rc::Rc;

pub(crate) enum ScopeError<'f> {
    /// In a clause of `function`, or a constructor of `data`, after so many problems in this declaration.
    Unknown {
        name: &'f str,
        function: Option<DefId>,
        data: Option<DataId>,
        problems: usize,
    },
    NoSuchConstructor {
        qualifier: &'f Ident,
        name: &'f Ident,
    },
    UnknownField {
        data: DataId,
        field: &'f Name,
    },
    Duplicate {
        name: &'f Name,
        first: Option<Span>,
    },
    FieldTwice {
        name: &'f Name,
        first: Span,
    },
    Shadowing {
        name: &'f Name,
        first: Option<Span>,
    },
    Nonlinear {
        name: &'f Name,
        first: Option<Span>,
    },
    ClauseName {
        written: &'f Name,
        declared: &'f Name,
    },
    SynonymVariable(&'f Name),
    EmptyMutual,
    /// At the member's keyword.
    MutualMember,
    LetPolarity,
}

const RENAME: &str = "Give one of the two another name.";
const MUTUAL_MEMBERS: &str =
    "A block holds `fun`s alone, or `cofun`s alone, or starts with a data type and holds types and functions.";

impl Fault for ScopeError<'_> {
    fn word(self, at: Span, w: &mut Wording) -> Problem {
        let error = |code, message: &str| Problem::error(code, at, message);
        match self {
            ScopeError::Unknown { name, function, data, problems } => {
                if let Some(problem) = w.unknown_notation(at, name) {
                    return problem;
                }
                let problem = error("scope/unknown-name", &format!("`{name}` is not defined."));
                match w.why_out_of_scope(name, function, data) {
                    Some(help) => problem.help(help),
                    None => w.suggest_name(problem, name, problems),
                }
            }
            ScopeError::NoSuchConstructor { qualifier, name } => {
                let (qualifier, name) = (&qualifier.name, &name.name);
                let spaced = format!("{qualifier} .{name}");
                error("scope/unknown-name", &format!("`{qualifier}` is not a data type with a constructor `{name}`."))
                    .help(format!("To take a field, put a space before the dot: `{spaced}`."))
                    .fix("Take the field", at, spaced)
            }
            ScopeError::UnknownField { data, field } => {
                let message = format!("No constructor of `{}` has an argument `{field}`.", w.data_name(data));
                error("scope/unknown-field", &message)
                    .help("Each name after `fields` must be the name of a constructor's argument.")
            }
            ScopeError::Duplicate { name, first } => {
                let problem = error("scope/duplicate", &format!("`{name}` is already defined."));
                related_to(problem, first, "first defined here").help(RENAME)
            }
            ScopeError::FieldTwice { name, first } => {
                error("scope/duplicate", &format!("The field `{name}` is given twice."))
                    .related(first, "first given here")
            }
            ScopeError::Shadowing { name, first } => {
                let problem = error("scope/shadowing", &format!("`{name}` is already bound here."));
                related_to(problem, first, "first bound here").help(RENAME)
            }
            ScopeError::Nonlinear { name, first } => {
                let problem = error("scope/nonlinear-pattern", &format!("`{name}` is bound twice in these patterns."));
                related_to(problem, first, "first bound here")
                    .help(format!("Rename one. If the types force them to be equal, write `.{name}`."))
            }
            ScopeError::ClauseName { written, declared } => {
                let message =
                    format!("This clause is for `{written}`, but it stands in the definition of `{declared}`.");
                error("scope/clause-name", &message).help("Each function has a `fun` and braces of its own.").fix(
                    format!("Change to `{declared}`"),
                    at,
                    &**declared,
                )
            }
            ScopeError::SynonymVariable(name) => {
                let message = format!("`{name}` must stand exactly once on each side of this pattern synonym.");
                error("scope/synonym-variables", &message)
                    .help("A synonym's parameters are just the variables of its pattern.")
            }
            ScopeError::EmptyMutual => {
                error("scope/mutual-member", "This `mutual` block is empty.").help(MUTUAL_MEMBERS)
            }
            ScopeError::MutualMember => {
                let message = format!("`{}` cannot stand in this `mutual` block.", w.text(at));
                error("scope/mutual-member", &message).help(MUTUAL_MEMBERS)
            }
            ScopeError::LetPolarity => {
                error("scope/let-polarity", "A top-level `let` takes no polarity and no brackets.")
                    .help("Only a `let` inside a term can be erased.")
            }
        }
    }
}

impl Wording<'_, '_> {
    fn suggest_name(&self, problem: Problem, name: &str, problems: usize) -> Problem {
        let locals = self.nbe.context.locals.iter().rev().filter(|local| local.span.is_some()).map(|local| &local.name);
        let (at, candidates) = (problem.span, locals.chain(self.nbe.signature.recent_names(problems)));
        let near = closest(name, candidates.map(|it| &**it));
        if let Some(module) = self.module_offering(name).filter(|_| near.is_none()) {
            return problem
                .help(format!("The library has it: put `import {module}` first in the file."))
                .importing(module);
        }
        match near {
            Some(near) => problem.help(format!("Did you mean `{near}`?")).fix(format!("Change to `{near}`"), at, near),
            None => {
                problem.help("No variable, earlier declaration or import has this name. Define it above this place.")
            }
        }
    }

    fn why_out_of_scope(&self, name: &str, function: Option<DefId>, data: Option<DataId>) -> Option<String> {
        let binds = |ty: &Value| {
            let first = ty.as_quantifier(Former::Function).map(|(binder, _)| binder.clone());
            let next = |binder: &Rc<Quantifier>| {
                if let Term::Quantifier(next) = &binder.body { Some(next.clone()) } else { None }
            };
            std::iter::successors(first, next).find(|binder| *binder.name == *name)
        };
        if let Some(id) = function {
            let def = self.nbe.signature.def(id);
            let how =
                if binds(&def.ty)?.hidden { format!("`{} @{name} …`", def.name) } else { "a pattern".to_owned() };
            return Some(format!("The names of a signature do not reach its clauses. Bind it with {how}."));
        }
        let replaced =
            "This constructor's result has patterns for the parameters, and their variables replace the declared ones.";
        binds(&self.nbe.signature.data(data?).ty).map(|_| replaced.to_owned())
    }
}

/// The candidate that is a likely misspelling away from a name.
pub(super) fn closest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let length = name.chars().count();
    let allowed = if length > 40 { 0 } else { (length / 3).clamp(usize::from(length > 1), 3) };
    let distance = |it: &str| if it.eq_ignore_ascii_case(name) { 0 } else { strsim::osa_distance(name, it) };
    let near =
        candidates.filter(|it| *it != name && it.chars().count().abs_diff(length) <= allowed && allowed + length <= 43);
    near.map(|it| (distance(it), it)).filter(|&(distance, _)| distance <= allowed).min_by_key(|it| it.0).map(|it| it.1)
}
