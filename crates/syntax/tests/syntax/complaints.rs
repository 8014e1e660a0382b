use crate::problems;
use sizewise_syntax::Problem;
use std::fmt::Write;

/// The first quick fix of each of these gives a text with no problem.
const MENDABLE: &[&str] = &[
    "data Nat { zero\n  succ (n : Nat) }",
    "data Nat : Set\n{ zero : Nat\n  succ : Nat -> Nat }",
    "fun f : A\n{ f a = b\n  f (c d) = e }",
    "fun f : A { f = g (a ; f b = c }",
    "fun f : A { f = (g (a b) }",
    "fun f : A { f = a",
    "let x = (a]",
    "let x = a) b",
    "let x = a -}",
    "let x : A =",
    "let x := a",
    "fun f :: A { }",
    "let x = \\ y => y",
    "let x = λ y. y",
    "let x = fun y -> y",
    "fun f : A { f x -> x }",
    "data B { t | f }",
    "data T { a | b (x : T) | c }",
    "let x : Type = A",
    "let x = |j|<|i| -> A",
    "let x = -1",
    "def f : A { }",
    "fun f : A { };",
    "fun f : A –> B × C −> D { }",
    "— a remark",
    "let x ： A = a",
    "let x = a \u{7}",
    "let x = a \u{1f600} b",
    "let x = a :: b",
    "let x = a < b",
    "let x = f (+ 1)",
    "let x = i - 1",
    "import Prelude let x = a == b == c",
    "infixl 10 <+> = plus",
];

const OTHERS: &[&str] = &[
    "fun eval : A { }",
    "fun f : A { f data = a }",
    "fun f (x : A) : B { }",
    "fun f : A { f x.hd = a }",
    "f : A -> B",
    "data D { } import Prelude",
    "import",
    "let x = a ⊕ b",
    "let x = a <+> b",
    "infixl 6 -> = arrow",
    "data D { } infixl <+> = plus",
    "mutual { infixl 6 <+> = plus }",
    "infixl 5 <+ = l infixr 5 +> = r let x = a <+ b +> c",
    "import Prelude let x = a + * b",
    "let x = f if a then b else c",
    "mutual fun f : A { }",
    "mutual { fun f : A { }",
    "eval",
    "record R { a ; b }",
    "let x = f \\ y -> y",
    "let x = f (a : A)",
    "let x = (a : A)",
    "let x = let y = a",
    "let x = a in x",
    "let x = A & (y : B) -> C",
    "let x = \"text\"",
    "let x = 4294967296",
    "{- a remark",
];

fn mended(text: &str, problem: &Problem) -> Option<String> {
    let mut text = text.to_string();
    for edit in problem.fixes.first()?.edits.iter().rev() {
        text.replace_range(edit.span.start as usize..edit.span.end as usize, &edit.text);
    }
    Some(text)
}

#[test]
fn quick_fixes_mend() {
    for text in MENDABLE {
        let mended = mended(text, &problems(text)[0]).expect(text);
        assert_eq!(problems(&mended), [], "{mended}");
    }
}

#[test]
fn messages() {
    let mut all = String::new();
    for text in MENDABLE.iter().chain(OTHERS) {
        let [problem] = &problems(text)[..] else { panic!("not one problem: {text}") };
        let (start, end) = (problem.span.start as usize, problem.span.end as usize);
        let marked = format!("{}«{}»{}", &text[..start], &text[start..end], &text[end..]).replace('\u{7}', "␇");
        let help = problem.help.as_ref().expect("a next step");
        writeln!(all, "{marked}\n    {}: {}\n    help: {help}", problem.code, problem.message).unwrap();
        if let Some(mended) = mended(text, problem) {
            writeln!(all, "    {}: {mended:?}", problem.fixes[0].title).unwrap();
        }
        all.push('\n');
    }
    insta::assert_snapshot!(all);
}
