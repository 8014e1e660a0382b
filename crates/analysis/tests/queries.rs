//! What a session tells about a checked text: hints, descents, assumptions, and the answers at a cursor.

use sizewise_analysis::report::{CallStatus, Options, Position, Report, Severity};
use sizewise_analysis::{Session, check};

const SOURCE: &str = "data Nat { zero ; succ (n : Nat) }
fun add : Nat -> Nat -> Nat { add 0 y = y ; add (succ x) y = succ (add x y) }
cofun Stream : +(A : Set) -(i : Size) -> Set { Stream A i = {j < i} -> A & Stream A j }
let rest {A : Set} {i : Size} (s : Stream A $i) : Stream A i = case s { (_, more) -> more }
cofun sums : {i : Size} -> Stream Nat i -> Stream Nat i -> Stream Nat i
{ sums s t = case (s, t) { ((x, xs), (y, ys)) -> add x y, sums xs ys } }
cofun pell : {i : Size} -> Stream Nat i
{ pell = 0, 1, sums pell (rest pell) }
";

fn checked(source: &str) -> (Session, Report) {
    let mut session = Session::new();
    let report = session.check(source, &Options::default());
    (session, report)
}

/// The place one character into the last occurrence of a text.
fn at(text: &str) -> Position {
    let before = &SOURCE[..SOURCE.rfind(text).expect("the text is in the source")];
    Position {
        line: before.matches('\n').count() as u32 + 1,
        column: before.rsplit('\n').next().unwrap_or_default().len() as u32 + 2,
    }
}

#[test]
fn inferred_sizes_and_measures_are_reported_in_place() {
    let (_, report) = checked(SOURCE);
    let labels = |line| {
        report.hints.iter().filter(|hint| hint.at.line == line).map(|hint| hint.label.as_str()).collect::<Vec<_>>()
    };
    assert_eq!(labels(7), ["-> |i|"]);
    assert_eq!(labels(8), ["@i", "\\ @j ->", "\\ @k ->", "@k", "@k", "@Nat", "@k", "@$k"]);
    let pell = report.definitions.last().unwrap();
    assert_eq!(pell.measure.as_deref(), Some("|i|"));
    let calls: Vec<_> = pell.calls.iter().map(|call| (call.descent.as_str(), call.status)).collect();
    assert_eq!(calls, [("k < j < i", CallStatus::Descends), ("$k < i", CallStatus::Descends)]);
}

#[test]
fn a_measure_is_lexicographic_and_ranks_mutual_functions() {
    let (_, report) = checked(
        "data N +(i : Size) { z ; s {j < i} (n : N j) }
         fun ack : {m, n : Size} -> N m -> N n -> N # { ack z b = s b ; ack (s a) z = ack a 1 ; ack (s a) (s b) = ack a (ack (s a) b) }
         mutual { fun enter : {i : Size} -> N i -> N # { enter n = step n }
                  fun step : {i : Size} -> N i -> N # { step z = z ; step (s n) = enter n } }",
    );
    let measures: Vec<_> = report.definitions[1..].iter().map(|it| it.measure.as_deref().unwrap()).collect();
    assert_eq!(measures, ["|m, n|", "|i, 1|", "|i, 0|"]);
}

#[test]
fn a_wildcard_in_a_type_shows_as_its_tightest_bound() {
    let (_, report) = checked("data N +(i : Size) { z ; s {j < i} (n : N j) } let three : N _ = 3");
    assert_eq!(report.definitions[1].type_text, "N 3");
}

#[test]
fn the_cursor_knows_types_definitions_and_the_order_of_sizes() {
    let (mut session, _) = checked(SOURCE);
    assert_eq!(session.hover(at("xs ys")).unwrap().type_text, "Stream Nat j");
    assert_eq!(
        session.hover(at("rest pell")).unwrap().type_text,
        "{A : Set} -> {i : Size} -> Stream A $i -> Stream A i"
    );
    let definition = session.definition_at(at("rest pell")).unwrap();
    assert_eq!((definition.range.line, definition.range.column), (4, 5));
    let scope = session.scope_at(at("sums pell")).unwrap();
    assert_eq!(scope.sizes, ["i", "j", "k"]);
    let order: Vec<_> = scope.hypotheses.iter().map(|it| format!("{} < {}", it.lower, it.upper)).collect();
    assert_eq!(order, ["j < i", "k < j"]);
    let names: Vec<_> = session.completions(at("xs ys")).into_iter().map(|it| it.name).collect();
    assert_eq!(names[..7], ["ys", "y", "xs", "x", "t", "s", "sums"]);
    assert!(!names.contains(&"pell".to_owned()));
}

#[test]
fn the_prompt_gives_a_type_and_a_value_that_goes_on() {
    let (mut session, _) = checked(SOURCE);
    let eval = session.evaluate("rest pell").eval.unwrap();
    assert_eq!(
        (eval.type_text.as_str(), eval.value.text.as_str()),
        ("Stream Nat #", "1, 1, 2, 3, 5, 8, 13, 21, 34, 55, …")
    );
    assert_eq!(session.resume(eval.value.handle.unwrap(), 2).unwrap().items.unwrap(), ["89", "144"]);
    assert_eq!(session.evaluate("succ 4").eval.unwrap().value.text, "5");
    assert_eq!(session.evaluate("add pell").diagnostics[0].code, "type/mismatch");
}

#[test]
fn an_assumption_is_traced_to_its_source() {
    let source = "data Nat { zero } fun axiom : Nat {} let lemma : Nat = axiom let theorem : Nat = lemma";
    let report = check(source, &Options::default());
    let assumption = &report.definitions[3].assumptions[0];
    assert_eq!((assumption.kind, assumption.source.as_str()), ("postulate", "axiom"));
    assert_eq!(assumption.path, ["theorem", "lemma", "axiom"]);
    assert_eq!(report.diagnostics[0].severity, Severity::Warning);
    assert_eq!(check(source, &Options { safe: true, ..Options::default() }).diagnostics[0].severity, Severity::Error);
}

#[test]
fn safe_refuses_an_assumption_that_a_prelude_makes() {
    let options =
        Options { safe: true, preludes: vec!["data Nat { zero } fun axiom : Nat {}".to_owned()], ..Options::default() };
    assert_eq!(check("let fine : Nat = zero", &options).diagnostics, []);
    assert_eq!(check("let doubtful : Nat = axiom", &options).diagnostics[0].severity, Severity::Error);
}
