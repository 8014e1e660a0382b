-- Programs from books and papers, written over the library as a user would.

import Prelude

-- A result that is smaller than the argument, with numerals for the base cases and with the list put together again.
fun half : Nat -> Nat { half 0 = 0 ; half 1 = 0 ; half (succ (succ n)) = succ (half n) }
fun bits : Nat -> List Bool { bits 0 = [] ; bits (succ n) = even n :: bits (half (succ n)) }
eval let six : List Bool = bits 6 --! = [false, true, true]
fail fun halves : Nat -> List Nat { halves n = n :: halves (half n) }

fun gaps : List Nat -> List Nat { gaps (x :: y :: r) = y - x :: gaps (y :: r) ; gaps _ = [] }
fun table : List Nat -> List (List Nat) { table [] = [] ; table (x :: xs) = (x :: xs) :: table (gaps (x :: xs)) }
eval let squares : List (List Nat) = table [1, 4, 9] --! = [[1, 4, 9], [3, 5], [2]]
fun sums : List Nat -> List Nat { sums (x :: y :: r) = x + y :: sums (y :: r) ; sums r = r }
fail fun triangle : List Nat -> List (List Nat) { triangle [] = [] ; triangle (x :: xs) = xs :: triangle (sums (x :: xs)) }

-- Euclid's algorithm, with a remainder that is bounded by the divisor.
fun remainder : Nat -> Nat -> Nat
{ remainder 0 b = 0 ; remainder (succ a) b = let r = remainder a b in if r == b then 0 else min b (succ r) }
fun gcd : Nat -> Nat -> Nat { gcd a 0 = a ; gcd a (succ b) = gcd (succ b) (remainder a b) }
eval let common : Nat = gcd 12 18 --! = 6

-- A `let` that states no result reads its stream as deep as is asked of it.
let doubled (s : Stream Nat) = map (2 *) s
let skipped (s : Stream Nat) = tail s
cofun powers : Stream Nat { powers = 1 :: doubled powers }
eval let somePowers : List Nat = take 3 (skipped powers) --! = [2, 4, 8]
fail cofun stuck : Stream Nat { stuck = 1 :: skipped stuck }

-- A stream that is passed through a polymorphic function, and one that is named without a type.
cofun flipped : Stream Nat { flipped = 1 :: flip (zipWith (+)) flipped flipped }
cofun composed : Stream Nat { composed = 0 :: (map succ ∘ map succ) composed }
fail cofun ahead : Stream Nat { ahead = 1 :: flip (zipWith (+)) (tail ahead) ahead }
let before (a : Nat) (s : Stream Nat) : Stream Nat = let t = a :: s in t
let alone = 5 :: composed
cofun shifted : Stream Nat { shifted = 0 :: (let t = 1 :: shifted in zipWith (+) shifted t) }
cofun renamed : Stream Nat { renamed = 0 :: (let t = 1 :: renamed in t) }
cofun inBranch : Bool -> Stream Nat { inBranch b = if b then (let t = 1 :: inBranch false in t) else repeat 0 }
eval let mixed : List Nat = take 3 (zipWith (+) (before 9 flipped) alone) --! = [14, 1, 4]

-- A call at the end of a long chain is guarded by its start.
infixr 5 <+ = raise
let raise (n : Nat) (s : Stream Nat) : Stream Nat = map (n +) s
cofun steps : Stream Nat
{ steps = 0 :: 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1
            <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ steps
}
eval let someSteps : List Nat = take 3 steps --! = [0, 35, 70]
cofun ones : Stream Nat
{ ones = 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1
      :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: 1 :: ones
}
fail cofun unguarded : Stream Nat
{ unguarded = 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1
           <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ 1 <+ unguarded
}

-- A stream is forced, and a delay put in, round any term.
let firstOf (b : Bool) : Nat = head (if b then from 1 else repeat 0)
let secondOf (n : Nat) : Nat = case (\ k -> from k) n { x :: y :: _ -> y }
eval let picked : Nat = secondOf (firstOf true) --! = 2
cofun Lazy : +(A : Set) -(i : Size) -> Set { Lazy A i = {j < i} -> A }
let lazy {A : Set} (x : A) : Lazy A # = x
let lazyFunction (f : Nat -> Nat) : Lazy (Nat -> Nat) # = f
