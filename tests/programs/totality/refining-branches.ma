-- A branch of a `case` solves variables by the indices of its constructor. Attempts to learn too much by that.

data Empty { }
data Unit { unit }
data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
data Id ++(A : Set) (a : A) : A -> Set { refl : Id A a a }
data Vec : Nat -> Set { nil : Vec zero ; cons {n : Nat} (v : Vec n) : Vec (succ n) }
fun no : Id Bool true false -> Empty { no () }

let turned {A : Set} {a, b : A} (p : Id A a b) : Id A b a = case p { refl -> refl }
fun copy : {n : Nat} -> Vec n -> Vec n { copy v = case v { nil -> nil ; cons w -> cons (copy w) } }

-- The solution ends with its branch, and makes no erased variable relevant.
fail let leaks (b : Bool) (p : Id Bool b true) (q : Bool) : Id Bool b true = let u : Unit = case p { refl -> unit } in refl
fail let reads [n : Nat] (v : Vec n) : Nat = case v { nil -> n ; cons w -> n }
fail let cyclic (n : Nat) (p : Id Nat n (succ n)) : Nat = case p { refl -> n }

-- An equation at a larger type solves no function.
fail let narrowed (f, g : Bool -> Bool -> Bool) (p : Id (Empty -> Empty -> Bool) f g) : Id (Bool -> Bool -> Bool) f g =
  case p { refl -> refl }

-- A size is not solved, and a dotted constructor teaches nothing.
data Above : Size -> Set { above [j : Size] : Above $j }
fail fun falls : [i : Size] -> Above i -> Empty { falls i a = case a { above j -> falls j (above j) } }
data IsTrue : Bool -> Set { yes : IsTrue true ; also : IsTrue false }
fail let dotted (b : Bool) (p : IsTrue b) : Id Bool b true = case p { .yes -> refl }

-- A height that only an equation between types gives is no descent.
data Wrap { wrap (go : Empty -> Wrap) }
fail fun spin : (A : Set) -> Id Set Wrap A -> A -> (A -> A) -> Empty
{ spin A e x grow = case e { refl -> case x { wrap go -> spin A e (grow x) grow } } }

-- Delays are taken apart only at `#`. Below 0 all are equal.
fail let below (a, b : Bool) (p : Id ([j < 0] -> Bool & Unit) (\ j -> a, unit) (\ j -> b, unit)) : Id Bool a b =
  case p { refl -> refl }
fail fun clash : [i : Size] -> Id ([j < i] -> Bool) (\ j -> true) (\ j -> false) -> Empty { clash i () }
fun clashAtLimit : Id ([j < #] -> Bool) (\ j -> true) (\ j -> false) -> Empty { clashAtLimit () }
