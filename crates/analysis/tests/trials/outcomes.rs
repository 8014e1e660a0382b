//! What a trial reports, and which definitions get one.

use super::{check, trial_in};
use sizewise_analysis::report::{Outcome, Trial, ValueStatus, Verdict};

#[track_caller]
fn trial(source: &str) -> Trial {
    let report = check(source);
    let problems = format!("{:#?}", report.diagnostics);
    trial_in(report).unwrap_or_else(|| panic!("no trial for {source}\n{problems}"))
}

#[track_caller]
fn loops(source: &str, summary: &str) {
    let trial = trial(source);
    assert_eq!((trial.outcome, &*trial.summary), (Outcome::Loops, summary));
}

#[track_caller]
fn runs(source: &str) -> Trial {
    let trial = trial(source);
    assert_eq!(trial.outcome, Outcome::Ran, "{}", trial.summary);
    trial
}

const PROCESSORS: &str = "data SP -(A : Set) ++(B : Set) -(i : Size) +(j : Size)
    { get {j' < j} (react : A -> SP A B i j') ; put (output : B) (next : {i' < i} -> SP A B i' #) }\n";
const CODATA: &str =
    "sized codata S : Size -> Set { more : [i : Size] -> (hd : Nat) -> (tl : S i) -> S $i } fields hd, tl\n";

#[test]
fn the_smallest_input_that_loops_is_shown_as_a_chain() {
    loops("fun f : Nat -> Nat -> Nat { f 0 n = n ; f (succ m) n = f n (succ m) }", "`f 1 1` calls `f 1 1`.");
    loops("fun f : Nat -> Nat { f 9 = f 9 ; f n = n }", "`f 9` calls `f 9`.");
    loops(
        "fun f : Nat -> Nat { f 0 = f 1 ; f 1 = f 2 ; f n = f 1 }",
        "`f 0` never ends, since `f 1` calls `f 2`, which calls `f 1`.",
    );
    loops("fun f : Nat -> Nat { f = \\ n -> case n { zero -> 0 ; (succ m) -> f n } }", "`f 1` calls `f 1`.");
    loops("fun f : Nat -> Nat { f 0 = 0 ; f (succ n) = f (f (succ n)) }", "`f 1` calls `f 1`.");
    loops("data Unit { unit }\nfun f : Nat -> Unit { f n = f n }", "`f 0` calls `f 0`.");
    loops("data Empty {}\nfun f : Empty { f = f }", "`f` calls `f`.");
    loops(
        "mutual { fun f : Nat -> Bool { f 0 = true ; f n = g n } fun g : Nat -> Bool { g n = not (f n) } }",
        "`f 1` calls `g 1`, which calls `f 1`.",
    );
}

#[test]
fn a_long_circle_is_cut_short() {
    let trial = trial("fun f : Nat -> Nat { f 20 = f 0 ; f n = f (succ n) }");
    assert_eq!(trial.chain, ["f 0", "f 1", "f 2", "f 3", "f 4", "f 5", "…"]);
    assert!(trial.summary.ends_with("`f 5`, which in the end leads back to `f 0`."), "{}", trial.summary);
}

#[test]
fn arguments_are_compared_by_value() {
    loops("fun f : Nat -> Nat -> Nat { f 0 n = 0 ; f m n = f (minus m n) n }", "`f 1 0` calls `f 1 0`.");
    loops(
        "fun f : List Nat -> List Nat { f nil = nil ; f (cons p xs) = append (f (filter (le p) (cons p xs))) xs }",
        "`f [0]` calls `f [0]`.",
    );
}

#[test]
fn an_inductive_value_that_holds_itself_is_a_loop() {
    let endless = |call: &str| format!("`{call}` calls `{call}` under a constructor, so its value has no end.");
    loops("fun f : Nat -> Nat { f 0 = 0 ; f n = succ (f n) }", &endless("f 1"));
    loops("fun f : Nat -> Nat { f n = add 1 (f n) }", &endless("f 0"));
    loops("fun f : Nat -> List Nat { f n = cons n (f n) }", &endless("f 0"));
    loops("fun f : Stream Nat # -> Nat { f s = succ (f (tail s)) }", &endless("f [0, 0, 0, …]"));
    loops(&format!("{PROCESSORS}cofun f : {{i : Size}} -> SP Nat Nat i # {{ f = get (\\ n -> f) }}"), &endless("f"));
}

#[test]
fn a_defined_type_may_be_inductive_in_one_place_and_coinductive_in_another() {
    let machine = "data Either ++(X, Y : Set) { left (x : X) ; right (y : Y) }
        cofun M : -(i : Size) +(j : Size) -> |i, j| -> Set
        { M i j = Either (Bool -> [k < j] & M i k) ([k < i] -> M k #) }\n";
    let reads = trial(&format!("{machine}cofun f : M # # {{ f = left (\\ b -> (#, f)) }}"));
    assert_eq!(reads.outcome, Outcome::Loops);
    runs(&format!("{machine}cofun f : M # # {{ f = left (\\ b -> (#, right (\\ k -> f))) }}"));
}

#[test]
fn a_call_that_is_never_needed_is_no_loop() {
    runs("fun f : Nat -> Nat { f n = mul 0 (f n) }");
    runs("fun f : Nat -> Bool { f n = le 1 (add 1 (case f n { true -> 0 ; false -> 1 })) }");
    runs("fun first : Nat -> Nat -> Nat { first a b = a }\nfun f : Nat -> Nat { f n = first n (f n) }");
}

#[test]
fn a_coinductive_value_may_hold_itself() {
    assert_eq!(runs("cofun f : Stream Nat # { f = 1, f }").elements.unwrap(), ["1"; 16]);
    runs(&format!("{CODATA}cofun f : [i : Size] -> S i {{ f i = more # 1 (f #) }}"));
    runs(&format!("{PROCESSORS}cofun f : SP Nat Nat # # {{ f = get (\\ n -> put n f) }}"));
    runs("cofun Bush : -(i : Size) -> Set { Bush i = {j < i} -> Bush j & Bush j }\ncofun f : Bush # { f = f, f }");
}

#[test]
fn a_stream_shows_what_it_gives_and_what_waits_on_what() {
    loops(
        "cofun f : {i : Size} -> Stream Nat i { f = 0, zipWith add f (tail f) }",
        "`f` gives `0`, but then element 1 needs element 1.",
    );
    loops("cofun f : {i : Size} -> Stream Nat i { f = tail f }", "`f` gives no element: element 0 needs element 0.");
    loops(
        "cofun f : Stream Nat # { f = 7, head (tail (tail f)), head (tail f), f }",
        "`f` gives `7`, but then element 1 needs element 2, which needs element 1.",
    );
    loops(
        "cofun f : Nat -> Stream Nat # { f n = n, n, tail (tail (f n)) }",
        "`f 0` gives `0, 0`, but then element 2 needs element 2.",
    );
    loops(
        &format!("{CODATA}cofun f : [i : Size] -> S i {{ f i = more # 3 (tl (f #)) }}"),
        "`f` gives `3`, but then element 1 needs element 1.",
    );
}

#[test]
fn types_whose_sizes_are_left_out_get_trials_too() {
    let types = "sized codata Conat { none ; more (n : Conat) }
        sized codata Flow { link (first : Nat) (rest : Flow) } fields first, rest\n";
    let count = trial(&format!("{types}fun f : Conat -> Nat {{ f none = 0 ; f (more n) = succ (f n) }}"));
    assert_eq!((count.outcome, &*count.input), (Outcome::Loops, "f (20 + …)"));
    loops(
        &format!("{types}cofun f : Flow {{ f = link 5 (rest f) }}"),
        "`f` gives `5`, but then element 1 needs element 1.",
    );
    let by_fields = "cofun f : Nat -> Flow { f n .first = n ; f n .rest = rest (f n) }";
    loops(&format!("{types}{by_fields}"), "`f 0` gives `0`, but then element 1 needs element 1.");
}

#[test]
fn programs_that_import_the_library_get_trials_too() {
    let summary = |source: &str| {
        let report = sizewise_analysis::check(&format!("import Prelude\n{source}"), &Default::default());
        trial_in(report).expect("a trial").summary
    };
    assert_eq!(summary("fun f : Nat -> Nat { f n = f (n - 1) * n }"), "`f 0` calls `f 0`.");
    assert!(summary("fun f : Nat -> Nat { f n = if n > 100 then n - 10 else f (f (n + 11)) }").ends_with("is `91`."));
    assert_eq!(
        summary("cofun f : Stream Nat { f = 0 :: 1 :: drop 3 f }"),
        "`f` gives `0, 1`, but then element 2 needs element 2."
    );
}

#[test]
fn inputs_are_made_by_type() {
    let input = |source: &str| Some(trial(source)).filter(|it| it.outcome == Outcome::Loops).expect("a loop").input;
    assert_eq!(
        input("fun f : Tree -> Nat { f (node leaf r) = 0 ; f leaf = 0 ; f t = f t }"),
        "f (node (node leaf leaf) leaf)"
    );
    assert_eq!(input("fun f : {A : Set} -> List A -> Nat { f nil = 0 ; f xs = f xs }"), "f [a]");
    assert_eq!(input("fun f : Nat & Bool -> Nat { f (1, false) = f (1, false) ; f p = 0 }"), "f (1, false)");
    assert_eq!(
        input("fun f : (Nat -> Bool) -> Nat { f p = case p 0 { true -> 0 ; false -> f p } }"),
        "f (\\ _ -> false)"
    );
    assert_eq!(
        input("fun f : (Nat -> Nat) -> Nat { f g = case le (g 1) (g 0) { true -> 0 ; false -> f g } }"),
        "f (\\ x -> x)"
    );
    assert_eq!(
        input("fun f : Stream Nat # -> Nat { f s = case le (head (tail s)) (head s) { true -> 0 ; false -> f s } }"),
        "f [0, 1, 0, …]"
    );
    let numbers = "data Maybe ++(A : Set) { nothing ; just (a : A) }
        cofun N : +(i : Size) -> Set { N i = [j < i] & Maybe (N j) }\n";
    assert_eq!(input(&format!("{numbers}fun f : N # -> Bool {{ f (j, nothing) = true ; f n = f n }}")), "f 1");
    let later = "fun f : ({k < #} -> Stream Nat k) -> Nat { f s = f s }";
    assert_eq!(input(later), "f [0, 0, 0, …]");
    let reader = "fun f : SP Nat Nat # # -> Nat { f (put b next) = b ; f p = f p }";
    assert!(input(&format!("{PROCESSORS}{reader}")).starts_with("f (get (\\ _ -> put 0 "));
}

#[test]
fn inputs_respect_bounds_and_indices() {
    let sized = "data N +(i : Size) { z ; s {j < i} (n : N j) }\n";
    assert_eq!(
        runs(&format!("{sized}fun f : N 2 -> Bool {{ f (s (s (s n))) = f 2 ; f (s n) = f (hide z) ; f z = true }}"))
            .inputs,
        3
    );
    let equal = "data Same (a : Nat) : Nat -> Set { same : Same a a }\n";
    runs(&format!(
        "{equal}fun f : (m, n : Nat) -> Same m n -> Nat {{ f m n p = case le m n {{ true -> 0 ; false -> f m n p }} }}"
    ));
    // A cycle through `wrap` would be no value of `Wrapped`.
    let wrapped = "data Wrapped { stop ; wrap (inside : Stream Wrapped #) }\n";
    runs(&format!("{wrapped}fun f : Wrapped -> Nat {{ f stop = 0 ; f (wrap s) = f (head (hide s)) }}"));
}

#[test]
fn what_runs_is_told_what_the_types_would_have_to_promise() {
    let sort = runs(
        "fun f : List Nat -> List Nat
         { f nil = nil ; f (cons p xs) = append (f (filter (\\ x -> le x p) xs)) (cons p (f (filter (\\ x -> not (le x p)) xs))) }",
    );
    assert!(sort.advice.contains("argument 1 got smaller") && sort.advice.contains("`filter`"), "{}", sort.advice);
    let sum = runs("fun f : Nat -> Nat -> Nat { f 0 n = n ; f (succ m) n = f (hide n) m }");
    assert!(sum.advice.contains("when added up"), "{}", sum.advice);
    let collatz =
        "fun f : Nat -> Nat { f 0 = 0 ; f 1 = 0 ; f n = f (case even n { true -> half n ; false -> succ (mul 3 n) }) }";
    assert!(runs(collatz).advice.contains("No argument got smaller"));
}

#[test]
fn a_function_that_explodes_gets_no_input_that_it_could_not_finish() {
    runs(
        "fun f : Nat -> Nat -> Nat { f 0 n = succ n ; f (succ m) 0 = f (hide m) 1 ; f (succ m) (succ n) = f (hide m) (f (succ m) n) }",
    );
    runs("fun f : Nat -> Nat { f 0 = 1 ; f (succ n) = mul (succ n) (f (hide n)) }");
}

#[test]
fn a_stream_that_explodes_is_asked_for_fewer_elements() {
    let double = "fun double : Nat -> Nat { double 0 = 0 ; double (succ n) = succ (succ (double n)) }\n";
    let elements = runs(&format!("{double}cofun f : Stream Nat # {{ f = 1, smap double f }}")).elements.unwrap();
    assert!((8..16).contains(&elements.len()), "{elements:?}");
}

#[test]
fn without_a_proof_it_is_unfinished() {
    let climb = trial("fun f : Nat -> Nat { f n = f (succ n) }");
    assert_eq!(climb.outcome, Outcome::Unfinished);
    assert_eq!(
        climb.summary,
        "`f 0` has no answer within 100,000 steps: it calls `f 1`, which calls `f 2`, and so on."
    );
    let partial = trial("fun f : Nat -> Nat { f (succ n) = f (half n) }");
    assert_eq!((partial.outcome, &*partial.input), (Outcome::Unfinished, "f 0"));
    // A proof for a later input is worth more.
    loops(
        "fun f : Bool -> Nat -> Nat { f true n = f true (succ n) ; f false n = f false n }",
        "`f false 0` calls `f false 0`.",
    );
}

#[test]
fn only_faults_of_sizes_or_descent_get_a_trial() {
    for source in [
        "fun f : Nat -> Nat { f 0 = 0 ; f (succ n) = f n }",
        "fun f : Nat -> Nat { f 0 = true ; f n = f n }",
        "fun f : Nat -> Nat { f n = f m }",
        // The second fault lies behind the first, where the check stops.
        "fun f : [i : Size] -> |i| -> Nat { f i = add (f i) true }",
        // There is no input to try.
        "data Empty {}\nfun f : Empty -> Nat { f e = f e }",
    ] {
        assert_eq!(trial_in(check(source)), None, "{source}");
    }
}

#[test]
fn faults_that_even_trustme_refuses_get_a_trial() {
    loops("cofun f : [i : Size] -> Nat { f ($ i) = f i }", "`f` calls `f`.");
    loops("fun f : [i : Size] -> |i| -> Nat -> Nat { f = \\ i -> \\ n -> f i n }", "`f 0` calls `f 0`.");
    let unlike = "mutual { fun f : [i : Size] -> |i| -> Nat { f i = g i } fun g : [i : Size] -> Nat { g i = f i } }";
    loops(unlike, "`f` calls `g`, which calls `f`.");
}

#[test]
fn a_fail_declaration_shows_why_it_fails_and_its_trial() {
    let report = check(
        "fail fun f : Nat -> Nat { f n = f n }\nfail let g : Nat = true\nfun h : Nat -> Nat { h n = h (half 0) }",
    );
    let [looping, ill_typed] = &report.failures[..] else { panic!("{:#?}", report.failures) };
    assert_eq!((looping.diagnostics[0].code, looping.range.line), ("termination/no-descent", 1));
    assert_eq!(looping.definitions[0].trial.as_ref().unwrap().summary, "`f 0` calls `f 0`.");
    assert_eq!((ill_typed.diagnostics[0].code, &ill_typed.definitions[0].trial), ("type/foreign-constructor", &None));
    assert_eq!((report.diagnostics.len(), report.definitions.len()), (1, 1));
    assert_eq!(check("fail let g : Nat = 0\nfail let h : Nat = unknown").failures, []);
    loops("check fun f : Nat -> Nat { f n = f n }", "`f 0` calls `f 0`.");
}

#[test]
fn a_fail_inside_a_block_is_explained_and_tried() {
    let report = check(
        "check { let one : Nat = 1
                 fail fun f : Nat -> Nat { f n = f one }
                 fail fun f : Nat -> Nat { f n = f n } }
         trustme { let two : Nat = 2
                   fail let g : Nat = true }
         fail { fail fun f : Nat -> Nat { f n = f two }
                let h : Nat = true }",
    );
    let told = |it: &sizewise_analysis::report::Failure| {
        let trial = it.definitions[0].trial.as_ref().map_or("", |trial| &trial.summary);
        format!("{} {} {trial}", it.range.line, it.diagnostics[0].code)
    };
    let expected = [
        "2 termination/no-descent `f 0` never ends, since `f 1` calls `f 1`.",
        "3 termination/no-descent `f 0` calls `f 0`.",
        "5 type/foreign-constructor ",
        "6 type/foreign-constructor ",
        "6 termination/no-descent `f 0` never ends, since `f 2` calls `f 2`.",
    ];
    assert_eq!(report.failures.iter().map(told).collect::<Vec<_>>(), expected);
    assert_eq!(report.diagnostics.iter().map(|it| it.code).collect::<Vec<_>>(), ["assumption/trustme"]);
}

#[test]
fn an_eval_that_uses_a_suspect_is_unchecked_and_warns_no_more() {
    let report = check(
        "fun f : Nat -> Nat { f 0 = 0 ; f 7 = f 7 ; f n = succ (f (half n)) }
         let g (n : Nat) : Nat = f n
         cofun s : {i : Size} -> Stream Nat i { s = 4, tail s }
         eval let a : Nat = g 4
         eval let b : Nat = g 7
         eval let c : Stream Nat # = s
         eval let d : Nat = half 4",
    );
    let seen: Vec<_> =
        report.evals.iter().map(|it| (&*it.value.text, it.value.status, it.unchecked.as_deref())).collect();
    let (done, stuck) = (ValueStatus::Done, ValueStatus::Stuck);
    assert_eq!(seen, [("3", done, Some("f")), ("…", stuck, Some("f")), ("4, ?", stuck, Some("s")), ("2", done, None)]);
    assert_eq!(report.evals[1].value.note.as_deref(), Some("It never ends, since `f 7` calls `f 7`."));
    assert!(report.diagnostics.iter().all(|it| it.code == "termination/no-descent"), "{:#?}", report.diagnostics);
    let verdicts: Vec<_> = report.definitions.iter().map(|it| it.verdict).take(3).collect();
    assert_eq!(verdicts, [Verdict::Rejected, Verdict::Assumed, Verdict::Rejected]);
}

#[test]
fn a_suspect_never_unfolds_in_a_type() {
    let report = check(
        "fun f : Nat -> Nat { f n = case n { zero -> 0 ; (succ m) -> f (half m) } }
         data Same (a : Nat) : Nat -> Set { same : Same a a }
         let proof : Same (f 1) 0 = same",
    );
    assert_eq!(report.definitions.last().unwrap().verdict, Verdict::Assumed);
}
