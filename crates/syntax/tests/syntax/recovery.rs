use crate::{problems, shape};
use sizewise_syntax::{parse, parse_from};

const BEFORE: &str = "let before = a\n";
const AFTERS: [&str; 4] = ["let after = b", "fun after : B { }", "eval let after = b", "mutual { data After { } }"];

/// Each has one slip. What is left of it stands beside it.
const SLIPS: &[(&str, &str)] = &[
    ("fun f : A { f = (a }", "fun f : A {lost}"),
    ("fun f : A { f = a", "fun f : A {lost}"),
    ("fun f : A { f = case a { b -> c }", "fun f : A {lost}"),
    ("fun f : A { f = a) }", "fun f : A {lost}"),
    ("fun f : A { f = let x = a }", "fun f : A {lost}"),
    ("fun f : A", "fun f : A {lost}"),
    ("fun f : A -> { f = a }", "broken f"),
    ("fun f : (A { f = a }", "broken f"),
    ("fun check : A { check = a }", "broken"),
    ("fun", "broken"),
    ("let x : A =", "let x : A = Error"),
    ("let x : A = \\ y ->\n  let z = y", "let x : A = Error"),
    ("eval let x (y : B) : A = [y", "eval let x [y : B] : A = Error"),
    ("let x = (", "broken x"),
    ("data D {A : Set} (B : { c (x : A) ; d } fields x, y", "broken D c d x y"),
    ("data D { c\n  d", "broken D c d"),
    ("data D = c | d", "broken D c d"),
    ("pattern p = (", "broken p"),
    ("fail fun f : A { f = ( }", "Fail {fun f : A {lost}}"),
    ("mutual {\n  fun f : A { f = a\n  fun g : A { }\n}", "mutual {fun f : A {lost} / fun g : A {}}"),
    ("mutual {\n  fun f : A { }\n  fun g : A { }", "mutual {fun f : A {} / fun g : A {}}"),
    ("data D { } }", "Data D {} / broken"),
    ("data D { } func f : A { f = a }", "Data D {} / broken f"),
    ("}", "broken"),
];

#[test]
fn one_slip_gives_one_error_inside_its_declaration_and_spares_the_others() {
    for (slip, remains) in SLIPS {
        for after in AFTERS {
            let text = format!("{BEFORE}{slip}\n{after}");
            assert_eq!(shape::file(&text), format!("let before = a / {remains} / {}", shape::file(after)), "{text}");
            let [problem] = &problems(&text)[..] else { panic!("not one problem: {text}") };
            let inside = BEFORE.len()..=BEFORE.len() + slip.len();
            assert!(
                [problem.span.start, problem.span.end].iter().all(|end| inside.contains(&(*end as usize))),
                "{text}"
            );
        }
    }
}

#[test]
fn an_unclosed_comment_spares_what_is_before_it() {
    assert_eq!(shape::file("let x = a {- let y = b"), "let x = a / broken");
}

#[test]
fn parsing_resumes_after_any_item() {
    let text = SLIPS.iter().map(|(slip, _)| format!("{slip}\n{BEFORE}")).collect::<String>();
    let items = parse(&text);
    for (index, item) in items.iter().enumerate() {
        assert_eq!(parse_from(&text, item.end, &mut Default::default()), items[index + 1..]);
    }
}

#[test]
fn a_horizon_is_near_unless_the_end_of_the_text_matters() {
    let horizons = |text| parse(text).iter().map(|item| item.horizon).collect::<Vec<_>>();
    assert_eq!(horizons("let x = a let y = b"), [17, u32::MAX]);
    assert_eq!(horizons("let x = a {- {- -} let y = b"), [u32::MAX; 2]);
    assert_eq!(horizons("let x = a {- --} let y = b"), [u32::MAX; 2]);
}
