use super::{apply, check, errors, gallery, right_hand_sides};

const TYPES: &str = "data Empty { }
data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
data Eq (A : Set) (a : A) : A -> Set { refl : Eq A a a }
data Vec : Nat -> Set { vnil : Vec zero ; vcons [n : Nat] (b : Bool) (v : Vec n) : Vec (succ n) }
data N +(i : Size) { z ; s [j < i] (n : N j) }
sized data Old : Size -> Set { stop : [i : Size] -> Old $i ; go : [i : Size] -> Old i -> Old $i }
cofun Stream : -(i : Size) -> Set { Stream i = {j < i} -> Nat & Stream j }
cofun Plain : -(i : Size) -> Set { Plain i = [j < i] -> Nat & Plain j }
";

/// A declaration, the start of the title of an action on its first hole, and what that makes of it.
const ACTIONS: &[[&str; 3]] = &[
    ["fun f : Nat -> Nat { f n = ? }", "Split `n`", "fun f : Nat -> Nat { f zero = ? ; f (succ n) = ? }"],
    [
        "fun f : List Nat -> Nat\n{ f (cons x xs) = ?\n; f nil = 0\n}",
        "Split `xs`",
        "fun f : List Nat -> Nat\n{ f (cons x nil) = ?\n; f (cons x (cons x' xs)) = ?\n; f nil = 0\n}",
    ],
    [
        "let f (b : Bool) : Nat = succ ?",
        "Split `b`",
        "let f (b : Bool) : Nat = succ (case b { true -> ? ; false -> ? })",
    ],
    [
        "let f (m : Nat) : Nat = case m { zero -> 0 ; succ k -> ? }",
        "Split `k`",
        "let f (m : Nat) : Nat = case m { zero -> 0 ; succ zero -> ? ; succ (succ n) -> ? }",
    ],
    ["fun f : Empty -> Nat { f e = ? }", "Split `e`", "fun f : Empty -> Nat { f () }"],
    [
        "fun f : (a, b : Nat) -> Eq Nat a b -> Eq Nat b a { f a b p = ? }",
        "Split `p`",
        "fun f : (a, b : Nat) -> Eq Nat a b -> Eq Nat b a { f a _ refl = ? }",
    ],
    ["fun f : Vec 1 -> Bool { f v = ? }", "Split `v`", "fun f : Vec 1 -> Bool { f (vcons _ b v) = ? }"],
    [
        "fun f : [i : Size] -> N i -> Nat { f i n = ? }",
        "Split `n`",
        "fun f : [i : Size] -> N i -> Nat { f i z = ? ; f i (s j n) = ? }",
    ],
    [
        "fun f : [i : Size] -> Old i -> Nat { f i o = ? }",
        "Split `o`",
        "fun f : [i : Size] -> Old i -> Nat { f i (stop (j < i)) = ? ; f i (go (j < i) o) = ? }",
    ],
    [
        "cofun f : {i : Size} -> Stream i -> Stream i { f xs = ? }",
        "Split `xs`",
        "cofun f : {i : Size} -> Stream i -> Stream i { f (n, xs) = ? }",
    ],
    [
        "cofun f : [i : Size] -> Plain i -> Plain i { f i xs j = ? }",
        "Split `xs`",
        "cofun f : [i : Size] -> Plain i -> Plain i { f i xs j = case xs j { (n, xs') -> ? } }",
    ],
    ["let f : Nat -> Bool -> Nat = ?", "Introduce a lambda", "let f : Nat -> Bool -> Nat = \\ n b -> ?"],
    ["fun f : Nat -> Bool -> Nat { f n = ? }", "Take `b`", "fun f : Nat -> Bool -> Nat { f n b = ? }"],
    ["let p : List (Nat & Nat) = cons ? nil", "Introduce a pair", "let p : List (Nat & Nat) = cons (?, ?) nil"],
    [
        "cofun f : {i : Size} -> Stream i { f = 0, ? }",
        "Introduce a pair",
        "cofun f : {i : Size} -> Stream i { f = 0, ?, ? }",
    ],
    [
        "cofun f : [i : Size] -> Plain i { f i = ? }",
        "Introduce a delay",
        "cofun f : [i : Size] -> Plain i { f i = \\ j -> ? }",
    ],
    ["let p : Eq Nat 1 1 = ?", "Introduce a constructor", "let p : Eq Nat 1 1 = refl"],
    ["fun f : Bool -> Nat { f true = ? }", "Add the missing", "fun f : Bool -> Nat { f true = ? ; f false = ? }"],
    [
        "let f (b : Bool) : Nat = case b { true -> ? }",
        "Add the missing",
        "let f (b : Bool) : Nat = case b { true -> ? ; false -> ? }",
    ],
];

#[test]
fn an_action_gives_the_text_that_one_would_write() {
    for [before, title, after] in ACTIONS {
        let source = [TYPES, before].concat();
        let fixes = check(&source).holes.remove(0).fixes;
        let fix = fixes.iter().find(|fix| fix.title.starts_with(title));
        let changed = apply(fix.unwrap_or_else(|| panic!("no \"{title}\" in {before}, but {fixes:?}")), &source);
        assert_eq!(&changed[TYPES.len()..], *after);
    }
}

#[test]
fn what_cannot_check_is_not_offered() {
    for (text, title) in [
        ("fun f : [n : Nat] -> Nat { f n = ? }", "Split"),
        ("fun f : [i : Size] -> Plain i { f i = ? }", "Introduce a delay"),
        ("fun f : {i : Size} -> Stream i -> Nat { f xs = ? }", "Split"),
        ("let p (n : Nat) : Eq Nat n 1 = ?", "Introduce"),
        ("let f (b : Bool) : Nat = case b { true -> ? ; false -> 0 }", "Split"),
    ] {
        let fixes = check(&[TYPES, text].concat()).holes.remove(0).fixes;
        assert!(fixes.iter().all(|fix| !fix.title.starts_with(title)), "{text} has {fixes:?}");
    }
}

/// Applies each action of the first hole, and of the first hole of what that gives. Counts them.
fn follow(source: &str, depth: usize) -> usize {
    let fixes = check(source).holes.into_iter().next().map(|hole| hole.fixes).unwrap_or_default();
    let step = |fix| {
        let changed = apply(fix, source);
        let gaps =
            |text: &str| check(text).diagnostics.iter().filter(|it| it.code == "assumption/missing-case").count();
        assert_eq!(errors(&changed), [], "after \"{}\" in\n{changed}", fix.title);
        assert!(!fix.title.starts_with("Split") || gaps(&changed) <= gaps(source), "a case is lost in\n{changed}");
        1 + if depth > 1 { follow(&changed, depth - 1) } else { 0 }
    };
    fixes.iter().map(step).sum()
}

#[test]
fn every_action_leaves_a_text_that_checks() {
    let mut applied = ACTIONS.iter().map(|[before, ..]| follow(&[TYPES, before].concat(), 2)).sum::<usize>();
    for example in gallery() {
        for (body, end) in right_hand_sides(&example) {
            let source = [&example[..body.start], "?", &example[body.end..end]].concat();
            applied += if errors(&source).is_empty() { follow(&source, 2) } else { 0 };
        }
    }
    assert!(applied > 500, "only {applied} actions were offered");
}

#[test]
fn actions_use_the_notation_of_the_library() {
    for [before, title, after] in [
        ["fun f : List Nat -> Nat { f ys = ? }", "Split `ys`", "{ f nil = ? ; f (x :: xs) = ? }"],
        ["cofun f : Stream Nat -> Stream Nat { f s = ? }", "Split `s`", "{ f (h :: s) = ? }"],
        ["cofun f : Stream Nat { f = map succ ? }", "Introduce a constructor", "{ f = map succ (? :: ?) }"],
        [
            "fun f : Maybe Nat -> List Nat { f m = 1 :: ? }",
            "Split `m`",
            "1 :: (case m { nothing -> ? ; (just x) -> ? }) }",
        ],
    ] {
        let source = format!("import Prelude\n{before}");
        let fixes = check(&source).holes.remove(0).fixes;
        let fix = fixes.iter().find(|fix| fix.title.starts_with(title));
        let changed = apply(fix.unwrap_or_else(|| panic!("no \"{title}\" in {before}, but {fixes:?}")), &source);
        assert!(changed.ends_with(after), "{changed}");
        follow(&source, 2);
    }
}

#[test]
fn a_goal_has_the_most_room_that_its_sizes_allow() {
    let report = check(
        "import Prelude
         fun more : Nat -> Nat { more n = n + ? }
         let longer : List Nat = [1] ++ ?
         cofun sums : Stream Nat { sums = 0 :: zipWith (+) sums ? }
         fun within : {i : Size} -> Nat i -> Nat $i { within n = succ ? }
         let open = succ ?
         let user : Nat 1 = open",
    );
    let goals: Vec<_> = report.holes.iter().filter_map(|it| it.goal.as_deref()).collect();
    assert_eq!(goals, ["Nat", "List Nat", "Stream Nat j", "Nat i", "Nat 0"]);
    assert!(report.diagnostics.iter().all(|it| it.code == "assumption/hole"));
}
