//! Operators, list literals, conditionals and the other forms that MiniAgda lacks.

use crate::{codes, shape};
use sizewise_syntax::ast::DeclKind;
use sizewise_syntax::limits::NESTING;
use sizewise_syntax::{Notation, imports, parse, parse_from, with_large_stack};

/// The shape of each term after the header.
fn terms(header: &str, cases: &[(&str, &str)]) {
    for (term, wanted) in cases {
        let text = format!("{header}\nlet it = {term}");
        assert_eq!(codes(&text), [""; 0], "{term}");
        assert_eq!(shape::file(&text).rsplit_once("let it = ").expect(term).1, *wanted, "{term}");
    }
}

#[test]
fn operators_group_by_their_fixities() {
    terms(
        "import Prelude infix 4 ≡ = same",
        &[
            ("a + b * c - d", "(- (+ a (* b c)) d)"),
            ("a :: b ++ c :: d", "(:: a (++ b (:: c d)))"),
            ("2 * f x ^ y ^ z", "(* 2 (^ (f x) (^ y z)))"),
            ("a<b||c>=d&&e≤f", "(|| (< a b) (&& (>= c d) (<= e f)))"),
            ("a + b ≡ c & D -> E", "(((≡ (+ a b) c) & D) -> E)"),
            ("f <| a + b, c", "((f (+ a b)), c)"),
            ("i+$j", "(+ i ($ j))"),
            (r"f ∘ \ x -> x + 1", "(∘ f (fn x => (+ x 1)))"),
            ("List.map Other.c", "(List.map Other.c)"),
        ],
    );
    terms(
        "infixl 4 <$> = f infixr 4 .|. = g",
        &[("a <$> b <$> c + d", "((<$> (<$> a b) c) + d)"), ("a .|. b", "(.|. a b)")],
    );
}

#[test]
fn the_symbols_of_the_language_keep_their_places_among_operators() {
    terms(
        "import Prelude infix 4 ≡ = same",
        &[
            ("(j < i) [k <= j] -> A", "([j < i] .[k <= j] -> A)"),
            ("(a < b) && [c < d] == e", "(&& (< a b) (== ([,] (< c d) []) e))"),
            (
                "++(A : Set) -(i : Size) -> (+A -> B) -> -C -> D",
                "(++[A : Set] -[i : Size] -> ((+A -> B) -> (-C -> D)))",
            ),
            ("|i + 1| < |j| -> F <a : A> -> B", "(|(+ i 1)|<|j| -> ((F (just a : A)) -> B))"),
            ("case a < b : Bool { c -> d }", "(case (< a b) : Bool {c => d})"),
            ("[A] -> xs ≡ [a] -> B", "(.A -> ((≡ xs ([,] a [])) -> B))"),
        ],
    );
}

#[test]
fn sections_lack_an_operand() {
    terms(
        "import Prelude",
        &[
            ("(+)", "+"),
            ("(2 *)", "(* 2)"),
            ("(- f a)", "(fn (x) => (- (x) (f a)))"),
            ("f (< p) (::)", "(f (fn (x) => (< (x) p)) ::)"),
        ],
    );
}

#[test]
fn lists_conditionals_and_binders_need_no_import() {
    terms(
        "",
        &[
            (r"f [] [\ x -> a, (b, c)]", "(f [] ([,] (fn x => a) ([,] (b, c) [])))"),
            (
                "if a then let x = b in x else if c then d else e, f",
                "((case a {true => (let x = b in x); false => (case c {true => d; false => e})}), f)",
            ),
            ("let (a, b) : T = p in a, b", "(case p : T {(a, b) => (a, b)})"),
            (r"\ {A : Set} (x y : A) z -> x", "(fn @A:Set x:A y:A z => x)"),
            (r"\ x (a, b) y -> a", "(fn x (x) => (case (x) {(a, b) => (fn y => a)}))"),
        ],
    );
}

#[test]
fn patterns_have_operators_and_lists() {
    let text = "import Prelude fun f : T { f [] [a, c b] (x :: succ y :: ys, List.nil) (j < i) }";
    let wanted = "import Prelude / fun f : T {f [] ([,] a ([,] (c b) [])) ((:: x (:: (succ y) ys)), List.nil) (j < i)}";
    assert_eq!(shape::file(text), wanted);
}

#[test]
fn an_eval_may_be_bare() {
    let text = "eval a eval let x = b in x\neval let y = c\neval \\ z -> z fail eval [d]";
    assert_eq!(
        shape::file(text),
        "eval a / eval (let x = b in x) / eval let y = c / eval (fn z => z) / Fail {eval ([,] d [])}"
    );
}

#[test]
fn the_new_words_are_names_wherever_miniagda_has_them_so() {
    for (text, wanted) in [
        ("let import = a let x = import Prelude", "let import = a / let x = (import Prelude)"),
        ("let x = infixl 6 + infix", "let x = ((infixl 6) + infix)"),
        ("fun if : T { if true then else = then }", "fun if : T {if true then else = then}"),
        ("fun f : T { f then else = if a then b else c }", "fun f : T {f then else = (if a then b else c)}"),
        ("fun f : T { f (if c then e) = else }", "fun f : T {f (if c then e) = else}"),
        ("let f (then, else : A) = else let g = a", "let f [then,else : A] = else / let g = a"),
        ("data T { then } let x = if a then b else c", "Data T {then} / let x = (if a then b else c)"),
        ("let if = a let x = if b then c else d", "let if = a / let x = (case b {true => c; false => d})"),
    ] {
        assert_eq!((shape::file(text).as_str(), codes(text)), (wanted, vec![]));
    }
}

#[test]
fn a_long_chain_is_not_nesting() {
    with_large_stack(|| {
        let many = vec!["a"; 3 * NESTING];
        for term in [format!("[{}]", many.join(", ")), many.join(" + "), many.join(" :: "), many.join(" * b || ")] {
            assert_eq!(codes(&format!("import Prelude eval {term}")), [""; 0]);
        }
        let wide = format!("({}", "a + ".repeat(100));
        let deep = format!(
            "import Prelude eval {}a{}",
            "(".repeat(NESTING / 2),
            format!("{})", wide.replace('(', " + ") + "a").repeat(NESTING / 2)
        );
        assert_eq!(codes(&deep), ["limit/nesting"]);
    });
}

#[test]
fn an_operator_is_forgotten_although_an_earlier_declaration_names_then() {
    let (text, mut notation) = ("data D { then }\nlet a = b < c\ninfix 4 < = less", Notation::default());
    let items = parse_from(text, 0, &mut notation);
    assert_eq!(items[1].problems[0].code, "syntax/unknown-operator");
    assert_eq!(parse_from(text, items[0].end, &mut notation), items[1..]);
}

#[test]
fn a_foreign_comment_is_not_closed_in_another_declaration() {
    let items = parse("let a = map (* 3) xs\nlet b = (2 *)");
    assert!(items[0].problems[0].fixes.is_empty());
}

#[test]
fn parsing_resumes_with_the_notation_of_that_place() {
    let text = "import Bool import Nat let a = b ⊕ c + d infixr 1 ⊕ = f infixr 6 + = g let e = b ⊕ c + d + e
        let x = if a then b else c data T { then } let y = if a then b else c";
    let mut notation = Notation::default();
    let items = parse_from(text, 0, &mut notation);
    for (index, item) in items.iter().enumerate().rev() {
        assert_eq!(parse_from(text, item.end, &mut notation), items[index + 1..]);
    }
    notation.end_text();
    let later = parse_from("import List eval a ⊕ b + c + d :: e", 0, &mut notation);
    assert_eq!(shape::decl(&later[1].decl), "eval (⊕ a (:: (+ b (+ c d)) e))");
}

#[test]
fn imports_are_those_at_the_top() {
    let text = "-- import Eq\nimport Nat import Nowhere {- -} import List import Nat data D { } import Eq";
    assert_eq!(imports(text).iter().map(|module| module.name).collect::<Vec<_>>(), ["Nat", "List"]);
    assert_eq!(parse(text).iter().filter(|item| matches!(item.decl.kind, DeclKind::Import(_))).count(), 4);
}
