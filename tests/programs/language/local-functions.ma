-- The calls in a local function count where it is used. Each kind stands beside a twin that does not end.

data Empty { }
data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
let feed (f : Nat -> Nat) : Nat -> Nat = \ n -> f (succ n)

-- A name that `case` or a lambda binds.
fun named : Bool -> Nat -> Nat { named b n = case named b { g -> case n { zero -> zero ; succ m -> succ (g m) } } }
eval let three : Nat = named true 3 --! = 3
fun twice : Bool -> Nat -> Nat { twice b n = case twice b { g -> let h = g in case n { zero -> zero ; succ m -> h m } } }
fun applied : Bool -> Nat -> Nat { applied b n = (\ g -> case n { zero -> zero ; succ m -> g m }) (applied b) }
fail fun namedLoop : Bool -> Nat -> Empty { namedLoop b n = case namedLoop b { g -> g n } }
fail fun twiceLoop : Bool -> Nat -> Empty { twiceLoop b n = case twiceLoop b { g -> let h = g in h n } }
fail fun handedOn : Bool -> Nat -> Nat { handedOn b n = case handedOn b { g -> case n { zero -> zero ; succ m -> feed g m } } }
fail fun unused : Bool -> Nat -> Nat { unused b n = case unused b { g -> zero } }

-- A local function that takes the argument apart.
fun result : Nat -> Nat { result = let g : Nat -> Nat = \ n -> case n { zero -> zero ; succ m -> succ (result m) } in g }
fun untyped : Nat -> Nat { untyped = let g = \ (n : Nat) -> case n { zero -> n ; succ m -> untyped m } in g }
fun helper : Nat -> Nat { helper n = let go (k : Nat) : Nat = case k { zero -> zero ; succ m -> succ (helper m) } in go n }
fun inner : Nat -> Nat
{ inner n = let step (k : Nat) : Nat = succ (inner k) in let go (k : Nat) : Nat = case k { zero -> zero ; succ m -> step m } in go n }
fun chosen : Bool -> Nat -> Nat
{ chosen b n = let g : Nat -> Nat = case b { true -> chosen false ; false -> chosen true } in case n { zero -> zero ; succ m -> g m } }
data Tree { leaf ; node (l, r : Tree) }
fun mirror : Tree -> Tree
{ mirror t = let sub (u : Tree) : Tree = node leaf (mirror u) in case t { leaf -> leaf ; node l r -> node (sub r) (sub l) } }
eval let four : Nat = inner (helper (result 4)) --! = 4

fail fun grown : Nat -> Empty { grown n = let go (k : Nat) : Empty = case k { zero -> grown k ; succ m -> grown m } in go n }
fail fun raised : Nat -> Nat { raised n = let go (k : Nat) : Nat = case k { zero -> zero ; succ m -> raised m } in go (succ n) }
fail fun oneBad : Tree -> Tree
{ oneBad t = let sub (u : Tree) : Tree = node leaf (oneBad u) in case t { leaf -> leaf ; node l r -> node (sub r) (sub t) } }
fail fun other : Nat -> Nat -> Nat
{ other a = let go (k : Nat) : Nat = case k { zero -> zero ; succ m -> other a m } in \ n -> go (succ n) }
fail fun notResult : Nat -> Nat
{ notResult = let go (k : Nat) : Nat = case k { zero -> zero ; succ m -> notResult m } in let h = feed go in h }
fail fun swapped : Nat -> Nat -> Nat
{ swapped = let go (x, y : Nat) : Nat = case x { zero -> zero ; succ m -> swapped m (succ y) } in \ a b -> go b a }
fail fun inLocal : Nat -> Nat
{ inLocal = let go (k : Nat) : Nat = case k { zero -> zero ; succ m -> inLocal m } in let h (x : Nat) : Nat -> Nat = go in \ n -> h n (succ n) }
fail fun paired : Nat & Nat -> Nat
{ paired p = let go (q : Nat & Nat) : Nat = case q { (succ m, n) -> paired (m, n) ; _ -> zero } in go (1, 1) }

-- A function in a field of the result.
record Counter { counter (count : Nat -> Nat) (skip : Nat -> Nat) } fields count, skip
fun built : Counter { built = counter (\ n -> case n { zero -> zero ; succ m -> succ (built .count m) }) (\ n -> built .count n) }
fun written : Counter
{ written = record { count = \ n -> case n { zero -> zero ; succ m -> written .skip m } ; skip = \ n -> succ (written .count n) } }
eval let five : Nat = built .skip (written .skip 4) --! = 5
fail fun level : Counter { level = counter (\ n -> level .count n) (\ n -> n) }
fail fun crossed : Counter { crossed = counter (crossed .skip) (crossed .count) }
fail fun whole : Counter { whole = counter (\ n -> case whole { counter c s -> c n }) (\ n -> n) }
fail fun partly : (Nat -> Nat) -> Counter
{ partly = counter (\ n -> case n { zero -> zero ; succ m -> partly (\ k -> k) .count n }) }
data Deeper { deeper (down : Nat -> Deeper) } fields down
fail fun pit : Deeper { pit = deeper (\ n -> case n { zero -> pit ; succ m -> pit .down m }) }

-- A component that a function selects.
let left {A, B : Set} (p : A & B) : A = case p { (a, b) -> a }
fun right : {A, B : Set} -> A & B -> B { right (a, b) = b }
fun sum : Nat & Nat -> Nat { sum p = case left p { zero -> right p ; succ m -> sum (m, succ (right p)) } }
fun ackermann : Nat & Nat -> Nat
{ ackermann p = case left p
  { zero -> succ (right p)
  ; succ m -> case right p { zero -> ackermann (m, 1) ; succ n -> ackermann (m, ackermann (left p, n)) }
  }
}
data State { state (fuel, done : Nat) }
fun fuelOf : State -> Nat { fuelOf (state f d) = f }
fun burn : State -> Nat { burn s = case fuelOf s { zero -> zero ; succ f -> burn (state f zero) } }
eval let nine : Nat = ackermann (2, sum (1, 2)) --! = 9
fail fun wrongSide : Nat & Nat -> Nat { wrongSide p = case right p { zero -> zero ; succ m -> wrongSide (m, right p) } }
let bumped (p : Nat & Nat) : Nat = case p { (a, b) -> succ a }
fail fun notSelected : Nat & Nat -> Nat { notSelected p = case bumped p { zero -> zero ; succ m -> notSelected (m, zero) } }
fail fun neverGiven : [i : Size] -> ([j < i] & Nat) -> Nat { neverGiven i = neverGiven 0 }
