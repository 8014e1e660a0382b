//! From the checker's facts, placed by byte spans, to the report's, placed by lines and columns.

use crate::report::*;
use sizewise_check as check;
use sizewise_syntax::{self as syntax, LineIndex, Problem, Span};

#[derive(Clone, Copy)]
pub(crate) struct Renderer<'a> {
    pub source: &'a str,
    pub lines: &'a LineIndex,
}

impl Renderer<'_> {
    pub fn position(self, offset: u32) -> Position {
        let (line, column) = self.lines.position(self.source, offset);
        Position { line, column }
    }

    pub fn offset(self, position: Position) -> u32 {
        self.lines.offset(self.source, position.line, position.column)
    }

    pub fn range(self, span: Span) -> Range {
        let [(line, column), (end_line, end_column)] = self.lines.range(self.source, span);
        Range { line, column, end_line, end_column }
    }

    pub fn report(self, mut facts: check::Facts) -> Report {
        sizewise_syntax::sort_by_key(&mut facts.problems, |problem| problem.span.start);
        facts.problems.dedup();
        sizewise_syntax::sort_by_key(&mut facts.definitions, |definition| definition.span);
        sizewise_syntax::sort_by_key(&mut facts.hints, |hint| hint.at);
        sizewise_syntax::sort_by_key(&mut facts.holes, |hole| hole.span);
        Report {
            diagnostics: facts.problems.into_iter().map(|problem| self.diagnostic(problem)).collect(),
            definitions: facts.definitions.into_iter().map(|definition| self.definition(definition)).collect(),
            evals: Vec::new(),
            failures: Vec::new(),
            hints: facts.hints.into_iter().map(|hint| self.hint(hint)).collect(),
            holes: facts.holes.into_iter().map(|hole| self.scope(hole)).collect(),
        }
    }

    pub fn diagnostic(self, problem: Problem) -> Diagnostic {
        Diagnostic {
            severity: if problem.severity == syntax::Severity::Error { Severity::Error } else { Severity::Warning },
            code: problem.code,
            message: problem.message,
            range: self.range(problem.span),
            notes: problem.notes,
            help: problem.help,
            related: problem
                .related
                .into_iter()
                .map(|(span, message)| Related { message, range: self.range(span) })
                .collect(),
            fixes: self.fixes(problem.fixes),
        }
    }

    fn fixes(self, fixes: Vec<syntax::Fix>) -> Vec<Fix> {
        let edits = |edits: Vec<syntax::Edit>| edits.into_iter().map(|edit| self.edit(edit)).collect();
        fixes.into_iter().map(|fix| Fix { title: fix.title, edits: edits(fix.edits) }).collect()
    }

    pub fn edit(self, edit: syntax::Edit) -> Edit {
        Edit { text: edit.text, range: self.range(edit.span) }
    }

    fn definition(self, facts: check::DefinitionFacts) -> Definition {
        let assumption = |it: check::Assumption| {
            let path: Vec<_> = it.path.iter().map(|name| name.to_string()).collect();
            Assumption { kind: it.kind.name(), source: path.last().cloned().unwrap_or_default(), path }
        };
        Definition {
            name: facts.name.to_string(),
            kind: facts.keyword,
            type_text: facts.type_text,
            verdict: match facts.verdict {
                check::Verdict::Total => Verdict::Total,
                check::Verdict::Assumed => Verdict::Assumed,
                check::Verdict::Rejected => Verdict::Rejected,
            },
            reason: facts.reason,
            assumptions: facts.assumptions.into_iter().map(assumption).collect(),
            range: self.range(facts.span),
            measure: facts.measure,
            inferred: facts.inferred.map(|check::Inferred { signature, words, note }| Inferred {
                signature,
                words,
                note,
            }),
            calls: facts.calls.into_iter().map(|call| self.call(call)).collect(),
            certification: Default::default(),
            trial: None,
        }
    }

    fn call(self, call: check::Call) -> Call {
        let status = match call.status {
            check::CallStatus::Descends => CallStatus::Descends,
            check::CallStatus::Level => CallStatus::Level,
            check::CallStatus::Fails => CallStatus::Fails,
        };
        Call { callee: call.callee.to_string(), descent: call.descent, status, range: self.range(call.span) }
    }

    fn hint(self, hint: check::Hint) -> Hint {
        let kind = match hint.kind {
            check::HintKind::Size => "size",
            check::HintKind::Argument => "argument",
            check::HintKind::Binder => "binder",
            check::HintKind::Measure => "measure",
        };
        Hint { kind, value: hint.value, label: hint.label, at: self.position(hint.at), range: self.range(hint.span) }
    }

    pub fn scope(self, scope: check::Scope) -> Scope {
        let (sizes, others): (Vec<_>, Vec<_>) = scope.variables.into_iter().partition(|variable| variable.is_size);
        let variable = |it: check::ScopeVariable| Variable {
            name: it.name.to_string(),
            type_text: it.type_text,
            erased: it.erased,
        };
        Scope {
            goal: scope.goal,
            variables: others.into_iter().map(variable).collect(),
            sizes: sizes.iter().map(|size| size.name.to_string()).collect(),
            hypotheses: scope
                .hypotheses
                .into_iter()
                .map(|(lower, strict, upper)| Hypothesis { lower, strict, upper })
                .collect(),
            fixes: self.fixes(scope.fixes),
            range: self.range(scope.span),
        }
    }
}
