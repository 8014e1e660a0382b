-- Operators, list literals, `if` and the other forms need no import.

data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
data Eq (A : Set) (a : A) : A -> Set { refl : Eq A a a }

infixl 6 + = add
infixl 7 ⊗ = mul
infix 4 ≡ = Same
fun add : Nat -> Nat -> Nat { add zero n = n ; add (succ m) n = succ (m + n) }
fun mul : Nat -> Nat -> Nat { mul zero n = zero ; mul (succ m) n = n + m ⊗ n }
let Same (m, n : Nat) : Set = Eq Nat m n
let groups : 1 + 2 ⊗ 3 ≡ 7 = refl
eval (+) 1 ((⊗ 2) ((3 +) 1)) --! = 9

-- Sizes keep their arithmetic, and its precedences.
infixl 1 * = mul
data Number +(i : Size) { none ; more [j < i] (n : Number j) }
let widen [i : Size] (n : Number (2 * i + 1)) : Number (i + $i) = n

-- A constructor operator works in patterns.
infixl 6 :+ = plus
infixr 7 :* = times
data Term { number (n : Nat) ; plus (a, b : Term) ; times (a, b : Term) }
fun expand : Term -> Term
{ expand (a :* (b :+ c)) = a :* b :+ a :* c
; expand t               = t
}
let expands : Eq Term (expand (number 1 :* (number 2 :+ number 3))) (number 1 :* number 2 :+ number 1 :* number 3) = refl

-- A literal is of any type shaped like a list, whatever its constructors' names, order and sizes.
data Chain { link (n : Nat) (rest : Chain) ; end }
data Bounded ++(A : Set) +(i : Size) { empty ; push [j < i] (x : A) (xs : Bounded A j) }
sized data Counted ++(A : Set) : Size -> Set
{ stop : [i : Size] -> Counted A $i
; step : [i : Size] -> A -> Counted A i -> Counted A $i
}
data Vec ++(A : Set) : Nat -> Set { vnil : Vec A 0 ; vcons [n : Nat] (x : A) (xs : Vec A n) : Vec A (succ n) }
eval let chain : Chain = [1, 2] --! = [1, 2]
eval let bounded : Bounded Bool 2 = [true, false] --! = [true, false]
eval let counted : Counted Bool # = [true] --! = [true]
let vector : Vec Nat 2 = [4, 5]
fail let tooLong : Bounded Bool 1 = [true, false]
fail let tooShort : Vec Nat 2 = [4]
fun second : [i : Size] -> Bounded Nat i -> Nat { second i [a, b] = b ; second i xs = 0 }
eval second # [7, 8] --! = 8

-- `if` works at any type with `true` and `false`, and each branch knows the condition.
data Answer { false ; true }
let count (a : Answer) : Nat = if a then 1 else 0
let Either (b : Bool) : Set = if b then Nat else Bool
let pick (b : Bool) : Either b = if b then 3 else false

-- A pattern after `let` or `\` must not fail.
data Box { box (n : Nat) }
let unbox (p : Box & Nat) : Nat = let (box m, n) = p in m + n
let curried : Nat & Nat -> Nat -> Nat = \ (a, b) c -> a + b + c

-- A typed lambda shows its type.
let twice = \ (f : Nat -> Nat) (n : Nat) -> f (f n)
let same = \ {A : Set} (x : A) -> x
eval twice (\ (n : Nat) -> n + n) (same 3) --! = 12
eval (\ (m n : Nat) -> m ⊗ n) 2 3 --! = 6
fail let mistyped : Nat -> Nat = \ (b : Bool) -> 0
