-- Values that are defined field by field, and comparing their fields.

data Empty { }
data Unit { unit }
data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
data Same (A : Set) (a : A) : A -> Set { same : Same A a a }
fun cong : {A, B : Set} (f : A -> B) {x, y : A} -> Same A x y -> Same B (f x) (f y) { cong f same = same }

-- An earlier field computes while a later one is checked, and may be called there.
record Unital { unital (join : Nat -> Nat -> Nat) (right : (n : Nat) -> Same Nat (join n zero) n) } fields join, right
fun sums : Unital
{ sums .join zero n = n
; sums .join (succ m) n = succ (sums .join m n)
; sums .right zero = same
; sums .right (succ n) = cong @Nat @Nat (\ k -> succ k) (sums .right n)
}
fun wrong : Unital { wrong .join m n = n ; wrong .right n = same } --! type/mismatch rejected

record Tested : Set 1 { tested (Subject : Set) (test : Subject -> Bool) } fields Subject, test
fun bits : Tested { bits .Subject = Bool ; bits .test true = false ; bits .test false = true }

record Square { square (width : Nat) (height : Nat) } fields width, height
fun even : Nat -> Square { even n .width = n ; even n .height = even n .width }
eval let four : Nat = even 4 .height --! = 4
fun circle : Square { circle .width = circle .height ; circle .height = circle .width } --! termination/no-descent rejected
fun own : Square { own .width = zero ; own .height = succ (own .height) } --! termination/no-descent rejected
data Bottomless { bottomless (top : Unit) (below : Bottomless) } fields top, below
fun pit : Bottomless { pit .top = unit ; pit .below = pit } --! termination/no-descent rejected

-- Fields of two `cofun` calls are compared by their values.
record Signal -(i : Size) { signal (now : Nat) (later : {j < i} -> Signal j) } fields now, later
cofun from : {i : Size} -> Nat -> Signal i { from n .now = n ; from n .later = from (succ n) }
cofun steady : {i : Size} -> Nat -> Nat -> Signal i { steady a b .now = a ; steady a b .later = steady b b }
let heads : Same Nat (from 2 .now) (steady 2 5 .now) = same
let seconds : Same Nat (from @2 4 .later @1 .now) (steady @2 2 5 .later @1 .now) = same
let oneFunction : Same Nat (steady 1 2 .now) (steady 1 3 .now) = same
let apart : Same Nat (from 2 .now) (steady 3 5 .now) = same --! type/mismatch rejected
let wholes : Same (Signal #) (from 0) (steady 0 1) = same --! type/mismatch rejected
