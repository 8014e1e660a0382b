-- Ways to write a structural recursion that keep its verdict, each beside a twin that does not end.

data Empty { }
data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
data List ++(A : Set) { nil ; cons (x : A) (xs : List A) }
data Maybe ++(A : Set) { nothing ; just (x : A) }

-- Arguments that a lambda binds, also under a `case` or a `let`.
fun halve : Nat -> Nat { halve = \ n -> case n { succ (succ m) -> succ (halve m) ; _ -> zero } }
eval let three : Nat = halve 7 --! = 3
fun repeat : Bool -> Nat -> List Bool
{ repeat b = let c : Bool = b in case c { true -> \ n -> case n { zero -> nil ; succ m -> cons c (repeat c m) } ; false -> \ n -> nil } }
fun stay : Nat -> Nat { stay = \ n -> case n { zero -> zero ; succ m -> stay n } } --! termination/no-descent rejected
let feed (f : Nat -> Nat) : Nat -> Nat = \ n -> f (succ n)
fun inner : Nat -> Nat { inner = feed (\ n -> case n { zero -> zero ; succ m -> inner m }) } --! termination/no-descent rejected
fun bound : Nat -> Nat --! rejected
{ bound = let step : Nat -> Nat = \ n -> case n { zero -> zero ; succ m -> bound m } in feed step } --! termination/no-descent

-- Point-free clauses and local names.
mutual
{ fun even : Nat -> Bool { even = parity true }
  fun parity : Bool -> Nat -> Bool { parity b zero = b ; parity b (succ zero) = false ; parity b (succ (succ n)) = even n }
}
eval let yes : Bool = even 6 --! = true
mutual
{ fun ping : Nat -> Bool { ping = pong } --! termination/no-descent rejected
  fun pong : Nat -> Bool { pong zero = true ; pong (succ n) = ping (succ n) } --! rejected
}
fun itself : Nat -> Empty { itself = itself } --! termination/no-descent rejected
fun emptyRange : [i : Size] -> [j < i] -> Empty { emptyRange i = emptyRange i } --! termination/no-descent rejected
fun renamed : Bool -> Nat -> Nat { renamed b n = let g = renamed b in let h = g in case n { zero -> zero ; succ m -> h m } }
fun renamedLoop : Nat -> Empty { renamedLoop n = let g = renamedLoop in let h = g in h n } --! termination/no-descent rejected
fun flipped : Nat -> Bool -> Nat
{ flipped n b = let g (c : Bool) (k : Nat) : Nat = flipped k c in case n { zero -> zero ; succ m -> g b m } }
fun raised : Nat -> Nat --! rejected
{ raised n = let g (k : Nat) : Nat = raised (succ k) in case n { zero -> zero ; succ m -> g m } } --! termination/no-descent
fun handedOn : Nat -> Nat --! rejected
{ handedOn n = let g (k : Nat) : Nat = handedOn k in case n { zero -> zero ; succ m -> feed g m } } --! termination/no-descent
fun nested : Nat -> Nat --! rejected
{ nested n = let g (k : Nat) : Nat = nested (nested n) in case n { zero -> zero ; succ m -> g m } } --! termination/no-descent
fun copy : Bool -> Nat -> Nat { copy b n = let again = copy b in case n { zero -> zero ; succ m -> succ (again m) } }
fun echo : Bool -> Nat -> Nat { echo b n = let again = echo b in again n } --! termination/no-descent rejected
fun passed : Bool -> Nat -> Nat --! rejected
{ passed b zero = zero ; passed b (succ n) = let again = passed b in feed again n } --! termination/no-descent

-- Components of pairs and records.
fun zip : List Nat & List Nat -> List (Nat & Nat)
{ zip (cons x xs, cons y ys) = cons (x, y) (zip (xs, ys)) ; zip _ = nil }
fun swap : (Nat & Nat) & Bool -> Nat { swap ((zero, n), b) = n ; swap ((succ m, n), b) = swap ((n, m), b) }
eval let one : Nat = swap ((2, 2), true) --! = 0
fun shuttle : Nat & Nat -> Nat --! rejected
{ shuttle (succ m, n) = shuttle (m, succ n) ; shuttle (zero, succ n) = shuttle (succ zero, n) ; shuttle p = zero } --! termination/no-descent
record Counter { counter (left : Nat) (done : Nat) } fields left, done
fun run : Counter -> Nat { run c = case c .left { zero -> c .done ; succ n -> run (counter n (succ (c .done))) } }
eval let five : Nat = run (counter 3 2) --! = 5
fun rerun : Counter -> Nat { rerun c = case c .left { zero -> zero ; succ n -> rerun (counter (c .done) (succ n)) } } --! termination/no-descent rejected
mutual
{ fun relay : Nat & Nat -> Nat { relay p = drain p }
  fun drain : Nat & Nat -> Nat { drain (zero, n) = n ; drain (succ m, n) = relay (m, succ n) }
}

-- A part of what a function field gives.
data Game { game (moves : Nat -> List Game) }
fun first : Game -> Nat { first (game moves) = case moves 0 { nil -> zero ; cons g _ -> succ (first g) } }
fun second : Game -> Nat
{ second (game moves) = case moves 0 { nil -> zero ; cons (game more) _ -> case more 1 { nil -> zero ; cons g _ -> second g } } }
fun outside : (Game -> Maybe Game) -> Game -> Nat --! rejected
{ outside next g = case next g { nothing -> zero ; just h -> outside next h } } --! termination/no-descent
codata Endless { endless (step : Bool -> Maybe Endless) } fields step
fun follow : Endless -> Nat { follow (endless go) = case go true { nothing -> zero ; just e -> follow e } } --! termination/no-descent rejected

-- The arguments of a point-free call are its own, whatever it still awaits.
fail fun shifted : List Nat -> List Nat -> Nat -> Nat { shifted (cons a nil) b = shifted b b ; shifted _ b = \ n -> n }
fail fun askew : Nat -> Nat -> Nat -> Nat { askew (succ a) b = let g = askew in g b b ; askew zero b = \ n -> n }
fun awaiting : Nat -> Nat -> Nat -> Nat { awaiting (succ a) b = awaiting a b ; awaiting zero b = \ n -> n }
