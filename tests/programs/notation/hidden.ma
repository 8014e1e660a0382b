-- Hidden binders, and `@` to name or give them.

data Bool { true ; false }
data Nat +(i : Size) { zero ; succ {j < i} (n : Nat j) }
data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
cofun Stream : +(A : Set) -(i : Size) -> Set { Stream A i = {j < i} -> A & Stream A j }

-- They are left out of calls, patterns and lambdas.
fun id : {A : Set} -> A -> A { id x = x }
let const {A, B : Set} (x : A) (y : B) : A = x
let asLambda : {A : Set} -> A -> A = \ x -> x
let between : Bool -> {A : Set} -> A -> A = \ b x -> x
fun trailing : Bool -> {A : Set} -> List A { trailing b = nil }
let usesTrailing : List Bool = trailing true
let selfApplied : Bool = id id true
let unapplied : Bool -> Bool = id
let stillHidden : {A : Set} -> A -> A = id

-- `@` gives or names them, in order.
let given : Bool = id @Bool true
let firstGiven : Bool = const @Bool true false
let secondGiven : Bool = const @_ @(List Bool) true nil
fun named : {A : Set} -> A -> List A { named @A x = let xs : List A = nil in cons x xs }
let namedInLambda : {A : Set} -> A -> A = \ @A x -> id @A x
fun pred : {i : Size} -> Nat i -> Nat i { pred @i zero = zero ; pred @i (succ @j n) = id @(Nat j) n }
let sizeGiven : Nat 1 = succ @0 zero
let givenLimit : Nat # = pred @# 3
let givenSuccessor {i : Size} (n : Nat i) : Nat $i = pred @$i n
fail let wrongType : Bool = id @(List Bool) true
fail let oneTooMany : Bool = id @Bool @Bool true
fail let notHidden : List Bool = cons @true nil
fail fun notHiddenPattern : Bool -> Bool { notHiddenPattern @b = true }
fail let notHiddenLambda : Bool -> Bool = \ @b -> true
fail let tooLarge : Nat 1 = succ @1 zero

-- They are erased, and brackets stay explicit.
fail let leak {b : Bool} : Bool = b
fun explicit : [A : Set] -> A -> A { explicit A x = x }
let passed : Bool = explicit Bool true
fail let omitted : Bool = explicit true

-- At higher rank, and in constructors.
let onBoth (f : {A : Set} -> A -> A) : Bool & List Bool = f true, f nil
let byName : Bool & List Bool = onBoth id
let byLambda : Bool & List Bool = onBoth (\ x -> x)
fail let notPolymorphic : Bool & List Bool = onBoth (\ x -> true)
let shrinking (f : {i : Size} -> Nat i -> Nat i) (n : Nat 3) : Nat 3 = f (f n)
eval let one = shrinking pred 3 --! = 1
fail let growing : Nat 3 = shrinking (\ n -> succ n) 3
data Some : Set { some {A : Set} (x : A) (test : A -> Bool) }
fun runs : Some -> Bool { runs (some x test) = test x }
eval let packed : Bool = runs (some true id) --! = true
data Vec ++(A : Set) : Nat # -> Set
{ vnil : Vec A 0 ; vcons {n : Nat #} (x : A) (xs : Vec A n) : Vec A (succ n) }
fun vhead : {A : Set} {n : Nat #} -> Vec A (succ n) -> A { vhead (vcons x _) = x }
eval let front : Bool = vhead (vcons false vnil) --! = false

-- In a recursive type, a hidden bound delays and forces.
cofun repeat : {A : Set} {i : Size} -> A -> Stream A i { repeat x = x, repeat x }
cofun head : {A : Set} {i : Size} -> Stream A $i -> A { head xs = case xs { (x, _) -> x } }
cofun spelled : {i : Size} -> Stream Bool i { spelled @i = \ @j -> true, spelled @j }
fun byPattern : {A : Set} -> Stream A # -> A { byPattern (x, _) = x }
eval let first : Bool = head (repeat true) --! = true
eval let three : Stream Bool 3 = spelled --! = true, true, true
fail cofun noDelay : {i : Size} -> Stream Bool i { noDelay = noDelay }
fail cofun anyDepth : {A : Set} {i : Size} -> Stream A i -> A { anyDepth xs = case xs { (x, _) -> x } }

-- A hidden first component of a pair.
cofun Chain : +(i : Size) -> Set { Chain i = {j < i} & List (Chain j) }
let leaf : Chain 1 = nil
fun isLeaf : {i : Size} -> Chain i -> Bool { isLeaf nil = true ; isLeaf (cons _ _) = false }
