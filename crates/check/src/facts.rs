//! What checking a declaration finds out, as plain data with spans.

use crate::core::{Assumption, AssumptionKind, DataId, Forgotten, Owner, Signature, Subject, Term, Value, Verdict};
use crate::moves::Move;
use crate::nbe::Evaluator;
use sizewise_syntax::ast::Name;
use sizewise_syntax::{Fix, Problem, Span};
use std::rc::Rc;

#[derive(Default)]
pub struct Facts {
    /// An assumption is a warning of the family `assumption`.
    pub problems: Vec<Problem>,
    pub definitions: Vec<DefinitionFacts>,
    pub evaluations: Vec<Evaluation>,
    pub hints: Vec<Hint>,
    pub holes: Vec<Scope>,
    /// Edits at one place are in the order in which their texts must stand.
    pub rewrites: Vec<Rewrite>,
    /// The length of all plain rewrites so far, those of earlier declarations included.
    pub rewritten_bytes: usize,
    pub(crate) skips_rewrites: bool,
    /// The definitions that the declaration uses, in any attempt at it.
    pub used: Vec<Owner>,
    pub(crate) uses: Vec<Owner>,
    pub(crate) assumed: Vec<AssumptionKind>,
    /// Inserted size binders that the consistency check would refuse if they were written.
    pub(crate) inserted_open_bounds: u32,
}

#[derive(Clone)]
pub struct DefinitionFacts {
    pub name: Name,
    pub span: Span,
    pub keyword: &'static str,
    pub type_text: String,
    pub verdict: Verdict,
    pub reason: String,
    pub assumptions: Vec<Assumption>,
    pub measure: Option<String>,
    pub calls: Vec<Call>,
    /// Absent if its type could not be checked.
    pub subject: Option<Subject>,
    /// What each `check` round it has forgotten, innermost first.
    pub forgotten: Vec<Rc<Forgotten>>,
    pub inferred: Option<Inferred>,
}

/// The signature that was found for a definition that leaves sizes out.
#[derive(Clone, Debug)]
pub struct Inferred {
    /// With every size, `#` too.
    pub signature: String,
    /// What it promises, one phrase for each bound.
    pub words: Vec<String>,
    /// The limit that it has met.
    pub note: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Call {
    pub callee: Name,
    pub span: Span,
    pub descent: String,
    pub status: CallStatus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallStatus {
    Descends,
    Level,
    Fails,
}

/// A closed term to run.
#[derive(Clone)]
pub struct Evaluation {
    pub name: Name,
    pub span: Span,
    pub term: Term,
    pub ty: Value,
    pub type_text: String,
}

#[derive(Clone, Debug)]
pub struct Hint {
    pub kind: HintKind,
    pub value: String,
    pub label: String,
    pub at: u32,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HintKind {
    Size,
    Argument,
    Binder,
    Measure,
}

/// An edit that writes out something inferred, in each notation that has a way and a need to say it.
/// One that replaces text supersedes the edits inside that text.
#[derive(Clone, Debug)]
pub struct Rewrite {
    pub span: Span,
    /// In plain MiniAgda notation.
    pub plain: Option<String>,
    /// In the notation with hidden binders.
    pub concise: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Scope {
    pub span: Span,
    pub goal: Option<String>,
    pub variables: Vec<ScopeVariable>,
    /// Lower side, whether strict, upper side.
    pub hypotheses: Vec<(String, bool, String)>,
    /// For a hole: the ways to go on, and then the same as edits.
    pub(crate) moves: Vec<Move>,
    pub fixes: Vec<Fix>,
}

#[derive(Clone, Debug)]
pub struct ScopeVariable {
    pub name: Name,
    pub type_text: String,
    pub is_size: bool,
    pub erased: bool,
    /// The program can refer to it by name.
    pub nameable: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct FactsMark {
    pub problems: usize,
    pub definitions: usize,
    pub evaluations: usize,
    pub hints: usize,
    holes: usize,
    pub rewrites: usize,
    uses: usize,
    assumed: usize,
    pub inserted_open_bounds: u32,
}

impl Facts {
    pub(crate) fn mark(&self) -> FactsMark {
        FactsMark {
            problems: self.problems.len(),
            definitions: self.definitions.len(),
            evaluations: self.evaluations.len(),
            hints: self.hints.len(),
            holes: self.holes.len(),
            rewrites: self.rewrites.len(),
            uses: self.uses.len(),
            assumed: self.assumed.len(),
            inserted_open_bounds: self.inserted_open_bounds,
        }
    }

    pub(crate) fn rewind(&mut self, to: FactsMark) {
        self.problems.truncate(to.problems);
        self.definitions.truncate(to.definitions);
        self.evaluations.truncate(to.evaluations);
        self.hints.truncate(to.hints);
        self.holes.truncate(to.holes);
        self.rewrites.truncate(to.rewrites);
        self.used.extend(self.uses.drain(to.uses.min(self.uses.len())..));
        self.assumed.truncate(to.assumed);
        self.inserted_open_bounds = to.inserted_open_bounds;
    }

    /// Records an assumption, and its warning unless that was given just now.
    pub(crate) fn assume(&mut self, kind: AssumptionKind, problem: Problem) {
        self.assumed.push(kind);
        let mut recent = self.problems.iter().rev().take(16);
        if !recent.any(|it| (it.code, it.span) == (problem.code, problem.span)) {
            self.problems.push(problem);
        }
    }

    /// The assumptions made so far, and those of all that was used.
    pub(crate) fn assumptions<'f>(&'f self, signature: &'f Signature) -> impl Iterator<Item = AssumptionKind> + 'f {
        let used = self.uses.iter().flat_map(|owner| &signature.standings[owner.0 as usize].assumptions);
        self.assumed.iter().copied().chain(used.map(|it| it.kind))
    }

    /// Whether a data type lost constructors to an error; what is checked against it is then passed over.
    pub(crate) fn passes_over(&mut self, nbe: &mut Evaluator, id: DataId) -> bool {
        let data = nbe.signature.data(id);
        let broken = !data.complete && nbe.signature.standings[data.owner.0 as usize].rejected;
        self.uses.extend(broken.then_some(data.owner));
        nbe.skipped |= broken;
        broken
    }

    pub(crate) fn errors_since(&self, mark: FactsMark) -> impl Iterator<Item = &Problem> {
        self.problems[mark.problems..].iter().filter(|it| it.severity == sizewise_syntax::Severity::Error)
    }

    /// An edit that both notations need.
    pub(crate) fn rewrite(&mut self, span: Span, text: &str) {
        self.add_rewrite(span, Some(text), Some(text));
    }

    pub(crate) fn rewrite_concise(&mut self, span: Span, text: &str) {
        self.add_rewrite(span, None, Some(text));
    }

    pub(crate) fn rewrite_plain(&mut self, span: Span, text: &str) {
        self.add_rewrite(span, Some(text), None);
    }

    fn add_rewrite(&mut self, span: Span, plain: Option<&str>, concise: Option<&str>) {
        if !self.skips_rewrites {
            self.rewritten_bytes += plain.map_or(0, str::len);
            self.rewrites.push(Rewrite { span, plain: plain.map(str::to_owned), concise: concise.map(str::to_owned) });
        }
    }
}
