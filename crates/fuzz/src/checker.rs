//! What the checker promises.

use fastrand::Rng;
use sizewise_analysis::report::{Options, Position, Range, Report, Severity, Verdict};
use sizewise_analysis::{Session, check, explain};
use sizewise_syntax::LineIndex;

pub fn run(rng: &mut Rng, before: &str, text: &str) -> bool {
    let options = Options { take: 4, ..Options::default() };
    let mut session = Session::new();
    // The second check saves the runner, for the third to take over.
    session.check(before, &options);
    session.check(before, &options);
    let report = session.check(text, &options);
    is_well_formed(text, &report);
    assert!(report == check(text, &options), "reuse changes the report");
    if let Some(plain) = session.elaborate() {
        let again = check(&plain, &options);
        let first_error = again.diagnostics.iter().find(|it| it.severity == Severity::Error).map(|it| it.code);
        assert_eq!(first_error, None, "the elaborated text has an error");
        // Elaboration may add helper definitions between the others.
        let mut later = verdicts(&again).into_iter();
        let are_kept = verdicts(&report).into_iter().all(|verdict| later.any(|found| found == verdict));
        assert!(are_kept, "the elaborated text has other verdicts");
    }
    answers_questions(rng, &mut session, text, &report);
    report.diagnostics.iter().all(|diagnostic| diagnostic.severity != Severity::Error)
}

fn is_well_formed(text: &str, report: &Report) {
    let lines = LineIndex::new(text);
    let exists = |line, column| lines.position(text, lines.offset(text, line, column)) == (line, column);
    let assert_inside = |range: &Range, what: &str| {
        let is_forward = (range.line, range.column) <= (range.end_line, range.end_column);
        let is_inside = exists(range.line, range.column) && exists(range.end_line, range.end_column);
        assert!(is_forward && is_inside, "{what} lies outside the text");
    };
    for diagnostic in &report.diagnostics {
        assert!(!diagnostic.code.starts_with("internal/"), "{}: {}", diagnostic.code, diagnostic.message);
        assert!(explain(diagnostic.code).is_some(), "{} has no explanation", diagnostic.code);
        assert_inside(&diagnostic.range, diagnostic.code);
        diagnostic.related.iter().for_each(|related| assert_inside(&related.range, "a related place"));
        diagnostic.fixes.iter().flat_map(|fix| &fix.edits).for_each(|edit| assert_inside(&edit.range, "a fix"));
    }
    report.definitions.iter().for_each(|definition| assert_inside(&definition.range, "a definition"));
    report.hints.iter().for_each(|hint| assert_inside(&hint.range, "a hint"));
}

fn verdicts(report: &Report) -> Vec<(&str, Verdict)> {
    report.definitions.iter().map(|definition| (definition.name.as_str(), definition.verdict)).collect()
}

fn answers_questions(rng: &mut Rng, session: &mut Session, text: &str, report: &Report) {
    for handle in report.evals.iter().filter_map(|eval| eval.value.handle).take(2) {
        assert!(session.resume(handle, 2).is_some(), "a handle of the report does not resume");
    }
    let position = Position { line: rng.u32(..text.lines().count() as u32 + 2), column: rng.u32(..50) };
    session.scope_at(position);
    session.hover(position);
    session.definition_at(position);
    session.completions(position);
    session.size_edits();
    if let Some(definition) = rng.choice(&report.definitions) {
        let answer = session.evaluate(&definition.name);
        assert!(
            answer.diagnostics.iter().all(|it| !it.code.starts_with("internal/")),
            "the prompt has an internal error"
        );
    }
}
