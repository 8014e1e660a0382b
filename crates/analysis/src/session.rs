//! One text that is checked again and again as it is edited.

use crate::certificates::Certificates;
use crate::document::{CheckedItem, Document};
use crate::report::{
    Certification, Diagnostic, Moved, Options, Report, Severity, Trace, TraceRequest, TrialSlice, Update,
};
use crate::reuse::Counts;
use crate::runs::Runs;
use crate::trials::{Traces, Trials};
use sizewise_run::Runner;
use sizewise_syntax::Problem;

#[derive(Default)]
pub struct Session {
    pub(crate) document: Document,
    pub(crate) runs: Runs,
    pub(crate) certificates: Certificates,
    trials: Trials,
    traces: Traces,
}

impl Session {
    pub fn new() -> Session {
        Session::default()
    }

    /// Checks the text and runs its evals. The report is the same whatever was checked before.
    pub fn check(&mut self, source: &str, options: &Options) -> Report {
        self.advance(source, options);
        let mut report = self.report(|_, _| true, options);
        if options.trace {
            self.traces.attach(&self.document, &mut report, options.take);
        }
        report
    }

    /// Like `check`, but leaves out traces, and the definitions and hints that the last check's report has already.
    pub fn update(&mut self, source: &str, options: &Options) -> Update {
        let kept = self.advance(source, options);
        // What a second pass adds to a declaration may change although the declaration does not.
        let moved_from = |item: &CheckedItem| item.moved_from.filter(|_| !options.certifies() && !options.trials);
        let (kept_items, later) = self.document.items.split_at(kept);
        let counts = kept_items.iter().fold(Counts::default(), |counts, item| counts.after(&item.report));
        let (mut sent, mut moved_definitions, mut moved_hints) = (Counts::default(), Vec::new(), Vec::new());
        for item in later {
            let Some(from) = moved_from(item) else {
                sent = sent.after(&item.report);
                continue;
            };
            let (definitions, hints) = (item.report.definitions.len(), item.report.hints.len());
            add_moved(
                &mut moved_definitions,
                Moved { at: sent.definitions, from: from.definitions, count: definitions },
            );
            add_moved(&mut moved_hints, Moved { at: sent.hints, from: from.hints, count: hints });
        }
        Update {
            kept_definitions: counts.definitions,
            kept_hints: counts.hints,
            moved_definitions,
            moved_hints,
            moved_lines: self.document.moved_lines,
            report: self.report(|position, item| position >= kept && moved_from(item).is_none(), options),
        }
    }

    /// The second pass, after a check without `certify`: one entry for each definition of the last check, in order.
    pub fn certify(&mut self) -> Vec<Certification> {
        self.certificates.complete(&self.document);
        self.certificates.all()
    }

    /// The second pass after a check without `trials`, a little at a time. Begin with 0, and go on with `next`.
    pub fn trials(&mut self, first: usize) -> TrialSlice {
        self.trials.slice(&self.document, first)
    }

    /// A piece of the trace of an eval, an expression or a trial.
    pub fn trace(&mut self, request: &TraceRequest) -> Option<Trace> {
        self.traces.piece(&self.document, request)
    }

    #[doc(hidden)]
    pub fn check_on(&mut self, runner: Runner, source: &str, options: &Options) -> Report {
        let kept = self.document.update(source, &options.preludes);
        self.advance_certificates(kept, options);
        self.advance_trials(kept, options);
        self.runs = Runs::on(runner);
        self.runs.run_from(&self.document, 0, options);
        self.report(|_, _| true, options)
    }

    /// Gives how many declarations were kept.
    fn advance(&mut self, source: &str, options: &Options) -> usize {
        let kept = self.document.update(source, &options.preludes);
        self.runs.update(&self.document, kept, options);
        self.advance_certificates(kept, options).min(self.advance_trials(kept, options))
    }

    /// Gives how many of the kept declarations have gained no trial.
    fn advance_trials(&mut self, kept: usize, options: &Options) -> usize {
        self.traces = Traces::default();
        self.trials.keep(kept);
        if !options.trials {
            return kept;
        }
        let unchanged = self.trials.reached();
        self.trials.complete(&self.document);
        unchanged
    }

    /// Gives how many of the kept declarations have gained nothing from the kernel.
    fn advance_certificates(&mut self, kept: usize, options: &Options) -> usize {
        self.certificates.keep(kept);
        if !options.certifies() {
            return kept;
        }
        let unchanged = self.certificates.reached();
        self.certificates.complete(&self.document);
        unchanged
    }

    /// Has the definitions and hints of the declarations that `is_sent` picks by position, and all else of every declaration.
    fn report(&self, is_sent: impl Fn(usize, &CheckedItem) -> bool, options: &Options) -> Report {
        let mut report = Report::default();
        report.diagnostics.extend(self.document.prelude_diagnostic());
        let mut outcomes = self.runs.outcomes.iter();
        for (position, checked) in self.document.items.iter().enumerate() {
            report.diagnostics.extend_from_slice(&checked.report.diagnostics);
            report.holes.extend_from_slice(&checked.report.holes);
            report.failures.extend_from_slice(&checked.report.failures);
            if is_sent(position, checked) {
                let start = report.definitions.len();
                report.definitions.extend_from_slice(&checked.report.definitions);
                if options.certifies() {
                    let pairs = report.definitions[start..].iter_mut().zip(self.certificates.of(position));
                    pairs.for_each(|(definition, found)| definition.certification = found.clone());
                }
                report.hints.extend_from_slice(&checked.report.hints);
            }
            for (eval, warning) in outcomes.by_ref().take(checked.evaluations.len()).cloned() {
                report.evals.push(eval);
                report.diagnostics.extend(warning);
            }
        }
        if options.trials {
            self.trials.attach(&mut report);
        }
        if options.certified {
            report.diagnostics.extend(self.certificates.errors(&self.document));
        }
        if options.safe {
            self.refuse_assumptions(&mut report.diagnostics);
        }
        sizewise_syntax::sort_by_key(&mut report.diagnostics, |diagnostic| {
            (diagnostic.range.line, diagnostic.range.column)
        });
        report
    }

    /// An assumption is reported where it is made. One made in a prelude has no place here, so its first user has it.
    fn refuse_assumptions(&self, diagnostics: &mut Vec<Diagnostic>) {
        for diagnostic in diagnostics.iter_mut().filter(|it| it.code.starts_with("assumption/")) {
            diagnostic.severity = Severity::Error;
        }
        let is_refused = diagnostics.iter().any(|it| it.severity == Severity::Error);
        let mut definitions = self.document.items.iter().flat_map(|item| &item.report.definitions);
        if let Some(user) = definitions.find(|it| !is_refused && !it.assumptions.is_empty()) {
            let message = format!("`{}` rests on an assumption that is made outside this text.", user.name);
            let problem = Problem::error("scope/prelude", Default::default(), message).note(user.reason.clone());
            diagnostics.push(Diagnostic { range: user.range, ..self.document.renderer().diagnostic(problem) });
        }
    }
}

/// Joins entries to the last run if they go on from it.
fn add_moved(runs: &mut Vec<Moved>, next: Moved) {
    match runs.last_mut() {
        Some(last) if (last.at, last.from + last.count) == (next.at, next.from) => last.count += next.count,
        _ => runs.push(next),
    }
}
