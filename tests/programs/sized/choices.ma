-- A stream pattern that may fail, beside every other kind of pattern. Each stands beside a twin that does not end.

import Prelude

let blink : Stream Bool = iterate not true

-- A `$` pattern, also beside a variable, and the size of a coinductive constructor.
sized codata Wire : Size -> Set { emit : [i : Size] -> (now : Nat) -> (next : Wire i) -> Wire $i } fields now, next
cofun levels : [i : Size] -> Stream Bool i -> Wire i
{ levels $i (true :: s) = emit i 1 (levels i s) ; levels $j (false :: s) = emit j 0 (levels j s) }
cofun quiet : [i : Size] -> Wire i { quiet $i = emit i 0 (quiet i) }
cofun whileOn : [i : Size] -> Stream Bool -> Wire i { whileOn $i (true :: s) = emit i 1 (whileOn i s) ; whileOn i s = quiet i }
cofun again : [i : Size] -> Stream Bool -> Wire i
{ again $i (true :: s) = emit i 1 (again i s) ; again i s = case i { $j -> emit j 2 (again j (tail s)) } }
cofun masked : [i : Size] -> Wire i -> Stream Bool i -> Wire i
{ masked $i (emit .i n w) (true :: s) = emit i n (masked i w s) ; masked $i (emit .i n w) (false :: s) = emit i 0 (masked i w s) }
eval let gated : Nat = masked # (again # (tail blink)) blink .now --! = 2
eval let second : Nat = levels # blink .next .now --! = 0
fail cofun skips : [i : Size] -> Stream Bool -> Wire i { skips $i (true :: s) = emit i 1 (skips i s) ; skips $i (false :: s) = skips $i s }
fail cofun rests : [i : Size] -> Stream Bool -> Wire i { rests $i (true :: s) = emit i 1 (rests i s) ; rests i s = rests i s }
fail cofun splits : [i : Size] -> Stream Bool -> Wire i
{ splits $i (true :: s) = emit i 1 (splits i s) ; splits i s = case i { $j -> splits $j s } }
fail cofun noDepth : [i : Size] -> Stream Bool -> Empty { noDepth $i (true :: s) = noDepth i s ; noDepth $i (false :: s) = noDepth i s }

-- Bounded sizes, and dots on sizes.
sized data Fuel : Size -> Set { out : [i : Size] -> Fuel $i ; more : [i : Size] -> Fuel i -> Fuel $i }
fun ons : [i : Size] -> Fuel i -> Stream Bool -> Nat
{ ons i (more (j < i) n) (true :: s) = succ (ons j n s) ; ons i (more (i > k) n) (false :: s) = ons k n s ; ons i n s = 0 }
fun burn : [i : Size] -> Fuel i -> Stream Bool -> Fuel i { burn .($j) (more j n) (true :: s) = burn j n s ; burn i n s = n }
fun spend : [i : Size] -> Fuel $i -> Stream Bool -> Fuel $i { spend i (more .i n) (true :: s) = n ; spend i n s = n }
eval let two : Nat = ons # (more # (more # (more # (out #)))) blink --! = 2
fail fun refuels : [i : Size] -> Fuel i -> Stream Bool -> Nat
{ refuels i (more (j < i) n) (true :: s) = refuels i (more j n) s ; refuels i n s = 0 }
fail fun claims : [i : Size] -> [j : Size] -> Stream Bool -> Empty { claims i (j < i) (true :: s) = claims j j s ; claims i (j < i) s = claims j j s }
fail fun stays : [i : Size] -> Fuel $i -> Stream Bool -> Nat { stays i (more .i n) (true :: s) = stays i (more i n) s ; stays i n s = 0 }
fail fun unrelated : [i, j : Size] -> Stream Bool -> Empty { unrelated .($j) j (true :: s) = unrelated j j s ; unrelated .($j) j s = unrelated j j s }

-- Dotted constructors, for erased arguments too.
data Vec (A : Set) : Nat -> Set { vnil : Vec A 0 ; vcons [n : Nat] (x : A) (xs : Vec A n) : Vec A (succ n) }
fun chosen : [n : Nat] -> Vec Nat n -> Stream Bool -> Nat
{ chosen .zero vnil s = 0
; chosen (.succ n) (vcons .n x xs) (true :: s) = x + chosen n xs s
; chosen (.succ n) (vcons .n x xs) (false :: s) = chosen n xs s
}
fun paired : [n : Nat] -> Vec Nat n -> Stream Bool -> Nat
{ paired (.succ (.succ n)) (vcons .(succ n) x (vcons .n y ys)) (true :: s) = x * y + paired n ys s ; paired n v s = 0 }
fun left : (n : Nat) -> Vec Nat n -> Stream Bool -> Nat { left (.succ n) (vcons .n x xs) (true :: s) = n ; left n v s = 0 }
let some : Vec Nat 3 = vcons 2 4 (vcons 1 5 (vcons 0 6 vnil))
eval (chosen 3 some blink, paired 3 some blink, left 3 some blink) --! = (10, 20, 2)
fail fun circles : [n : Nat] -> Vec Nat n -> Stream Bool -> Nat
{ circles (.succ n) (vcons .n x xs) (true :: s) = circles (succ n) (vcons n x xs) s ; circles n v s = 0 }
fail fun unforced : [n : Nat] -> Stream Bool -> Empty { unforced (.succ n) (true :: s) = unforced n s ; unforced (.succ n) s = unforced n s }
fail fun leaks : [n : Nat] -> Vec Nat n -> Stream Bool -> Nat { leaks (.succ n) (vcons .n x xs) (true :: s) = n ; leaks n v s = 0 }
fail fun peeks : [b : Bool] -> Stream Bool -> Nat { peeks true (true :: s) = 1 ; peeks b s = 0 }
fun carry : (m, n : Nat) -> [p : Eq Nat m n] -> Vec Nat m -> Stream Bool -> Vec Nat n
{ carry m .m refl v (true :: s) = v ; carry m .m refl v (false :: s) = v }
fun void : Stream Bool -> [v : Empty] -> Nat { void (true :: s) () ; void (false :: s) v = 0 }
fun inside : Stream Bool -> [v : Nat & Empty] -> Nat { inside (true :: s) (n, ()) ; inside (false :: s) v = 0 }
fail fun maybeVoid : [m : Maybe Empty] -> Stream Bool -> Empty { maybeVoid (just ()) (true :: s) ; maybeVoid (just ()) (false :: s) }
fail fun notVoid : Stream Bool -> [v : Unit] -> Empty { notVoid (true :: s) () ; notVoid (false :: s) () }
fail fun recarry : (n : Nat) -> [p : Eq Nat n n] -> Stream Bool -> Nat { recarry n refl (true :: s) = recarry n refl s ; recarry n p s = 0 }

-- A shorter clause whose body binds an erased argument, or is a record.
fun either : Stream Bool -> [A : Set] -> A -> A -> A { either (true :: s) A x y = x ; either s = \ A x y -> y }
fun other : Stream Bool -> {A : Set} -> A -> A -> A { other (true :: s) x y = y ; other s = \ @A x y -> let z : A = x in z }
cofun bits : Stream Bool -> Stream Nat
{ bits (true :: s) = record { head = 1 ; tail = bits s } ; bits s .head = 0 ; bits s .tail = bits (tail s) }
eval (either blink Nat 1 2, other blink 1 2, take 3 (bits blink)) --! = (1, 2, [1, 0, 1])
fail fun polls : Stream Bool -> [A : Set] -> A -> A { polls (true :: s) A x = x ; polls s = \ A x -> polls s A x }
fail fun shows : Stream Bool -> [n : Nat] -> Nat { shows (true :: s) n = 0 ; shows s = \ n -> n }
fail cofun drops : Stream Bool -> Stream Nat
{ drops (true :: s) = record { head = 1 ; tail = tail (drops s) } ; drops s .head = 0 ; drops s .tail = drops s }
fail cofun surplus : Stream Bool -> Stream Nat
{ surplus (true :: s) = record { head = 1 ; tail = from 0 ; now = 2 } ; surplus s .head = 0 ; surplus s .tail = from 0 }

-- After a copattern, beside a variable that is named like a field, and at a type that another pattern decides.
sized codata Machine { machine (shown : Nat) (fed : Stream Bool -> Machine) } fields shown, fed
cofun counter : Nat -> Machine { counter n .shown = n ; counter n .fed (true :: s) = counter (succ n) ; counter n .fed s = counter 0 }
cofun first : Nat -> Stream Bool -> Stream Nat { first head (true :: s) .head = head ; first n s = repeat 0 }
fun Input : Bool -> Set { Input true = Stream Bool ; Input false = Unit }
fun reads : (b : Bool) -> Input b -> Nat { reads true (true :: s) = 1 ; reads b input = 0 }
eval (counter 1 .fed blink .shown, take 2 (first 7 blink), reads true blink) --! = (2, [7, 0], 1)
fail cofun jams : Machine { jams .shown = 0 ; jams .fed (true :: s) = jams ; jams .fed s = jams .fed s }
fail fun rereads : (b : Bool) -> Input b -> Nat { rereads true (true :: s) = rereads true s ; rereads b input = 0 }

-- The variable of a parameter pattern, which plain MiniAgda cannot name in a branch.
data Fin (n : Nat) { least : Fin (succ m) ; after (k : Fin m) : Fin (succ m) }
fun number : {n : Nat} -> Fin n -> Nat { number = \ f -> case f { least -> 0 ; after k -> succ (number k) } }
cofun earlier : {n : Nat} -> Stream (Fin n) -> Stream Nat { earlier (least :: s) = 0 :: earlier s ; earlier (after k :: s) = number k :: earlier s }
sized codata Run (n : Nat) { halt : Run zero ; tick (rest : Run m) : Run (succ m) }
cofun copy : {n : Nat} -> Run n -> Run n { copy halt = halt ; copy (tick rest) = tick (copy rest) }
let last : Fin 3 = after (after least)
eval take 2 (earlier (repeat last)) --! = [1, 1]

-- Another part of the pattern may compute the type of the stream that a branch chooses in.
fun Cargo : Bool -> Set { Cargo true = Stream Bool ; Cargo false = Unit }
let startsOn (p : (b : Bool) & Cargo b) : Bool = case p { (true, true :: rest) -> true ; _ -> false }
eval let seen : Bool & Bool & Bool = startsOn (true, repeat true), startsOn (true, repeat false), startsOn (false, unit) --! = (true, false, false)
cofun leading : ((b : Bool) & Cargo b) -> Stream Bool
{ leading p = case p { (true, true :: rest) -> true :: leading (true, rest) ; _ -> repeat false } }
fail cofun dropping : ((b : Bool) & Cargo b) -> Stream Bool
{ dropping p = case p { (true, true :: rest) -> dropping (true, rest) ; _ -> repeat false } }
