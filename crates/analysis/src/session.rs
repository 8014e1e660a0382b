//! One text that is checked again and again as it is edited.

use crate::document::Document;
use crate::report::{Options, Report, Severity};
use sizewise_run::Runner;

#[derive(Default)]
pub struct Session {
    pub(crate) document: Document,
    pub(crate) runner: Runner,
    pub(crate) take: usize,
}

impl Session {
    pub fn new() -> Session {
        Session::default()
    }

    /// Checks the text and runs its evals. The report is the same whatever was checked before.
    pub fn check(&mut self, source: &str, options: &Options) -> Report {
        self.check_on(Runner::default(), source, options)
    }

    #[doc(hidden)]
    pub fn check_on(&mut self, runner: Runner, source: &str, options: &Options) -> Report {
        (self.runner, self.take) = (runner, options.take);
        self.document.update(source, &options.preludes);
        let mut report = Report::default();
        report.diagnostics.extend(self.document.prelude_diagnostic());
        for checked in &self.document.items {
            report.diagnostics.extend_from_slice(&checked.report.diagnostics);
            report.definitions.extend_from_slice(&checked.report.definitions);
            report.hints.extend_from_slice(&checked.report.hints);
            report.holes.extend_from_slice(&checked.report.holes);
            for evaluation in &checked.evaluations {
                let renderer = self.document.renderer();
                let (eval, warning) =
                    crate::values::run(&mut self.runner, &self.document.signature, renderer, evaluation, options.take);
                report.evals.push(eval);
                report.diagnostics.extend(warning);
            }
        }
        if options.safe {
            self.refuse_assumptions(&mut report);
        }
        sizewise_syntax::sort_by_key(&mut report.diagnostics, |diagnostic| {
            (diagnostic.range.line, diagnostic.range.column)
        });
        report
    }

    /// An assumption is reported where it is made. One made in a prelude has no place here, so its first user has it.
    fn refuse_assumptions(&self, report: &mut Report) {
        for diagnostic in report.diagnostics.iter_mut().filter(|it| it.code.starts_with("assumption/")) {
            diagnostic.severity = Severity::Error;
        }
        let is_refused = report.diagnostics.iter().any(|it| it.severity == Severity::Error);
        if let Some(user) = report.definitions.iter().find(|it| !is_refused && !it.assumptions.is_empty()) {
            let message = format!("`{}` rests on an assumption that is made outside this text.", user.name);
            let problem =
                sizewise_syntax::Problem::error("scope/prelude", Default::default(), message).note(user.reason.clone());
            report
                .diagnostics
                .push(crate::report::Diagnostic { range: user.range, ..self.document.renderer().diagnostic(problem) });
        }
    }
}
