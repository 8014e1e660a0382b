use super::{gallery, options, right_hand_sides};
use sizewise_analysis::Session;
use sizewise_analysis::report::{Position, Scope};
use sizewise_syntax::{LineIndex, TokenClass, tokens};

const TYPES: &str = "data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
fun choose : Bool -> Nat -> Nat { choose _ n = n }
cofun Stream : -(i : Size) -> Set { Stream i = [j < i] -> Nat & Stream j }
";

fn position(source: &str, offset: usize) -> Position {
    let (line, column) = LineIndex::new(source).position(source, offset as u32);
    Position { line, column }
}

/// A session on a text with a `‸` for the cursor, and that place.
fn typing(text: &str) -> (Session, Position) {
    let marked = [TYPES, text, "\nlet after : Nat = 0\n"].concat();
    let (source, mut session) = (marked.replace('‸', ""), Session::new());
    session.check(&source, &options());
    (session, position(&source, marked.find('‸').expect("a cursor")))
}

fn names(scope: &Scope) -> Vec<&str> {
    scope.sizes.iter().chain(scope.variables.iter().map(|it| &it.name)).map(String::as_str).collect()
}

#[test]
fn what_is_unfinished_is_a_hole() {
    for (text, goal, locals) in [
        ("cofun f : [i : Size] -> Nat -> Stream i { f i x = \\ j -> (x, ‸ }", Some("Stream j"), "i j x"),
        ("cofun f : [i : Size] -> Nat -> Stream i { f i x = \\ j -> (x, ‸", Some("Stream j"), "i j x"),
        ("fun f : Nat -> Nat { f zero = choose (‸ ; f (succ n) = n }", Some("Bool"), ""),
        ("fun f : Nat -> Nat { f n = choose true ‸ }", Some("Nat"), "n"),
        ("fun f : Nat -> Bool { f n = case n { succ m -> ‸ }", Some("Bool"), "n m"),
        ("fun f : Nat -> Bool { f n = let m = n in ‸ }", Some("Bool"), "n m"),
        ("fun f : Nat -> Bool { f n ‸}", Some("Bool"), "n"),
        ("fun f : Bool -> Nat { f b = if b then ‸ }", Some("Nat"), "b"),
        ("fun f : Nat -> Nat { f n = choose misspelt (succ ‸ }", Some("Nat"), "n"),
        ("fun f : Nat -> Nat { f n = unknown (\\ m -> ‸) }", None, "n m"),
        ("fun f : Unknown -> Nat { f n = succ ‸ }", None, "n"),
        ("let f (n : Nat) : Bool = ‸", Some("Bool"), "n"),
        ("fun f : (b : Bool) -> (n : ‸", None, "b"),
        ("mutual { fun f : Nat -> Nat { f n = succ (‸ } fun g : Nat { g = 0 } }", Some("Nat"), "n"),
    ] {
        let (mut session, cursor) = typing(text);
        let scope = session.scope_at(cursor).unwrap_or_else(|| panic!("no scope in {text}"));
        assert_eq!((scope.goal.as_deref(), &*names(&scope).join(" ")), (goal, locals), "in {text}");
        let completions = session.completions(cursor);
        assert!(locals.split_whitespace().all(|name| completions.iter().any(|it| it.name == name)), "in {text}");
    }
}

#[test]
fn hypotheses_and_hover_survive() {
    let (mut session, cursor) = typing("cofun f : [i : Size] -> Nat -> Stream i { f i x = \\ j -> (x, ‸ }");
    let hypothesis = session.scope_at(cursor).unwrap().hypotheses.remove(0);
    assert_eq!((&*hypothesis.lower, hypothesis.strict, &*hypothesis.upper), ("j", true, "i"));
    let hover = session.hover(Position { column: cursor.column - 3, ..cursor }).unwrap();
    assert_eq!((hover.name.as_deref(), &*hover.type_text), (Some("x"), "Nat"));
}

/// Types an example key by key. In a right-hand side there is always a scope, and just before a name it has the
/// written variables that the finished text has there.
fn type_out(example: &str) -> Vec<String> {
    let mut faults = Vec::new();
    let (mut whole, mut session, bodies) = (Session::new(), Session::new(), right_hand_sides(example));
    // Running the evals again at each key would take most of the time.
    let example = &example.replace("\neval let", "\n     let").replace("\neval ", "\n--   ");
    whole.check(example, &options());
    for (span, _) in tokens(example).into_iter().filter(|it| it.1 != TokenClass::Comment) {
        let (start, end) = (span.start as usize, span.end as usize);
        let body = bodies.iter().map(|it| &it.0).find(|body| body.contains(&start));
        for cut in (start..=end).filter(|&cut| {
            example.is_char_boundary(cut) && (cut < end || example[end..].starts_with(char::is_whitespace))
        }) {
            let (typed, cursor) = (&example[..cut], position(example, cut));
            session.update(typed, &options());
            let scope = session.scope_at(cursor);
            let Some(body) = body else { continue };
            let has = |scope: &Scope| names(scope).contains(&span.text(example));
            let mut is_variable = || whole.definition_at(cursor).and(whole.scope_at(cursor)).is_some_and(|it| has(&it));
            let fault = match scope {
                None => "no scope",
                Some(scope) if cut == body.start && scope.goal.is_none() => "no goal",
                Some(scope) if cut == start && !has(&scope) && is_variable() => "a variable is lost",
                _ => continue,
            };
            faults.push(format!("{fault} after `{}`", typed.lines().last().unwrap_or_default()));
        }
    }
    faults
}

#[test]
fn help_survives_at_every_prefix_of_the_gallery() {
    let faults: Vec<_> = gallery().iter().flat_map(|example| type_out(example)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
