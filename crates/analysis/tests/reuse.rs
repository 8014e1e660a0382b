//! After an edit, later declarations are taken over unless they depend on it, and no report shows the difference.

use crate::corpus::{Program, for_each};
use sizewise_analysis::report::{Definition, Hint, Moved, Options, Position, Range, Report, Update};
use sizewise_analysis::{Session, check};
use sizewise_syntax::tokens;

/// As the page asks for its first answer.
fn first_answer() -> Options {
    Options { certify: false, trials: false, take: 2, ..Options::default() }
}

fn lower(range: Range, lines: i32) -> Range {
    Range { line: range.line.wrapping_add_signed(lines), end_line: range.end_line.wrapping_add_signed(lines), ..range }
}

fn complete<T: Clone>(last: &[T], kept: usize, moved: &[Moved], sent: &[T], shift: impl Fn(&mut T)) -> Vec<T> {
    let mut later = sent.to_vec();
    for &Moved { at, from, count } in moved.iter().rev() {
        later.splice(at..at, last[from..from + count].iter().cloned());
        later[at..at + count].iter_mut().for_each(&shift);
    }
    [&last[..kept], &later].concat()
}

fn apply(last: &Report, update: Update) -> Report {
    let Update { kept_definitions, kept_hints, moved_definitions, moved_hints, moved_lines, report } = update;
    let move_definition = |it: &mut Definition| {
        it.range = lower(it.range, moved_lines);
        it.calls.iter_mut().for_each(|call| call.range = lower(call.range, moved_lines));
    };
    let move_hint = |it: &mut Hint| {
        (it.range, it.at.line) = (lower(it.range, moved_lines), it.at.line.wrapping_add_signed(moved_lines))
    };
    Report {
        definitions: complete(
            &last.definitions,
            kept_definitions,
            &moved_definitions,
            &report.definitions,
            move_definition,
        ),
        hints: complete(&last.hints, kept_hints, &moved_hints, &report.hints, move_hint),
        ..report
    }
}

/// Replaces a token by a nearby one, or puts a line break, a space or a hole there.
fn edited(text: &str, random: &mut fastrand::Rng) -> String {
    let tokens = tokens(text);
    let at = random.usize(..tokens.len());
    let (place, near) = (tokens[at].0, tokens[random.usize(at.saturating_sub(12)..tokens.len().min(at + 12))].0);
    let replacement = match random.u8(..6) {
        0 => format!("\n{}", place.text(text)),
        1 => format!("  {}", place.text(text)),
        2 => "?".to_owned(),
        _ => near.text(text).to_owned(),
    };
    format!("{}{replacement}{}", &text[..place.start as usize], &text[place.end as usize..])
}

#[test]
fn taking_declarations_over_changes_no_report() {
    for_each(&["examples", "tests/programs/language", "tests/programs/sized"], |Program { source, .. }| {
        let (mut session, mut random) = (Session::new(), fastrand::Rng::with_seed(source.len() as u64));
        let (mut text, mut whole) = (source.clone(), Report::default());
        for step in 0..8 {
            let before = std::mem::replace(&mut text, source.clone());
            text = if step % 4 == 0 { text } else { edited(&before, &mut random) };
            whole = apply(&whole, session.update(&text, &first_answer()));
            let mut fresh = Session::new();
            let place = Position { line: random.u32(1..=text.lines().count() as u32), column: random.u32(1..60) };
            if whole != fresh.check(&text, &first_answer())
                || session.hover(place) != fresh.hover(place)
                || session.definition_at(place) != fresh.definition_at(place)
            {
                return vec![format!("the answers differ for:\n{text}\nafter:\n{before}")];
            }
        }
        Vec::new()
    });
}

const PROGRAM: &str = "data Nat { zero ; succ (n : Nat) }
data Same (a : Nat) : Nat -> Set { same : Same a a }
fun next : Nat -> Nat { next n = succ n }
fun other : Nat -> Nat { other n = n }
let user : Nat = next (other zero)
let proof : Same (next zero) 1 = same
let Erasing : Set = [n : Nat] -> Nat
fun keep : [n : Nat] -> Nat -> Nat { keep n m = m }
let last : Nat = zero
let end : Nat = zero";

/// The definitions that are checked again when one text follows the program.
fn rechecked(from: &str, to: &str) -> Vec<String> {
    let (mut session, text) = (Session::new(), PROGRAM.replacen(from, to, 1));
    let whole = apply(&Report::default(), session.update(PROGRAM, &first_answer()));
    let update = session.update(&text, &first_answer());
    let names = update.report.definitions.iter().map(|it| it.name.clone()).collect();
    assert_eq!(apply(&whole, update), check(&text, &first_answer()));
    names
}

#[test]
fn only_what_depends_on_an_edit_is_checked_again() {
    // The last declaration always is, since more text could continue it.
    assert_eq!(rechecked("other n = n", "other n =\n succ n"), ["other", "end"]);
    assert_eq!(rechecked("other n = n", "other n = ?"), ["other", "user", "end"]);
    assert_eq!(rechecked("next n = succ n", "next n = n"), ["next", "user", "proof", "end"]);
    let renamed = rechecked("fun keep : [n : Nat] -> Nat -> Nat { keep", "fun kept : [n : Nat] -> Nat -> Nat { kept");
    assert_eq!(renamed, ["Erasing", "kept", "last", "end"]);
}

#[test]
fn a_place_in_a_declaration_that_was_taken_over_moves_with_it() {
    let mut session = Session::new();
    session.check(PROGRAM, &first_answer());
    let moved = PROGRAM.replace("other n = n", "other n =\n\n (n)");
    session.check(&moved, &first_answer());
    let text = format!("{moved}\nlet leak : Erasing = \\ n -> n");
    let report = session.check(&text, &first_answer());
    assert_eq!(report.diagnostics[0].related[0].range.line, 9);
    assert_eq!(report, check(&text, &first_answer()));
}

#[test]
fn a_declaration_depends_on_the_abbreviations_that_were_spelt_out_in_it() {
    let program = "sized data Nat { zero ; succ (n : Nat) }
let Number : Set = Nat
let Step (A : Set) : Set = A -> A
fun same : Number -> Number { same n = n }
data Chain { link : Step Chain }
let end : Set = Nat";
    for (from, to) in [("Number : Set = Nat", "Number : Set = Nat & Nat"), ("A -> A", "Nat -> A -> A -> Nat")] {
        let (mut session, text) = (Session::new(), program.replacen(from, to, 1));
        let whole = apply(&Report::default(), session.update(program, &first_answer()));
        assert_eq!(apply(&whole, session.update(&text, &first_answer())), check(&text, &first_answer()));
    }
}
