-- Hidden type families over sizes, and proofs about streams.

data Nat +(i : Size) { zero ; succ {j < i} (n : Nat j) }

fun fold : {T : Size -> Set} {i : Size} -> ({k : Size} -> T k) -> ({k : Size} {l < k} -> T l -> T k) -> Nat i -> T i
{ fold z s 0 = z ; fold z s (succ n) = s (fold z s n) }
let copy {i : Size} (n : Nat i) : Nat i = fold zero succ n

data Eq {A : Set} (x : A) : A -> Set { same : Eq x x }
cofun Stream : +(A : Set) -(i : Size) -> Set { Stream A i = {j < i} -> A & Stream A j }
let head {A : Set} {i : Size} (s : Stream A $i) : A = case s { (x, _) -> x }
let tail {A : Set} {i : Size} (s : Stream A $i) : Stream A i = case s { (_, xs) -> xs }
cofun map : {A, B : Set} {i : Size} -> (A -> B) -> Stream A i -> Stream B i { map f s = f (head s), map f (tail s) }

cofun Alike : {A : Set} -> -(i : Size) -> Stream A # -> Stream A # -> Set
{ Alike i s t = {j < i} -> Eq (head s) (head t) & Alike j (tail s) (tail t) }
cofun mapIdentity : {A : Set} {i : Size} (s : Stream A #) -> Alike i (map (\ x -> x) s) s
{ mapIdentity s = same, mapIdentity (tail s) }

data Bool { true ; false }
record Lang -(i : Size) { lang (accepts : Bool) (after : {j < i} -> Bool -> Lang j) } fields accepts, after
cofun everything : {i : Size} -> Lang i { everything = record { accepts = true ; after a = everything } }
