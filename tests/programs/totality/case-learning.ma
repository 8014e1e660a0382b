-- A branch learns that the scrutinee is its pattern. No value may get parts of other types than its own that way.

data Empty { }
data Unit { unit }
data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }
data Maybe ++(A : Set) { nothing ; just (x : A) }
fun clash : Id Bool true false -> Empty { clash () }
fun first : [A : Set] -> ((A -> A) & Unit) -> A -> A { first A (f, u) = f }
fun run : Maybe (Bool -> Bool) -> Bool -> Bool { run (just f) = f ; run nothing = \ b -> true }
fun isJust : [A : Set] -> Maybe A -> Bool { isJust A nothing = false ; isJust A (just x) = true }
fun Decided : Bool -> Set { Decided true = Unit ; Decided false = Nat }
let Constant (f : Bool -> Bool) : Set = Id Bool (f true) (f false)
let forget (m : Maybe (Bool -> Bool)) : Maybe (Empty -> Bool) = m

-- At a supertype.
let byAnnotation (p : (Bool -> Bool) & Unit) : Constant (first Bool p) = --! assumed
  case p : (Empty -> Bool) & Unit { (g, u) -> refl } --! assumption/unproved-rule
let falseAnnotation : Empty = clash (byAnnotation ((\ b -> b), unit)) --! assumed
let byFunction (m : Maybe (Bool -> Bool)) : Constant (run m) = --! assumed
  case forget m { just g -> refl ; nothing -> refl } --! assumption/unproved-rule
let inPair (m : Maybe (Bool -> Bool)) : Constant (run m) = --! assumed
  case (unit, forget m) { (u, just g) -> refl ; (u, nothing) -> refl } --! assumption/unproved-rule
let byVariable (m : Maybe (Bool -> Bool)) : Constant (run m) = --! assumed
  case forget m { n -> case n { just g -> refl ; nothing -> refl } } --! assumption/unproved-rule
fun choose : Bool -> Maybe (Bool -> Bool) -> Maybe (Bool -> Bool) { choose b m = case b { true -> m ; false -> nothing } }
let byStuckCase (b : Bool) (m : Maybe (Bool -> Bool)) : Constant (run (choose b m)) = --! assumed
  case forget (choose b m) { just g -> refl ; nothing -> refl } --! assumption/unproved-rule
let byTypeVariable (b : Bool) (m : Maybe (Bool -> Bool)) : Decided (isJust (Bool -> Bool) (choose b m)) = --! assumed
  case (Empty -> Bool, choose b m) : [A : Set] & Maybe A
  { (A, n) -> case n { just g -> unit ; nothing -> zero } } --! assumption/unproved-rule
let Wide : Set = Maybe (Empty -> Bool)
let byEquation (f : Bool -> Bool) (g : Empty -> Bool) (e : Id Wide (just f) (just g)) : Constant f = --! assumed
  case (just g, e) : (x : Wide) & Id Wide (just f) x { (_, refl) -> refl } --! assumption/unproved-rule

-- At another erased argument.
let Family : Set 1 = [A : Set] -> (A -> A) & Unit
let byInstance (g : Family) : Constant (first Bool (g Bool)) = case g Unit { (h, u) -> refl } --! assumption/unproved-rule assumed
let byCoverage (g : Family) : Bool = --! assumed
  case g Empty { (h, u) -> case first Bool (g Bool) false { true -> true } } --! assumption/missing-case
let byInference (g : [A : Set] -> Maybe (A -> A)) : Constant (run (g Bool)) = --! assumed
  case g _ : Maybe (Unit -> Unit) { just h -> refl ; nothing -> refl } --! assumption/unproved-rule
let either [A : Set] (b : Bool) (g : Family) : (A -> A) & Unit = case b { true -> g A ; false -> g A }
let inStuckCase (b : Bool) (g : Family) : Constant (first Bool (either Bool b g)) = --! assumed
  case either Unit b g { (h, u) -> refl } --! assumption/unproved-rule

-- Sound: the value is seen at its own type, or the branch needs nothing.
let own (m : Maybe (Bool -> Bool)) : Decided (isJust (Bool -> Bool) m) = case m { just g -> unit ; nothing -> zero }
let wide (m : Maybe (Bool -> Bool)) : Bool = case forget m { just g -> true ; nothing -> false }
let sameInstance (g : [A : Set] -> Maybe (A -> A)) : Decided (isJust (Nat -> Nat) (g Nat)) =
  case g Nat { just h -> unit ; nothing -> zero }
let sameResult (g : [A : Set] -> Bool) : Decided (g Nat) = case g Unit { true -> unit ; false -> zero }
let keep [A : Set] (b : Bool) (m : Maybe A) : Maybe A = case b { true -> m ; false -> nothing }
let polymorphic [A : Set] (b : Bool) (m : Maybe A) : Decided (isJust A (keep A b m)) =
  case keep A b m { just a -> unit ; nothing -> zero }
data Is (A : Set) (a : A) { is (b : A) (p : Id A a b) }
let inspect [A : Set] (a : A) : Is A a = is a refl
let inspected [A : Set] (a : A) : A = case inspect A a { is _ refl -> a }
let transported [A : Set] (P : A -> Set) (a, b : A) (e : Id A a b) (p : P a) : P b =
  case (b, e) : (c : A) & Id A a c { (_, refl) -> p }
let unrelated : <true : Bool> = true
let besideSingleton (b : Bool) (m : Maybe (Nat -> Nat)) : Nat =
  let n : Maybe (Nat -> Nat) = case b { true -> m ; false -> nothing } in case n { nothing -> zero ; just h -> h zero }
