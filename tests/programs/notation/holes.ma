-- A hole stands for any term, and the rest of the file is still checked.

data Bool { true ; false }
data Nat +(i : Size) { zero ; succ {j < i} (n : Nat j) }
data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
cofun Stream : +(A : Set) -(i : Size) -> Set { Stream A i = {j < i} -> A & Stream A j }

let whole : Bool = ? --! assumption/hole assumed
let inside : List Bool = cons ? (cons ? nil) --! assumption/hole assumed
let asType : ? = true --! assumption/hole assumed
let asSize : Nat ? = zero --! assumption/hole assumed
let asFunction : Bool = ? true --! assumption/hole assumed
let scrutinee : Bool = case ? : Bool { true -> false ; false -> true } --! assumption/hole assumed
fun clause : {i : Size} -> Nat i -> Nat i { clause 0 = 0 ; clause (succ n) = ? } --! assumption/hole assumed
cofun stream : {i : Size} -> Stream Bool i { stream = true, ? } --! assumption/hole assumed
fun id : {A : Set} -> A -> A { id x = x }
let polymorphic : Bool = id ? --! assumption/hole assumed
let user : Bool = whole --! assumed
let unaffected : Bool = true
let stillWrong : List Bool = cons ? true --! assumption/hole type/foreign-constructor rejected
fun stillLoops : Bool -> Bool { stillLoops b = stillLoops ? } --! termination/no-descent assumption/hole rejected
