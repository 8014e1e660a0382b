use super::{Run, assert_texts};
use sizewise_analysis::report::ValueStatus::Stuck;

#[test]
fn clauses_are_tried_in_order_and_may_differ_in_length() {
    assert_texts(
        "fun pick : Nat -> Nat -> Nat -> Nat { pick zero = \\ a -> add a ; pick n zero b = b ; pick n a = \\ b -> n }
         eval let a : Nat = pick 0 2 3 --> 5
         eval let b : Nat = pick 1 0 3 --> 3
         eval let c : Nat = let partial = pick 7 in add (partial 1 0) (partial 0 1) --> 8",
    );
}

#[test]
fn only_what_is_needed_is_evaluated() {
    assert_texts(
        "fun constant : Nat -> Nat -> Nat { constant a b = a }
         eval let a : Nat = constant 1 (spin 0) --> 1
         eval let b : Nat = length (cons unknown nil) --> 1
         data Both { both (one : Nat) (other : Nat) }
         fun noBoth : Both {}
         fun ignore : Both -> Nat { ignore (both x y) = 4 }
         eval let c : Nat = ignore noBoth --> 4
         fun swap : Both -> Both { swap (both x y) = both y x }
         fun inspect : Both -> Bool { inspect (both zero y) = true ; inspect (both (succ x) y) = false }
         eval let d : Bool = inspect (swap (both unknown 0)) --> true",
    );
}

#[test]
fn copatterns_are_shared_and_meet_constructor_patterns() {
    assert_texts(
        "record Flow -(i : Size) { flow (hd : Nat) (tl : [j < i] -> Flow j) } fields hd, tl
         cofun plus : [i : Size] -> |i| -> Flow i -> Flow i -> Flow i
         { plus i (flow a s) t .hd = add a (t .hd) ; plus i (flow a s) t .tl j = plus j (s j) (t .tl j) }
         cofun fibs : [i : Size] -> |i| -> Flow i
         { fibs i .hd = 0 ; fibs i .tl j .hd = 1 ; fibs i .tl j .tl k = plus k (fibs k) (fibs j .tl k) }
         fun at : Nat -> Flow # -> Nat { at zero s = s .hd ; at (succ n) s = at n (s .tl #) }
         eval let a : Nat = at 100 (fibs #) --> 354224848179261915075",
    );
}

#[test]
fn a_stuck_value_names_its_cause_and_keeps_its_items() {
    let run = Run::with_errors(
        "fun partial : Nat -> Nat { partial zero = zero }
         fun wrong : Nat -> Nat { wrong n = true }
         fun open : Nat -> Nat { open n = ? }
         trustme fun itself : Nat { itself = add itself 1 }
         trustme let leak [n : Nat] : Nat = n
         eval let a : List Nat = cons 1 (cons unknown nil)
         eval let b : List Nat = cons 1 (countdown (partial 1))
         eval let c : List Nat = cons 1 (cons (wrong 1) nil)
         eval let d : List Nat = cons 1 (cons (open 1) nil)
         eval let e : List Nat = cons 1 (cons itself nil)
         eval let f : List Nat = cons 1 (cons (leak 1) nil)
         eval let g : Nat & Nat & Nat = 1, unknown, 3",
        10,
    );
    let causes =
        [("a", "`unknown`"), ("b", "`partial`"), ("c", "`wrong`"), ("d", "`open`"), ("e", "itself"), ("f", "`leak`")];
    for (name, cause) in causes {
        let value = run.value(name);
        assert_eq!((value.status, value.text.as_str(), run.items(name)), (Stuck, "[1, ?]", vec!["1".into()]), "{name}");
        assert!(value.note.as_ref().is_some_and(|note| note.contains(cause)), "{value:?}");
    }
    assert_eq!((run.value("g").status, run.value("g").text.as_str()), (Stuck, "(1, ?, 3)"));
}

#[test]
fn a_value_cast_to_a_wrong_type_gets_stuck() {
    let run = Run::new(
        "trustme let cast [A, B : Set] (a : A) : B = a
         eval let a : Nat = cast Bool (Nat -> Nat) true 1
         eval let b : Bool = isZero (cast (Nat -> Nat) Nat (add 1))
         eval let c : Nat = length (cast Bool (List Nat) true)
         eval let d : Nat = first # (cast Nat (Stream Nat #) 1)
         eval let e : Nat = add (succ (cast Bool Nat true)) 1",
    );
    for eval in &run.report.evals {
        assert_eq!(eval.value.status, Stuck, "{eval:?}");
    }
}

#[test]
fn an_absurd_clause_never_fires_but_its_value_exists() {
    assert_texts(
        "data Empty {}
         data Proof : Bool -> Set { refuted (why : Empty -> Nat) : Proof true ; open : Proof false } fields why
         fun trivial : Proof true { trivial .why () }
         fun isOpen : [b : Bool] -> Proof b -> Bool { isOpen .false open = true ; isOpen .true (refuted f) = false }
         eval let a : Bool = isOpen true trivial --> false
         fun Evidence : Bool -> Set { Evidence true = Empty ; Evidence false = Nat }
         fun read : (b : Bool) -> Evidence b -> Nat { read true () ; read false n = n }
         eval let b : Nat = read false 6 --> 6",
    );
}

#[test]
fn thunks_closures_and_waiting_tests_keep_any_number_of_variables() {
    for count in 1..=11 {
        let names: Vec<_> = (1..=count).map(|at| format!("x{at}")).collect();
        let numbers: Vec<_> = (1..=count).map(|at| at.to_string()).collect();
        let list = names.iter().rfold("nil".to_owned(), |rest, name| format!("cons {name} ({rest})"));
        assert_texts(&format!(
            "let later (f : Nat -> List Nat) : List Nat = f (length (countdown 2))
             let f ({} : Nat) : List Nat = later (\\ n -> case n {{ zero -> nil ; (succ m) -> case isZero m {{ true -> nil ; false -> {list} }} }})
             eval let a : Maybe (List Nat) = just (f {}) --> just [{}]",
            names.join(", "),
            numbers.join(" "),
            numbers.join(", ")
        ));
    }
}
