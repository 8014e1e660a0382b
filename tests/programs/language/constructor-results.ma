-- Results of constructors: behind a definition, and with patterns for parameters at the limit size.

data Empty { }
data Unit { unit }
data Nat { zero ; succ (n : Nat) }

let Just (A : Set) : Set = A
let At (F : Nat -> Set) (n : Nat) : Set = F n
data Chain ++(A : Set) { end : Just (Chain A) ; link (x : A) (rest : Chain A) : Just (Chain A) }
data Even : Nat -> Set { base : At Even 0 ; step [n : Nat] (e : Even n) : At Even (succ (succ n)) }
let two : Even 2 = step 0 base
data Stray { stray : Just Nat } --! data/malformed rejected
data Shifted ++(A : Set) { shifted : Just (Shifted Nat) } --! data/malformed rejected
let Negated (A : Set) : Set = A -> Empty
data Liar { liar : Negated Liar } --! data/malformed rejected

data Kind { base' ; arrow (from : Kind) (to : Kind) }
data Scope { closed ; extended (k : Kind) (outer : Scope) }
data Expr +(i : Size) (g : Scope) (k : Kind)
{ newest : Expr i (extended a h) a
; weaken [j < i] (e : Expr j h b) : Expr i (extended a h) b
; lambda [j < i] (body : Expr j (extended a h) b) : Expr i h (arrow a b)
; apply [j < i] [a : Kind] (f : Expr j g (arrow a k)) (x : Expr j g a) : Expr i g k
}
let identity [g : Scope] [a : Kind] : Expr # g (arrow a a) = lambda # newest
let twice [g : Scope] [a : Kind] (f : Expr # g (arrow a a)) (x : Expr # g a) : Expr # g a = apply # a f (apply # a f x)

-- A constructor that branches over sizes is not continuous, whatever its parameters.
data Wide +(i : Size) (n : Nat) { wide [j < i] (all : Nat -> Wide j m) : Wide i (succ m) }
let packed [n : Nat] (all : Nat -> Wide # n) : [j < #] & (Nat -> Wide j n) = #, all --! size/not-continuous rejected

-- A constraint between constants follows from a false one; nothing else does.
let kept (f : (u : Unit) -> |3| < |2| -> Nat) : (u : Unit) -> |3| < |2| -> Nat = f
let dropped (f : (u : Unit) -> |3| < |2| -> Empty) : Empty = f unit --! size/not-entailed rejected
let weaker (f : (u : Unit) -> |3| < |2| -> Nat) : (u : Unit) -> |4| < |2| -> Nat = f
fail let fromTrue (f : (u : Unit) -> |3| < |2| -> Empty) : (u : Unit) -> |1| < |2| -> Empty = f
fail fun falls : [i : Size] -> |i| -> |1| < |0| -> Empty { falls i = falls i }
