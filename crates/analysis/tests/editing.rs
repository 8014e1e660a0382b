//! What the checker sees while someone types: prefixes, slips, and one text after another.

use crate::corpus::{Program, for_each};
use sizewise_analysis::report::{Options, Position, Range, Report, Update};
use sizewise_analysis::{Session, check};
use sizewise_syntax::{LineIndex, tokens};

fn ranges(report: &Report) -> Vec<Range> {
    let mut ranges = Vec::new();
    for it in &report.diagnostics {
        let edits = it.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.range);
        ranges.extend([it.range].into_iter().chain(it.related.iter().map(|related| related.range)).chain(edits));
    }
    ranges.extend(report.definitions.iter().flat_map(|it| it.calls.iter().map(|call| call.range).chain([it.range])));
    ranges.extend(report.hints.iter().map(|it| it.range).chain(report.evals.iter().map(|it| it.range)));
    ranges
}

fn is_inside(text: &str, lines: &LineIndex, range: Range) -> bool {
    let exists = |line, column| lines.position(text, lines.offset(text, line, column)) == (line, column);
    exists(range.line, range.column)
        && exists(range.end_line, range.end_column)
        && (range.line, range.column) <= (range.end_line, range.end_column)
}

#[test]
fn every_prefix_of_the_gallery_gives_a_report_with_places_inside_it() {
    for_each(&["examples"], |Program { source, .. }| {
        let (mut session, mut faults) = (Session::new(), Vec::new());
        for text in source.char_indices().map(|(end, _)| &source[..end]) {
            let (report, lines) =
                (session.check(text, &Options { take: 1, ..Options::default() }), LineIndex::new(text));
            let outside = ranges(&report).into_iter().filter(|&range| !is_inside(text, &lines, range));
            faults.extend(outside.map(|range| format!("after {} bytes: {range:?}", text.len())));
        }
        faults
    });
}

/// Replaces a token by another of the text, or by nothing.
fn slip(text: &str, random: &mut fastrand::Rng) -> String {
    let tokens = tokens(text);
    let mut any = || tokens[random.usize(..tokens.len())].0;
    let (place, other) = (any(), any());
    let replacement = if random.u8(..4) == 0 { "" } else { other.text(text) };
    format!("{}{replacement}{}", &text[..place.start as usize], &text[place.end as usize..])
}

#[test]
fn reusing_earlier_declarations_changes_no_report() {
    for_each(&["examples", "tests/programs/inference"], |Program { source, .. }| {
        let (mut session, mut random) = (Session::new(), fastrand::Rng::with_seed(source.len() as u64));
        let mut text = source.clone();
        for step in 0..24 {
            text = slip(if step % 3 == 0 { source } else { &text }, &mut random);
            let options = Options { safe: random.bool(), take: random.usize(1..4), ..Options::default() };
            let reused = session.check(&text, &options);
            // Questions in between must leave no trace either.
            session.hover(Position { line: random.u32(1..60), column: random.u32(1..40) });
            if reused != check(&text, &options) {
                return vec![format!("the reports differ for:\n{text}")];
            }
        }
        Vec::new()
    });
}

#[test]
fn an_update_completes_the_report_before_it() {
    for_each(&["examples", "tests/programs/inference"], |Program { source, .. }| {
        let (mut session, mut random) = (Session::new(), fastrand::Rng::with_seed(source.len() as u64));
        let (mut whole, mut kept) = (Report::default(), 0);
        for step in 0..12 {
            // One text comes three times, so that evals are taken over from a saved runner.
            let text = if step < 3 { source.clone() } else { slip(source, &mut random) };
            let Update { kept_definitions, kept_hints, report, .. } = session.update(&text, &Options::default());
            let definitions = [&whole.definitions[..kept_definitions], &report.definitions].concat();
            whole = Report { definitions, hints: [&whole.hints[..kept_hints], &report.hints].concat(), ..report };
            kept += kept_definitions;
            let mut fresh = Session::new();
            if whole != fresh.check(&text, &Options::default()) {
                return vec![format!("the reports differ for:\n{text}")];
            }
            for handle in whole.evals.iter().filter_map(|eval| eval.value.handle) {
                if session.resume(handle, 2) != fresh.resume(handle, 2) {
                    return vec![format!("a value goes on differently in:\n{text}")];
                }
            }
        }
        Vec::from_iter((kept == 0 && whole.definitions.len() > 3).then(|| "nothing was kept".to_owned()))
    });
}

#[test]
fn one_slip_gives_one_error() {
    let source = "data Nat { zero ; succ (n : Nat) }
        cofun Stream : +(A : Set) +(i : Size) -> Set { Stream A i = [j < i] -> A & Stream A j }
        cofun zeros : [i : Size] -> Stream Nat i { zeros i j = zero, zeros j }
        let two : Nat = succ (succ zero)";
    let report = check(source, &Options::default());
    assert_eq!(report.diagnostics.iter().map(|it| it.code).collect::<Vec<_>>(), ["polarity/violation"]);
    let verdicts: Vec<_> = report.definitions.iter().map(|it| format!("{:?}", it.verdict)).collect();
    assert_eq!(verdicts, ["Total", "Rejected", "Assumed", "Total"]);
}
