use crate::{codes, problems, shape};
use sizewise_syntax::limits::{NESTING, SOURCE_BYTES};
use sizewise_syntax::{parse_expression, with_large_stack};

/// What goes before and after a term to nest it one level deeper.
const LEVELS: &[(&str, &str)] = &[
    ("(", ")"),
    ("succ (", ")"),
    ("cons a (", ")"),
    ("\\ j -> (a, ", ")"),
    ("a, ", ""),
    ("A -> ", ""),
    ("A & ", ""),
    ("(x : ", ") -> A"),
    ("$", ""),
    ("2 * ", ""),
    ("f <| ", ""),
    ("", " a"),
    ("let x = a in ", ""),
    ("let x = ", " in a"),
    ("case a { b -> ", " }"),
    ("record { a = ", " }"),
    ("<", " : A>"),
    ("f [a] (", ")"),
    ("if a then b else ", ""),
    ("if a then ", " else b"),
    ("let (x, y) = a in ", ""),
];

fn nested((before, after): (&str, &str), depth: usize) -> String {
    format!("{}a{}", before.repeat(depth), after.repeat(depth))
}

/// `declaration` has a `%` where the nested text goes.
fn holds_to_the_limit(declaration: &str, level: (&str, &str)) {
    let text = |depth| declaration.replace('%', &nested(level, depth)) + "\nlet after = b";
    assert_eq!(codes(&text(NESTING)), [""; 0], "{level:?}");
    for depth in [NESTING + 20, 100_000] {
        assert_eq!(codes(&text(depth)), ["limit/nesting"], "{level:?}");
        assert!(shape::file(&text(depth)).ends_with(" / let after = b"), "{level:?}");
    }
}

#[test]
fn every_way_to_nest_is_limited() {
    with_large_stack(|| {
        LEVELS.iter().for_each(|level| holds_to_the_limit("let x : A = %", *level));
        for level in [("(succ ", ")"), ("$", ""), ("(a, ", ")"), ("", " a")] {
            holds_to_the_limit("fun f : A { f % }", level);
        }
        holds_to_the_limit("let x = \\ % -> a", ("a ", ""));
        holds_to_the_limit("let x = (% : A) -> A", ("a, ", ""));
    });
}

#[test]
fn unclosed_nesting_is_limited() {
    with_large_stack(|| {
        assert_eq!(codes(&format!("let x = {}", "(".repeat(100_000))), ["limit/nesting"]);
        assert_eq!(codes(&"mutual { ".repeat(100_000)), ["limit/nesting"]);
        assert_eq!(codes(&("fail ".repeat(100_000) + "let x = a")), ["limit/nesting"]);
    });
}

#[test]
fn deep_terms_keep_their_shape_and_their_errors() {
    with_large_stack(|| {
        let depth = NESTING / 3;
        let (term, pattern) = (nested(("(f ", " b)"), depth), nested(("(c ", " d)"), depth));
        let text = format!("fun f : A {{f {pattern} = {term}; f () = (g {term} {term})}}");
        assert_eq!(shape::file(&text), text.replace("()", "Absurd"));

        for (core, message) in [("a ; b", "Expected `)`, but found `;`."), ("", "Expected a term, but found `)`.")] {
            for depth in [1, NESTING / 10 - 1, NESTING / 10, NESTING / 10 + 1, depth] {
                let text = format!("let x = {}", nested(("(", ")"), depth).replace('a', core));
                assert_eq!(problems(&text)[0].message, message);
            }
        }
    });
}

#[test]
fn numerals_are_limited() {
    assert!(parse_expression("4294967295 * i", &Default::default()).is_ok());
    for text in ["let x = 4294967296", "let x = 99999999999999999999 * i", "fun f : A { f 4294967296 }"] {
        assert_eq!(codes(text), ["limit/numeral"]);
    }
}

#[test]
fn the_source_is_limited() {
    assert_eq!(codes(&" ".repeat(SOURCE_BYTES)), [""; 0]);
    assert_eq!(codes(&" ".repeat(SOURCE_BYTES + 1)), ["limit/source-size"]);
}
