//! Trees of calls, and what the elements of a stream demand.

use super::options;
use sizewise_analysis::Session;
use sizewise_analysis::report::{Outcome, Position, Trace, TraceRequest, TraceSubject};

fn session(source: &str) -> Session {
    let mut session = Session::new();
    session.check(source, &options());
    session
}

fn request(subject: TraceSubject) -> TraceRequest {
    TraceRequest { subject, elements: 5, first: 0, count: usize::MAX }
}

fn expression(text: &str) -> TraceRequest {
    request(TraceSubject::Expression { text: text.to_owned() })
}

fn trace(source: &str, text: &str) -> Trace {
    session(source).trace(&expression(text)).expect("a trace")
}

/// Each call indented by its depth, with its result, the line of its clause and its measure.
fn outline(trace: &Trace) -> Vec<String> {
    let line = |call: &sizewise_analysis::report::TracedCall| {
        let measure: Vec<_> = call.measure.iter().map(|it| it.value).collect();
        let (result, clause) = (call.result.as_deref().unwrap_or("?"), call.clause.map_or(0, |it| it.line));
        format!("{}{} = {result} @{clause} {measure:?}", " ".repeat(call.depth), call.text)
    };
    trace.calls.iter().map(line).collect()
}

fn needs(trace: &Trace) -> Vec<Vec<usize>> {
    trace.elements.iter().flatten().map(|element| element.needs.clone()).collect()
}

#[test]
fn a_call_stands_under_the_clause_that_it_is_written_in_whoever_demands_it() {
    let source = "fun twice : Nat -> Nat\n{ twice 0 = 0\n; twice (succ n) = succ (succ (twice n)) }";
    assert_eq!(
        outline(&trace(source, "twice 2")),
        ["twice 2 = 4 @3 [2]", " twice 1 = 2 @3 [1]", "  twice 0 = 0 @2 [0]"]
    );
}

#[test]
fn a_lexicographic_measure_has_two_bars() {
    let source = "fun ack : Nat -> Nat -> Nat\n{ ack 0 n = succ n\n; ack (succ m) 0 = ack m 1\n; ack (succ m) (succ n) = ack m (ack (succ m) n) }";
    let expected =
        ["ack 1 1 = 3 @4 [1, 1]", " ack 0 2 = 3 @2 [0, 2]", " ack 1 0 = 2 @3 [1, 0]", "  ack 0 1 = 2 @2 [0, 1]"];
    assert_eq!(outline(&trace(source, "ack 1 1")), expected);
}

#[test]
fn arithmetic_is_one_step_unless_it_is_what_was_asked_for() {
    assert_eq!(outline(&trace("", "add 1 5")), ["add 1 5 = 6 @0 [1]", " add 0 5 = 5 @0 [0]"]);
    assert_eq!(outline(&trace("let f (n : Nat) : Nat = mul n n", "f 9")), ["f 9 = 81 @1 []", " mul 9 9 = 81 @0 []"]);
}

#[test]
fn fibonacci_feeds_on_itself() {
    let fib = trace("cofun fib : {i : Size} -> Stream Nat i { fib = 0, 1, zipWith add fib (tail fib) }", "fib");
    assert_eq!(needs(&fib), [vec![], vec![], vec![0, 1], vec![1, 2], vec![2, 3]]);
    let last = fib.elements.iter().flatten().last().unwrap();
    let made: Vec<_> = outline(&fib).into_iter().skip(last.first_call).take(last.call_count).collect();
    assert_eq!(made, ["zipWith add [1, 2, 3, …] [2, 3, 5, …] = [3, 5, 8, …] @0 [1]", " add 1 2 = 3 @0 []"]);
    assert!(fib.goes_on && fib.outcome == Outcome::Ran);
    assert_eq!(needs(&trace("", "from 0")), vec![Vec::<usize>::new(); 5]);
}

#[test]
fn a_stall_is_a_circle() {
    let source = "cofun f : Stream Nat # { f = 7, head (tail (tail f)), head (tail f), f }";
    let stall = session(source).trace(&request(TraceSubject::Trial(Position { line: 1, column: 7 }))).unwrap();
    let elements: Vec<_> = stall.elements.iter().flatten().map(|it| (it.text.as_deref(), it.waits_for)).collect();
    assert_eq!(elements, [(Some("7"), None), (None, Some(2)), (None, Some(1))]);
}

#[test]
fn a_loop_ends_where_it_closes_even_under_fail_or_trustme() {
    let source = "fun spin : Nat -> Nat\n{ spin 0 = spin 1\n; spin n = spin 0 }";
    let failing =
        session(&format!("fail {source}")).trace(&request(TraceSubject::Trial(Position { line: 1, column: 10 })));
    for trace in [failing.unwrap(), trace(&format!("trustme {source}"), "spin 0")] {
        assert_eq!(outline(&trace), ["spin 0 = ? @2 [0]", " spin 1 = ? @3 [1]", "  spin 0 = ? @2 [0]"]);
        assert_eq!((trace.outcome, trace.calls[2].repeats), (Outcome::Loops, Some(0)));
    }
}

#[test]
fn a_long_trace_comes_in_pieces_and_is_cut_off() {
    let mut session = session("fun climb : Nat -> Nat { climb n = climb (succ n) }");
    let piece = session.trace(&TraceRequest { first: 4_998, count: 50, ..expression("climb 0") }).unwrap();
    let texts: Vec<_> = piece.calls.iter().map(|call| &*call.text).collect();
    assert_eq!(
        (piece.outcome, piece.call_count, texts),
        (Outcome::Unfinished, 5_000, vec!["climb 4998", "climb 4999"])
    );
    assert!(piece.summary.contains("5,000 calls"), "{}", piece.summary);
}

#[test]
fn what_is_not_there_has_no_trace() {
    let mut session = session("eval let a : Nat = 1");
    let nowhere = Position { line: 9, column: 9 };
    for request in [
        expression("unknown"),
        expression("("),
        expression("Nat"),
        request(TraceSubject::Eval(nowhere)),
        request(TraceSubject::Trial(nowhere)),
    ] {
        assert_eq!(session.trace(&request), None, "{request:?}");
    }
    assert!(session.trace(&request(TraceSubject::Eval(Position { line: 1, column: 10 }))).is_some());
}

#[test]
fn a_function_that_is_computed_first_is_called_by_the_clause_that_applies_it() {
    let source = "fun pair : Nat -> Nat -> Nat { pair a b = b }
        fun same : Nat -> Nat { same n = n }
        fun choose : Nat -> Nat -> Nat { choose n = case same n { zero -> pair 0 ; (succ m) -> pair m } }
        fun use : (Nat -> Nat) -> Nat { use f = f 2 }";
    let trace = trace(source, "use (choose 1)");
    let calls: Vec<_> = trace.calls.iter().map(|call| (&*call.function, call.depth)).collect();
    assert_eq!(calls, [("use", 0), ("pair", 1), ("choose", 0), ("same", 1)]);
}
