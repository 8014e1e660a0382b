//! Declarations.

mod block;
mod constructor;
mod data;
mod definition;
mod function;
mod modifier;
mod shapes;
mod target;
mod variance;

use crate::checker::{Checked, Checker};
use crate::core::{Global, Owner, Signature, Synonym};
use crate::elab::Ending;
use crate::facts::{Evaluation, Facts, FactsMark};
use crate::probe::{Findings, Probe};
use crate::verdict::Grounds;
use sizewise_syntax::ast::{Decl, DeclKind, Expr, Ident, Pattern, PatternKind};
use sizewise_syntax::{Problem, Span};
use std::borrow::Cow;
use std::rc::Rc;

#[derive(Clone, Copy, Default)]
pub struct Settings {
    /// A byte offset to gather findings about.
    pub probe: Option<u32>,
    /// The declaration has a syntax error, which is reported already.
    pub is_broken: bool,
    /// Spare the work of writing out what is inferred. `Facts::rewrites` is then empty.
    pub skip_rewrites: bool,
    /// `Facts::rewritten_bytes` of the declaration before.
    pub rewritten_bytes: usize,
    /// Accept every recursive call, to show that the tests notice.
    #[cfg(feature = "unchecked-descent")]
    pub skip_descent: bool,
}

/// Checks one top-level declaration of `source`, and adds what it declares to the signature.
pub fn check_declaration(
    signature: &mut Signature,
    source: &str,
    decl: &Decl,
    settings: Settings,
) -> (Facts, Findings) {
    let mut checker = Checker::new(Cow::Owned(std::mem::take(signature)), source);
    checker.source_is_broken = settings.is_broken;
    (checker.facts.skips_rewrites, checker.facts.rewritten_bytes) = (settings.skip_rewrites, settings.rewritten_bytes);
    checker.probe = settings.probe.map(|offset| Probe { offset, findings: Findings::default() });
    #[cfg(feature = "unchecked-descent")]
    {
        checker.rules.skip_descent = settings.skip_descent;
    }
    checker.declaration(decl);
    checker.signature_mut().history.exhaustions += u32::from(checker.exhausted.is_some());
    checker.signature_mut().history.problems += checker.facts.problems.len();
    *signature = checker.signature.into_owned();
    (checker.facts, checker.probe.map(|probe| probe.findings).unwrap_or_default())
}

/// Infers the type of a closed expression. If it has one, the facts hold its evaluation.
pub fn check_expression(signature: &Signature, source: &str, expr: &Expr) -> Facts {
    let mut checker = Checker::new(Cow::Owned(signature.clone()), source);
    let mark = checker.facts.mark();
    checker.naming.enter(expr.span);
    let outcome = checker.inferring(|this| this.infer_closed(expr, Ending::AsWritten));
    if let Some((term, ty)) = checker.settle(mark, expr.span, outcome) {
        let type_text = checker.show_term(&ty);
        let ty = checker.eval_here(&ty);
        checker.facts.evaluations.push(Evaluation { name: "it".into(), span: expr.span, term, ty, type_text });
    }
    checker.facts
}

impl Checker<'_> {
    fn declaration(&mut self, decl: &Decl) {
        self.block = Default::default();
        self.site = decl.span;
        self.naming.enter(decl.span);
        match &decl.kind {
            DeclKind::Data(_) | DeclKind::Function(_) => self.block(&[decl], false),
            DeclKind::Mutual(decls) => self.mutual(decl, decls),
            DeclKind::Let { eval, keyword, definition } => self.global_let(decl.span, *eval, *keyword, definition),
            DeclKind::Synonym { name, parameters, pattern } => self.synonym(decl.span, name, parameters, pattern),
            DeclKind::Modified { modifier, keyword, decls } => self.modified(decl.span, *modifier, *keyword, decls),
            DeclKind::Broken { name, members } => self.declare_broken(name.iter().chain(members)),
        }
    }

    /// Reports why something stopped. After a limit nothing that was found counts, so only the limit is reported.
    fn settle<T>(&mut self, since: FactsMark, whole: Span, outcome: Checked<T>) -> Option<T> {
        let Some((limit, span)) = self.exhausted else { return outcome.map_err(|stop| self.report(stop)).ok() };
        self.facts.problems.truncate(since.problems);
        if !self.facts.problems.iter().any(|problem| problem.code.starts_with("limit/")) {
            self.facts.problems.push(limit.problem(if whole.covers(span) { span } else { whole }));
        }
        None
    }

    /// Whether a declaration that stopped is itself at fault.
    fn is_faulty(&self, since: FactsMark) -> bool {
        self.exhausted.is_some() || self.facts.errors_since(since).next().is_some()
    }

    fn require_new(&mut self, name: &Ident) -> Checked<()> {
        match self.signature.lookup(&name.name) {
            Some(earlier) if !matches!(earlier.global, Global::Broken(_)) => Err(duplicate(name, earlier.span).into()),
            _ => Ok(()),
        }
    }

    /// Makes names known that could not be declared, so that their uses cause no further errors.
    fn declare_broken<'n>(&mut self, mut names: impl Iterator<Item = &'n Ident>) {
        let Some(first) = names.next() else { return };
        let owner = self.new_owner(&first.name);
        self.pass_verdicts(&mut [(owner, Grounds { rejected: true, ..Grounds::default() })]);
        self.bind_broken(owner, std::iter::once(first).chain(names));
    }

    fn bind_broken<'n>(&mut self, owner: Owner, names: impl Iterator<Item = &'n Ident>) {
        for name in names {
            if self.signature.lookup(&name.name).is_none() {
                self.signature_mut().bind(name, Global::Broken(owner));
            }
        }
    }

    fn synonym(&mut self, span: Span, name: &Ident, parameters: &[Ident], pattern: &Pattern) {
        let mut variables = Vec::new();
        let outcome =
            self.require_new(name).and_then(|()| self.synonym_variables(pattern, &mut variables)).and_then(|()| {
                let once = |list: &[Ident], name: &Ident| list.iter().filter(|it| it.name == name.name).count() == 1;
                let Some(odd) =
                    parameters.iter().chain(&variables).find(|it| !once(parameters, it) || !once(&variables, it))
                else {
                    return Ok(());
                };
                let message = format!("`{}` must stand exactly once on each side of this pattern synonym.", odd.name);
                Err(Problem::error("scope/synonym-variables", odd.span, message)
                    .help("A synonym's parameters are just the variables of its pattern.")
                    .into())
            });
        if let Err(stop) = outcome {
            self.report(stop);
            return self.declare_broken([name].into_iter());
        }
        let is_concise = is_concise(pattern);
        if is_concise {
            self.comment_out(span);
        }
        let synonym = Synonym {
            parameters: parameters.iter().map(|it| it.name.clone()).collect(),
            pattern: pattern.clone(),
            is_concise,
        };
        self.signature_mut().bind(name, Global::Synonym(Rc::new(synonym)));
    }

    fn synonym_variables(&mut self, pattern: &Pattern, found: &mut Vec<Ident>) -> Checked<()> {
        match &pattern.kind {
            PatternKind::Named { dotted: false, head, .. } if self.is_variable_pattern(pattern) => {
                found.push(head.clone())
            }
            PatternKind::Bounded { name, .. } => found.push(name.clone()),
            PatternKind::Named { head, arguments, .. } if !arguments.is_empty() => {
                if !matches!(self.global(&head.name, head.span)?, Global::Constructor(_) | Global::Synonym(_)) {
                    return Err(Problem::error(
                        "pattern/not-a-constructor",
                        head.span,
                        format!("`{}` is not a constructor.", head.name),
                    )
                    .into());
                }
                arguments.iter().try_for_each(|argument| self.synonym_variables(argument, found))?;
            }
            PatternKind::Succ(inner) | PatternKind::Hidden(inner) => self.synonym_variables(inner, found)?,
            PatternKind::Pair(first, second) => {
                [first, second].into_iter().try_for_each(|part| self.synonym_variables(part, found))?
            }
            _ => {}
        }
        Ok(())
    }
}

fn duplicate(name: &Ident, earlier: Option<Span>) -> Problem {
    let mut problem = Problem::error("scope/duplicate", name.span, format!("`{}` is already defined.", name.name));
    problem.related.extend(earlier.map(|span| (span, "first defined here".to_owned())));
    problem.help("Give one of the two another name.")
}

fn is_concise(pattern: &Pattern) -> bool {
    match &pattern.kind {
        PatternKind::Named { arguments, .. } => arguments.iter().any(is_concise),
        PatternKind::Pair(first, second) => is_concise(first) || is_concise(second),
        kind => matches!(kind, PatternKind::Hidden(_) | PatternKind::Wildcard | PatternKind::Numeral(_)),
    }
}
