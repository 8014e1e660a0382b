use super::{Run, assert_texts};
use sizewise_analysis::report::ValueStatus::{Done, More};

#[test]
fn numbers_print_in_decimal_in_any_encoding() {
    assert_texts(
        "data Bounded +(i : Size) { none ; more [j < i] (n : Bounded j) }
         eval let a : Bounded 2 = more 1 (more 0 none) --> 2
         sized data Sized : Size -> Set { up : [i : Size] -> Sized i -> Sized $i ; base : [i : Size] -> Sized $i }
         eval let b : Sized # = up # (base #) --> 1
         cofun Coded : +(i : Size) -> Set { Coded i = [j < i] & Maybe (Coded j) }
         eval let c : Coded 3 = 2, just (1, just (0, nothing)) --> 2
         eval let d : Maybe (Coded 1) = just (0, nothing) --> just 0
         data Packed +(i : Size) { stop ; go (n : [j < i] & Packed j) }
         eval let e : Packed 2 = go (1, go (0, stop)) --> 2
         data Fin : Nat -> Set { fz [n : Nat] : Fin (succ n) ; fs [n : Nat] (k : Fin n) : Fin (succ n) }
         eval let f : Fin 3 = fs 2 (fz 1) --> 1
         data Bits { end ; o (b : Bits) ; l (b : Bits) }
         eval let g : Bits = l (o end) --> l (o end)
         mutual { data Even { nought ; evenUp (n : Odd) } data Odd { oddUp (n : Even) } }
         eval let h : Even = evenUp (oddUp nought) --> evenUp (oddUp nought)",
    );
}

#[test]
fn a_coinductive_number_is_counted_only_so_far() {
    let mut run = assert_texts(
        "sized codata Conat : Size -> Set { cz : [i : Size] -> Conat $i ; cs : [i : Size] -> Conat i -> Conat $i }
         cofun omega : [i : Size] -> Conat i { omega ($ i) = cs i (omega i) }
         eval let a : Conat # = cs # (cs # (cz #)) --> 2
         eval let b : Conat 3 = omega 3 --> 3 + _
         eval let c : Conat # = omega # --> 10000 + …",
    );
    let fold = run.value("c").parts[1].handle;
    assert_eq!(run.resume(fold, 10).text, "10000 + …");
}

#[test]
fn streams_have_items_in_any_encoding() {
    let run = assert_texts(
        "eval let a : Stream Nat # = from # 0 --> 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, …
         eval let b : Stream Nat 3 = from 3 0 --> 0, 1, 2
         eval let c : Stream Nat 0 = from 0 0 --> []
         eval let d : [i : Size] -> Stream Nat i = fib --> 0, 1, 1, 2, 3, 5, 8, 13, 21, 34, …
         let relevant (i : Size) : Stream Nat i = fib i
         eval let e = relevant --> 0, 1, 1, 2, 3, 5, 8, 13, 21, 34, …

         cofun Eager : -(i : Size) -> Set { Eager i = Bool & ([j < i] -> Eager j) }
         cofun trues : [i : Size] -> |i| -> Eager i { trues i = true, \\ j -> trues j }
         eval let f : Eager 1 = trues 1 --> true, true

         record Both ++(A, B : Set) { both (fst : A) (snd : B) } fields fst, snd
         cofun Paired : -(i : Size) -> Set { Paired i = [j < i] -> Both Unit (Paired j) }
         cofun units : [i : Size] -> |i| -> Paired i { units i j .fst = unit ; units i j .snd = units j }
         eval let g : Paired 2 = units 2 --> unit, unit

         sized codata Flow : Size -> Set { flow : [i : Size] -> (hd : Nat) -> (tl : Flow i) -> Flow $i } fields hd, tl
         cofun flowing : [i : Size] -> Nat -> Flow i { flowing ($ i) n .hd = n ; flowing ($ i) n .tl = flowing i (succ n) }
         eval let h : Flow 2 = flowing 2 7 --> 7, 8

         record Lazy -(i : Size) { lazy (now : Nat) (later : [j < i] -> Lazy j) } fields now, later
         cofun fives : [i : Size] -> |i| -> Lazy i { fives i .now = 5 ; fives i .later j = fives j }
         eval let k : Lazy 2 = fives 2 --> 5, 5, 5

         cofun Colist : -(i : Size) -> Set { Colist i = [j < i] -> Maybe (Nat & Colist j) }
         cofun down : [i : Size] -> |i| -> Nat -> Colist i { down i zero j = nothing ; down i (succ n) j = just (n, down j n) }
         eval let l : Colist # = down # 3 --> 2, 1, 0

         cofun Wide : -(i : Size) -> Set { Wide i = [j < i] -> Nat & Bool & Wide j }
         cofun wide : [i : Size] -> |i| -> Wide i { wide i j = 1, true, wide j }
         eval let m : Wide 2 = wide 2 --> (1, true), (1, true)

         record Late -(i : Size) { late (one : [j < i] -> Nat) (more : [j < i] -> Late j) } fields one, more
         cofun nines : [i : Size] -> |i| -> Late i { nines i .one j = 9 ; nines i .more j = nines j }
         eval let n : Late 2 = nines 2 --> 9, 9

         cofun Nu : ++(F : ++Set -> Set) -(i : Size) -> Set { Nu F i = [j < i] -> F (Nu F j) }
         cofun threes : [i : Size] -> |i| -> Nu (\\ X -> Nat & X) i { threes i j = 3, threes j }
         eval let o : Nu (\\ X -> Nat & X) 2 = threes 2 --> 3, 3

         cofun Bound : -(i : Size) -> Set { Bound i = [j : Size] -> |j| < |i| -> Stream Nat j & Bound j }
         cofun rows : [i : Size] -> |i| -> Bound i { rows i j = fib j, rows j }
         eval let p : Bound 3 = rows 3 --> [0, 1], [0], []",
    );
    assert!(run.report.evals.iter().all(|eval| eval.value.items.is_some()));
    assert_eq!((run.value("a").status, run.value("b").status), (More, Done));
    assert_eq!(run.value("b").note.as_deref(), Some("The depth of its type is reached."));
}

#[test]
fn nothing_beyond_the_depth_is_forced() {
    let run = assert_texts(
        "fun never : [i : Size] -> Stream Nat i {}
         cofun two : Stream Nat 2 { two j = 4, \\ k -> 5, never k }
         eval let a : Stream Nat 2 = two --> 4, 5
         eval let b : Stream Nat 1 & Stream Nat 0 = two, never 0 --> ([4], [])
         eval let c : [i : Size] & Stream Nat $i = 1, two --> 4",
    );
    assert!(run.report.evals.iter().all(|eval| eval.value.status == Done));
}

#[test]
fn lists_have_items_in_any_encoding() {
    let run = assert_texts(
        "eval let a : List Nat = nil --> []
         eval let b : List Nat = countdown 10 --> [9, 8, 7, 6, 5, 4, 3, 2, 1, 0]
         eval let c : List Nat = countdown 11 --> [10, 9, 8, 7, 6, 5, 4, 3, 2, 1, …]
         eval let d : List (List Nat) = cons (countdown 2) (cons nil nil) --> [[1, 0], []]

         data Vec (A : Set) : Nat -> Set { vnil : Vec A 0 ; vcons [n : Nat] (a : A) (v : Vec A n) : Vec A (succ n) }
         eval let e : Vec (Vec Bool 0) 2 = vcons 1 vnil (vcons 0 vnil vnil) --> [[], []]

         fun Tuple : Nat -> Set { Tuple zero = Unit ; Tuple (succ n) = Bool & Tuple n }
         eval let f : Tuple 2 = true, false, unit --> [true, false]
         eval let f0 : Tuple 0 = unit --> []
         fun Bools : Nat -> Set { Bools zero = Bool ; Bools (succ n) = Bool & Bools n }
         eval let f1 : Bools 1 = true, false --> [true, false]
         data Row (n : Nat) { none : Row zero ; cell (b : Bool) (r : Row m) : Row (succ m) }
         eval let f2 : Row 0 = none --> []
         eval let f3 : Row 1 = cell true none --> [true]

         cofun Summed : +(i : Size) -> Set { Summed i = Either Unit ([j < i] & Nat & Summed j) }
         eval let g : Summed 1 = right (0, 7, left unit) --> [7]

         fun If : Bool -> ++(A, B : Set) -> Set { If true A B = A ; If false A B = B }
         cofun Tagged : +(i : Size) -> Set { Tagged i = (b : Bool) & If b ([j < i] & Nat & Tagged j) Unit }
         eval let h : Tagged 2 = true, 1, 8, true, 0, 9, false, unit --> [8, 9]

         data Some { last (n : Nat) ; before (n : Nat) (s : Some) }
         eval let k : Some = before 1 (last 2) --> [1, 2]

         data Rose { rose (n : Nat) (children : List Rose) }
         eval let l : List Rose = cons (rose 1 (cons (rose 2 nil) nil)) nil --> [rose 1 [rose 2 []]]",
    );
    assert!(run.report.evals.iter().all(|eval| eval.value.items.is_some()));
    assert_eq!((run.value("b").status, run.value("c").status), (Done, More));
}

#[test]
fn other_values_print_as_constructors_and_tuples() {
    let run = assert_texts(
        "data Tree { leaf ; node (l : Tree) [p : Bool] (n : Nat) (r : Tree) }
         eval let a : Tree = node leaf true 1 (node leaf false 2 leaf) --> node leaf 1 (node leaf 2 leaf)
         eval let b : (Nat & Nat) & Bool & Maybe (Nat & Nat) = (1, 2), true, just (3, 4) --> ((1, 2), true, just (3, 4))
         eval let c : Nat -> Nat = add 1 --> <function>
         eval let d : Unit = spin 0 --> unit
         eval let e : Maybe (List Nat) = just (countdown 12) --> just [11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0]
         eval let f : [A : Set] & A = List Nat, countdown 1 --> cons 0 nil
         fun Choice : Bool -> Set { Choice true = List Nat ; Choice false = Unit }
         eval let g : (b : Bool) & Choice b = true, countdown 1 --> (true, [0])
         data Box : Set 1 { box (A : Set) }
         eval let h : Box = box (List Nat) --> box (List Nat)
         eval let k : Set = List Nat --> List Nat
         eval let l : Size = 3 --> 3",
    );
    assert!(run.report.evals.iter().all(|eval| eval.value.items.is_none() && eval.value.status == Done));
}

#[test]
fn a_stream_goes_on_from_where_it_stopped() {
    let mut run = Run::taking("eval let s : Stream Nat 7 = fib 7", 3);
    let second = run.resume(run.value("s").handle, 2);
    assert_eq!((second.text.as_str(), second.status), ("2, 3, …", More));
    let third = run.resume(second.handle, 5);
    assert_eq!((third.text.as_str(), third.status, third.handle), ("5, 8", Done, None));
    assert_eq!(run.session.resume(second.handle.unwrap(), 1), None);
    assert_eq!(run.session.resume(999, 1), None);
}

#[test]
fn an_infinite_tree_unfolds_where_it_is_asked_to() {
    let mut run = Run::new(
        "cofun Tree : -(i : Size) -> Set { Tree i = [j < i] -> Nat & Tree j & Tree j }
         cofun heap : [i : Size] -> |i| -> Nat -> Tree i { heap i n j = n, heap j (add n n), heap j (succ (add n n)) }
         eval let shallow : Tree 2 = heap 2 1
         eval let deep : Tree # = heap # 1
         eval let inner : Maybe (Stream Nat #) = just (from # 0)",
    );
    assert_eq!(run.value("shallow").text, "(1, (2, _, _), (3, _, _))");
    let deep = run.value("deep");
    assert!(deep.text.starts_with("(1, (2, (4, (8, …, …), (9, …, …)), (5, "), "{}", deep.text);
    assert_eq!(deep.parts.iter().map(|part| part.text.as_str()).collect::<String>(), deep.text);
    let folds: Vec<_> = deep.parts.iter().filter_map(|part| part.handle).collect();
    assert_eq!(folds.len(), 16);
    for _ in 0..2 {
        assert!(run.resume(Some(folds[15]), 10).text.starts_with("(31, (62, (124, (248, …, …)"));
    }
    let inner = run.value("inner");
    assert_eq!(inner.text, "just [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, …]");
    assert_eq!(run.resume(inner.parts[1].handle, 2).text, "10, 11, …");
}
