-- How phrases are read. Every declaration here is accepted, and the types pin down the reading.

data Bit { off ; on }
data N { o ; next (n : N) }
data Eq (T : Set) (x : T) : T -> Set { same : Eq T x x }

-- Names take digits, underscores and primes. Layout means nothing.
let a_1'' : N = o let
  b2 : N
    = a_1''
{- A block comment, with naïve text. -} let afterComment : N = o
{- An even run of dashes --} let afterDashes : N = o

-- Stray semicolons in lists of constructors and clauses, and one at the end of a case or a record.
data Loose { ; ; tight ; ; slack ; }
fun flip : Bit -> Bit { ; flip off = on ; ; flip on = off ; }
let trailing (b : Bit) : Bit = case b { off -> on ; on -> off ; }
data Box { box (content : N) (action : N -> N) } fields content, action
let filled : Box = record { content = o ; action n = next n ; }

-- A projection has a space or a parenthesis at its dot, and binds like an application.
let spaceBefore (b : Box) : N = b .content
let spaceAfter (b : Box) : N = b. content
let afterParenthesis (b : Box) : N = (b).content
let ofCall (f : N -> Box) : N = f o .content
let thenApplied (b : Box) : N = b .action o
let qualified : N = N.next N.o

-- The pipes are applications, and nest to the right.
let leftPipe : Eq N (next (next o)) (next <| next <| o) = same
let rightPipe : Eq Bit on (off |> flip) = same
let twoPipes (g : Bit -> N -> N) (f : Bit) (a : N) : Eq N (g f a) (a |> f |> g) = same
fun pipedPattern : N -> N { pipedPattern <| next n = n ; pipedPattern o = o }
data Both { both (m, n : N) }
fun pipedInside : Both -> N { pipedInside (both m <| next n) = n ; pipedInside (both m o) = m }

-- `&` binds tighter than `->`, and both nest to the right, as tuples do.
fun uncurried : (n : N) & Bit -> N { uncurried (n, b) = n }
let triple : N & Bit & N = o, on, o
fun last : N & Bit & N -> N { last (m, (b, n)) = n }

-- The body of a lambda, a let or a branch takes in the commas after it.
let lambdaPair : N -> N & N = \ n -> n, n
let letPair : N & N = let n : N = o in n, n
let branchPair (b : Bit) : Bit & Bit = case b { off -> on, on ; on -> off, off }

-- Binders: several names, telescopes, an anonymous erased domain, an empty telescope.
let several : (m, n : N) (b : Bit) -> N = \ m n b -> n
let anonymous : [Bit] -> N = \ b -> o
let noDomain : -> N = o
data OldPositive (+ T : Set) { oldPositive (x : T) }
data UsesOld { usesOld (x : OldPositive UsesOld) }

-- The forms of a local let.
let oldErased : N = let [i : Size] = # in o
let oldMarked : N = let *(n : N) = o in n
let bracketed : N = let [i] : Size = # in o
let withTelescope : N = let twice (n : N) : N = next (next n) in twice o
let unannotated (n : N) : N = let m = n in m
let annotatedCase (b : Bit) : N = case b : Bit { off -> o ; on -> next o }

-- `$` binds tightest; `n *` repeats a sum; `max` takes two sizes or more.
let repeated (F : Size -> Set) (i : Size) (x : F (3 * i)) : F (i + i + i) = x
let timesThenPlus (F : Size -> Set) (i : Size) (x : F (2 * i + 1)) : F $(i + i) = x
let timesSuccessor (F : Size -> Set) (i : Size) (x : F (2 * $i)) : F (i + i + 2) = x
let timesZero (F : Size -> Set) (i : Size) (x : F (0 * i)) : F 0 = x
let threeWay (F : Size -> Set) (i, j, k : Size) (x : F (max i j k)) : F (max k (max j i)) = x
