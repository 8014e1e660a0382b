use crate::{codes, shape};
use sizewise_syntax::ast::{Argument, ExprKind};
use sizewise_syntax::{TokenClass, parse_expression, tokens};

fn terms(cases: &[(&str, &str)]) {
    for (text, wanted) in cases {
        assert_eq!(shape::expr(&parse_expression(text, &Default::default()).expect(text)), *wanted, "{text}");
    }
}

fn files(cases: &[(&str, &str)]) {
    for (text, wanted) in cases {
        assert_eq!((shape::file(text).as_str(), codes(text)), (*wanted, vec![]), "{text}");
    }
}

#[test]
fn operators_bind_in_their_order() {
    terms(&[
        ("f $i $ $j", "(f ($ i) ($ ($ j)))"),
        ("g x .hd y", "(g x .hd y)"),
        ("x. hd", "(x .hd)"),
        ("(f a) b", "((f a) b)"),
        ("List.nil", "List.nil"),
        ("2 * 3 * f i + j", "((2 * (3 * (f i))) + j)"),
        ("A & B & C -> D -> E", "((A & (B & C)) -> (D -> E))"),
        ("A -> B & C", "(A -> (B & C))"),
        ("(x : A) & B -> C", "(([x : A] & B) -> C)"),
        ("i + j -> k", "(i + (j -> k))"),
        ("f a <| g <| b", "((f a) (g b))"),
        ("a |> f |> g", "((g f) a)"),
        ("-> A", "A"),
    ]);
}

#[test]
fn bodies_swallow_commas_and_codomains_do_not() {
    terms(&[
        ("a, b, c", "(a, (b, c))"),
        (r"\ x -> a, b", "(fn x => (a, b))"),
        (r"a, \ x -> b, c", "(a, (fn x => (b, c)))"),
        ("A -> B, C", "((A -> B), C)"),
        (r"f <| \ x -> a, b", "(f (fn x => (a, b)))"),
        ("let x = a, b in c, d", "(let x = (a, b) in (c, d))"),
        ("case a, b : T { (x, y) -> c, d }, e", "((case (a, b) : T {(x, y) => (c, d)}), e)"),
    ]);
}

#[test]
fn brackets_open_binders_only_before_a_binding() {
    terms(&[
        ("(x, y : A) [i < #] {j <= i} -> B", "([x,y : A] .[i < Infinity] {j <= i} -> B)"),
        ("(x y : A) -> B", "([x,y : A] -> B)"),
        ("(x, y) -> B", "((x, y) -> B)"),
        ("[F a] -> [A] & B", "(.(F a) -> (.A & B))"),
        ("{j < i} & (_ : A) & B", "({j < i} & ([_ : A] & B))"),
        ("++(A : Set) -(i : Size) -> ^B -> *C -> .D -> E", "(++[A : Set] -[i : Size] -> (^B -> (*C -> (.D -> E))))"),
        ("+ A & B -> C", "((+A & B) -> C)"),
        ("[i : Size] |i, $j| -> |i| <= |j| -> A", "(.[i : Size] |i,($ j)| -> (|i|<=|j| -> A))"),
    ]);
}

#[test]
fn atoms_and_sorts() {
    terms(&[
        ("F Set i", "(F Set i)"),
        ("Set $i -> CoSet i", "((Set ($ i)) -> (CoSet i))"),
        ("max i j (k + 1)", "(max: i j (k + 1))"),
        ("F <a, b : A>", "(F (just (a, b) : A))"),
        ("f @A @$i @_ @Set ? _", "(f @A @($ i) @Wildcard @Set Hole Wildcard)"),
        (r"\ @i _ @_ x -> x", "(fn @i _ @_ x => x)"),
        ("f record { hd = a; tl i j = b; }", "(f (record hd = a; tl = (fn i j => b)))"),
        (
            "let [i] = 0 in let +(x : A) = a in let [j : Size] = i in x",
            "(let .i = 0 in (let +x : A = a in (let .j : Size = i in x)))",
        ),
        ("let f (x : A) [i < j] : B = x in f", "(let f [x : A] .[i < j] : B = x in f)"),
    ]);
}

#[test]
fn what_the_grammar_lacks_is_refused() {
    let refused = [
        "(F <a : A>)",
        "(x : A) (y : B) & C",
        "A & (x : B) -> C",
        "A & +B -> C",
        "|j|<|i| -> A",
        "+A",
        "Set 1 2",
        r"\ -> a",
        "case x { a -> b ;; c -> d }",
        "case x { a -> b } -> C",
        "",
    ];
    for text in refused {
        assert!(parse_expression(text, &Default::default()).is_err(), "{text}");
    }
}

#[test]
fn patterns() {
    let cases = [
        ("x _ 3 () @i @_", "x Wildcard 3 Absurd @i @Wildcard"),
        (".hd .(zero) .Set .$i (.succ n)", ".hd (dot zero) (dot Set) (dot ($ i)) (.succ n)"),
        ("$i ($ $j)", "($ i) ($ ($ j))"),
        ("(j < i) (i > k) ($i > l) ((i + 1) > m) (# > n)", "(j < i) (k < i) (l < ($ i)) (m < (i + 1)) (n < Infinity)"),
        ("(c a, d, e)", "((c a), (d, e))"),
        ("x <| c a <| d b", "x (c a (d b))"),
        ("<| x <| y", "x y"),
    ];
    for (text, wanted) in cases {
        files(&[(&format!("fun f : T {{ f {text} }}"), &format!("fun f : T {{f {wanted}}}"))]);
    }
    terms(&[("case n { succ m -> m; a, b -> a; () }", "(case n {(succ m) => m; (a, b) => a; Absurd})")]);
}

#[test]
fn declarations() {
    files(&[
        ("", ""),
        ("cofun f : A { ; f = a, b ;; f x ; }", "cofun f : A {f = (a, b); f x}"),
        ("fun f : A {} eval let x = f let y = x", "fun f : A {} / eval let x = f / let y = x"),
        (
            "sized codata S (+ A : Set) : Size -> Set { c (h : A) : S } fields h, t",
            "sized Codata S ++[A : Set] : (Size -> Set) {c [h : A] : S} h t",
        ),
        ("let x = a record R { r }", "let x = a / Record R {r}"),
        ("pattern p x y = c x, y", "pattern p x y = ((c x), y)"),
        ("fail check let x = let y = a in y", "Fail {Check {let x = (let y = a in y)}}"),
        (
            "trustme { let x = a let y = b } mutual { data D {} mutual {} }",
            "TrustMe {let x = a / let y = b} / mutual {Data D {} / mutual {}}",
        ),
        ("let x =\nlet y = a\nin y", "let x = (let y = a in y)"),
    ]);
}

#[test]
fn braces_are_hidden_binders_or_bodies() {
    files(&[
        ("data U { u : U }", "Data U {u : U}"),
        ("data U {A : Set} { u : U }", "Data U {A : Set} {u : U}"),
        (
            "data N {i : Size} {j < i} : Set { s {k < j} (n : N) }",
            "Data N {i : Size} {j < i} : Set {s {k < j} [n : N]}",
        ),
        ("fun f : {A : Set} -> A { f = a }", "fun f : ({A : Set} -> A) {f = a}"),
        ("let f {i : Size} = case i { j < i -> j }", "let f {i : Size} = (case i {(j < i) => j})"),
    ]);
}

#[test]
fn comments_end_where_miniagda_ends_them_and_nest_only_otherwise() {
    terms(&[
        ("a -- b\nc", "(a c)"),
        ("a {--} b {- c ---} d", "(a b d)"),
        ("a {- b --} c -} d", "(a d)"),
        ("a {-- b --} c", "(a c)"),
        ("a {-- b --} c {-- d --} e", "(a e)"),
        ("a {- b {- c -} d", "(a d)"),
        ("a {- b {- c -} d -- -}", "(a d)"),
        ("a {- b {- c -} d {- e -} é“ -} f", "(a f)"),
        ("a {- {- -} b {- {- -} c -} d", "(a b d)"),
    ]);
}

#[test]
fn typeset_text_reads_as_typed_text() {
    terms(&[
        ("[i ≤ ∞] → ℕ", "(.[i <= Infinity] -> ℕ)"),
        ("λx′ a’ x₁→ﬁb x″", "(fn x' a' x₁ => (fib x''))"),
        ("cafe\u{301} ze\u{200b}ro\u{a0}\u{feff}b", "(café zero b)"),
    ]);
}

#[test]
fn spans_cover_their_text_with_and_without_parentheses() {
    let text = " ((f (é + 1))) ";
    let term = parse_expression(text, &Default::default()).unwrap();
    assert_eq!((term.span.text(text), term.outer.text(text)), ("f (é + 1)", text.trim()));
    let ExprKind::Apply(_, arguments) = term.kind else { panic!("not an application") };
    assert!(matches!(&arguments[..], [Argument::Explicit(sum)] if sum.span.text(text) == "é + 1"));
}

#[test]
fn tokens_are_classified() {
    use TokenClass::*;
    let text = "let N.z → 12 -- c";
    let found: Vec<_> = tokens(text).into_iter().map(|(span, class)| (span.text(text), class)).collect();
    let wanted =
        [("let", Keyword), ("N", Name), (".", Symbol), ("z", Name), ("→", Symbol), ("12", Numeral), ("-- c", Comment)];
    assert_eq!(found, wanted);
}
