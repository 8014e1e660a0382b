-- A call or a guard that is reached through `∘` and its like. Each stands beside a twin that does not end.

import Delay

-- A point-free result is put under a delay.
cofun zeros : Nat -> Stream Nat { zeros = cons 0 ∘ zeros ∘ succ }
cofun padded : Stream Nat -> Stream Nat { padded = (0 ::) ∘ padded ∘ tail }
cofun named : Nat -> Stream Nat { named = let next = named ∘ succ in cons 1 ∘ next }
cofun retry : (Nat -> Either Nat Nat) -> Nat -> Delay Nat { retry f = either (later ∘ retry f) now ∘ f }
let counting {i : Size} (rest : Nat -> Stream Nat i) (n : Nat) : Stream Nat $i = n :: rest (succ n)
cofun upwards : Nat -> Stream Nat { upwards = counting upwards }
eval take 2 (zeros 5) ++ take 2 (named 5) ++ take 2 (upwards 5) --! = [0, 0, 1, 1, 5, 6]
eval runFor 5 (retry (\ n -> if n < 3 then left (succ n) else right n) 0) --! = just 3
fail cofun unguarded : Nat -> Stream Nat { unguarded = map succ ∘ unguarded ∘ succ }
fail cofun eaten : Nat -> Stream Nat { eaten = cons 0 ∘ tail ∘ eaten }
fail cofun inside : Stream Nat -> Stream Nat { inside = inside ∘ cons 0 }
fail cofun aliased : Nat -> Stream Nat { aliased = let next = tail ∘ aliased in cons 1 ∘ next }
fail cofun eager : (Nat -> Either Nat Nat) -> Nat -> Delay Nat { eager f = either (eager f) now ∘ f }

-- A combinator is read as what it unfolds to.
infixr 0 $$ = apply
fun apply : {A, B : Set} -> (A -> B) -> A -> B { apply f x = f x }
let on {A, B, C : Set} (op : B -> B -> C) (f : A -> B) (x, y : A) : C = op (f x) (f y)
data Choice { pure (n : Nat) ; choose (k : Bool -> Choice) }
fun bound : Choice -> (Nat -> Choice) -> Choice { bound (pure n) f = f n ; bound (choose k) f = choose (flip bound f ∘ k) }
fun mirror : Choice -> Choice { mirror (pure n) = pure n ; mirror (choose k) = choose $$ mirror ∘ k ∘ not }
fun total : Choice -> Nat { total (pure n) = n ; total (choose k) = on (+) (total ∘ k) true false }
fun firsts : Choice -> Nat { firsts (pure n) = n ; firsts (choose k) = let sub = firsts ∘ k in case (succ ∘ sub) true { 0 -> 0 ; succ n -> n } }
let coin : Choice = choose (\ b -> case b { true -> pure 1 ; false -> pure 2 })
eval (total (bound coin (const coin)), firsts (mirror coin)) --! = (6, 2)
fail fun whole : Choice -> Choice { whole (pure n) = pure n ; whole (choose k) = choose (whole ∘ const (choose k)) }
fail fun grows : Choice -> Choice { grows (pure n) = pure n ; grows (choose k) = choose (grows ∘ choose ∘ const ∘ k) }
fail fun twice : Choice -> Nat { twice (pure n) = n ; twice (choose k) = on (+) twice (k true) (choose k) }
fail fun swaps : Choice -> Choice -> Nat { swaps (pure n) c = n ; swaps (choose k) c = flip swaps (k true) (choose k) }
fail fun itself : Choice -> Empty { itself = apply itself }
fail fun nested : Choice -> Choice { nested (pure n) = coin ; nested (choose k) = (nested ∘ nested ∘ k) true }

-- It may build and open pairs.
data Count { none ; more (n : Count) }
let curry {A, B, C : Set} (f : A & B -> C) (a : A) (b : B) : C = f (a, b)
fun uncurry : {A, B, C : Set} -> (A -> B -> C) -> A & B -> C { uncurry f (a, b) = f a b }
let spread {A, B, C : Set} (f : A -> B -> C) (p : A & B) : C = let (a, b) = p in f a b
fun plus : Count & Count -> Count { plus (none, n) = n ; plus (more m, n) = more (curry plus m n) }
fun onto : Count -> Count -> Count { onto none n = n ; onto (more m) n = uncurry onto (m, more n) }
fun over : Count -> Count -> Count { over none n = n ; over (more m) n = spread over (m, more n) }
eval over 1 (onto 2 (plus (3, 4))) --! = 10
fail fun turns : Count & Count -> Count { turns (none, n) = n ; turns (more m, n) = curry turns (more n) (more m) }
fail fun trades : Count -> Count -> Count { trades none n = n ; trades (more m) n = uncurry trades (more n, m) }

-- A point-free definition that states no type takes arguments of any size.
let doubled = sum ∘ List.map (2 *)
eval doubled [1, 2, 3] --! = 12
-- It gets a signature, so its callers learn as much as if it had named its argument.
let raised = add 1
let justOne : Nat 1 = raised 0
let evenOnes = filter even
let prefixed = \ (ns : List Nat) -> 0 :: ns
let raisedAll = Stream.map (add 1)
let skipping = Stream.map (add 1) ∘ tail
fun thinned : List Nat -> List Nat { thinned [] = [] ; thinned (n :: ns) = n :: thinned (evenOnes ns) }
fail fun swollen : List Nat -> List Nat { swollen [] = [] ; swollen (n :: ns) = swollen (prefixed ns) }
cofun climbing : Stream Nat { climbing = 0 :: raisedAll climbing }
fail cofun overtakes : Stream Nat { overtakes = 0 :: skipping overtakes }

-- An `eval` with a delay inside a delay can be written out.
eval runFor 3 (later (later (now 1)) >>= now ∘ succ) --! = just 2

-- It may choose, or select from a pair, and a call moves into a `case` that is its argument.
data Trie { trie (next : Bool -> Maybe Trie) }
data Twig { bud ; fork (both : Twig & Twig) }
fun depth : Trie -> Nat { depth (trie next) = maybe 0 (succ ∘ depth) (next true) }
fun buds : Twig -> Nat { buds bud = 1 ; buds (fork both) = buds (fst both) + buds (snd both) }
fun walk : Bool -> Twig -> Nat { walk b bud = 0 ; walk b (fork (l, r)) = succ (walk (not b) (if b then l else r)) }
let twig : Twig = fork (fork (bud, bud), bud)
eval (depth (trie (const (just (trie (const nothing))))), buds twig, walk true twig) --! = (1, 3, 2)
fail fun sinks : Trie -> Nat { sinks (trie next) = maybe 0 sinks (just (trie next)) }
fail fun regrows : Twig -> Nat { regrows bud = 1 ; regrows (fork both) = regrows (fst (fork both, bud)) }
fail fun lingers : Bool -> Twig -> Nat { lingers b bud = 0 ; lingers b (fork (l, r)) = lingers b (if b then l else fork (l, r)) }
fail fun captures : Twig -> Twig -> Nat { captures t u = captures t (case t { bud -> bud ; fork (t, v) -> u }) }

-- A local name moves under the constructors that do not use it.
cofun pell : Stream Nat { pell = let rest = zipWith (\ a b -> a + 2 * b) pell (tail pell) in 0 :: 1 :: rest }
cofun lucas : {i : Size} -> |i| -> Stream Nat i
{ lucas = let two = 2 in let shifted = tail lucas in let rest = zipWith (+) lucas shifted in two :: 1 :: rest }
eval take 4 lucas --! = [2, 1, 3, 4]
eval take 6 pell --! = [0, 1, 2, 5, 12, 29]
fail cofun early : Stream Nat { early = let rest = tail early in 0 :: rest }
fail cofun ahead : Stream Nat { ahead = let rest = tail (tail ahead) in 0 :: head rest :: rest }

-- A constructor that delays its argument, and a field, as functions.
record Feed -(i : Size) { item (current : Nat) (others : {j < i} -> Feed j) } fields current, others
cofun sevens : {i : Size} -> Nat -> Feed i { sevens = item 7 ∘ sevens }
let sums = List.map (\ (a, b) -> a + b)
eval sums [(1, 2)] --! = [3]
let bumped = Stream.map succ ∘ tail
eval (sevens 0 .others .current, head (bumped (from 0))) --! = (7, 2)
fail cofun starves : {i : Size} -> Nat -> Feed i { starves = (\ (f : Feed _) -> f .others) ∘ item 7 ∘ starves }

-- A point-free definition with a parameter, and a choice between constructors that is applied.
let count (p : Nat -> Bool) = length ∘ filter p
cofun blinks : Bool -> Stream Nat { blinks b = (if b then cons 1 else cons 0) (blinks (not b)) }
eval count odd (take 5 (blinks true)) --! = 3
fail cofun dims : Bool -> Stream Nat { dims b = (if b then cons 1 else id) (dims b) }

-- Another form drops nothing that is written, and repeats no work.
let ignoring {A, B, C : Set} (f : A -> B) (x : A) (y : C) : B = f x
let both {A, B : Set} (f : A -> A -> B) (x : A) : B = f x x
fun dropsHole : Choice -> Nat { dropsHole (pure n) = n ; dropsHole (choose k) = ignoring (dropsHole ∘ k) true (1 + ?) } --! assumed assumption/hole
fail cofun dropsError : Stream Nat { dropsError = let rest = tail dropsError in let bad : Nat 0 = 5 in 0 :: 1 :: rest }
fun deep : Nat -> Choice { deep 0 = pure 1 ; deep (succ n) = choose (const (deep n)) }
fun doubles : Choice -> Nat { doubles (pure n) = n ; doubles (choose k) = both (+) ((doubles ∘ k) true) }
fun steps : Choice -> Nat & Nat { steps (pure n) = (n, n) ; steps (choose k) = let p = (steps ∘ k) true in (fst p + snd p, fst p) }
eval (doubles (deep 40), fst (steps (deep 60))) --! = (1099511627776, 4052739537881)

-- A function that takes every size already keeps its type, so it still does inside a pair.
let same = \ (n : Nat #) -> n
let sameAndTrue = (same, true)
eval fst sameAndTrue 5 --! = 5

-- An abbreviation whose hidden argument nothing else gives.
let AtLength (Family : Nat -> Set) : Set = Family (length @Bool [])
data Zeroed : Nat -> Set { zeroed : AtLength Zeroed }
