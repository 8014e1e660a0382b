//! What the checker promises.

use fastrand::Rng;
use sizewise_analysis::report::{Definition, Diagnostic, Options, Position, Range, Report, Severity, Verdict};
use sizewise_analysis::{Session, check, explain};
use sizewise_certify::Obstacle;
use sizewise_kernel::Refusal;
use sizewise_syntax::ast::{Decl, DeclKind};
use sizewise_syntax::{LineIndex, Span, parse};

pub fn run(rng: &mut Rng, before: &str, text: &str) -> bool {
    // Trials, and evals that loop, would take most of the time.
    let options = Options { take: 4, steps: 100_000, trials: rng.u8(..8) == 0, ..Options::default() };
    let mut session = Session::new();
    // The second check saves the runner, for the third to take over.
    session.check(before, &options);
    session.check(before, &options);
    let report = session.check(text, &options);
    is_well_formed(text, &report);
    assert!(report == check(text, &options), "reuse changes the report");
    answers_questions(rng, &mut session, text, &report);
    elaborates(&without_errors(text, &report), &Options { trials: false, certify: false, ..options });
    errors(&report).next().is_none()
}

fn errors(report: &Report) -> impl Iterator<Item = &Diagnostic> {
    report.diagnostics.iter().filter(|it| it.severity == Severity::Error)
}

/// Few mutants are accepted whole. This keeps the declarations that have no error and use none that has.
fn without_errors(text: &str, report: &Report) -> String {
    let lines = LineIndex::new(text);
    let resting = report.definitions.iter().filter(|it| it.assumptions.iter().any(|it| it.kind == "rejected"));
    let places = errors(report).map(|it| it.range).chain(resting.map(|it| it.range));
    let offsets: Vec<_> = places.map(|range| lines.offset(text, range.line, range.column)).collect();
    let spans = parse(text).into_iter().map(|item| item.decl.span);
    spans.filter(|span| !offsets.iter().any(|at| span.touches(*at))).flat_map(|span| [span.text(text), "\n"]).collect()
}

fn elaborates(text: &str, options: &Options) {
    let mut session = Session::new();
    let report = session.check(text, options);
    let Some(plain) = session.elaborate() else {
        // A step that is not sound may solve a `_` by a value of another type, and a hole may leave parts unchecked.
        let excuses = ["assumption/limit-step", "assumption/unproved-rule", "assumption/hole"];
        let has_reason =
            errors(&report).next().is_some() || report.diagnostics.iter().any(|it| excuses.contains(&it.code));
        return assert!(has_reason, "the elaborated text has an error");
    };
    let again = check(&plain, options);
    // Elaboration may add helper definitions, and reorder the members of a `mutual` block.
    let mut later = again.definitions.iter();
    for mut group in verdicts_in_groups(text, &report) {
        while !group.is_empty() {
            let Some(found) = later.next() else { panic!("the elaborated text has other verdicts") };
            if let Some(at) = group.iter().position(|it| *it == (found.name.as_str(), found.verdict)) {
                group.remove(at);
            }
        }
    }
}

/// The definitions in order. Those of one `mutual` block are one group, and each other is a group by itself.
fn verdicts_in_groups<'r>(text: &str, report: &'r Report) -> Vec<Vec<(&'r str, Verdict)>> {
    let (lines, mut blocks) = (LineIndex::new(text), Vec::new());
    parse(text).iter().for_each(|item| mutual_blocks(&item.decl, &mut blocks));
    let block_of = |it: &Definition| {
        let offset = lines.offset(text, it.range.line, it.range.column);
        blocks.iter().position(|block| block.touches(offset))
    };
    let groups = report.definitions.chunk_by(|a, b| block_of(a).is_some() && block_of(a) == block_of(b));
    groups.map(|group| group.iter().map(|it| (it.name.as_str(), it.verdict)).collect()).collect()
}

fn mutual_blocks(decl: &Decl, found: &mut Vec<Span>) {
    match &decl.kind {
        DeclKind::Mutual { .. } => found.push(decl.span),
        DeclKind::Modified { decls, .. } => decls.iter().for_each(|decl| mutual_blocks(decl, found)),
        _ => {}
    }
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
    for outside in report.definitions.iter().filter_map(|it| it.certification.uncertified.as_ref()) {
        let is_slip = |obstacle: &Obstacle| outside.reason.contains(obstacle.predicate());
        let slips = [Obstacle::Unwritten, Refusal::Malformed.into()];
        // The checker keeps no body of a block that has a rejected member.
        let lacks_body = is_slip(&Obstacle::Incomplete) && errors(report).next().is_none();
        assert!(
            !lacks_body && !slips.iter().any(is_slip),
            "the translation has slipped: {}",
            outside.reason.rsplit('`').next().unwrap_or("")
        );
    }
    report.hints.iter().for_each(|hint| assert_inside(&hint.range, "a hint"));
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
