-- Arguments may be left off a clause or a call, also where a delay comes after them.

import Prelude

cofun patch : Stream Nat -> Nat -> Stream Nat { patch (0 :: s) n = n :: patch s n ; patch (x :: s) = \ n -> x :: patch s n }
cofun until : Stream Nat -> Stream Nat -> Stream Nat { until (0 :: s) (y :: t) = y :: until s t ; until s = map succ }
cofun gate : Bool -> Stream Nat -> Stream Nat
{ gate true = if true then map succ else id
; gate false (0 :: s) = 1 :: gate false s
; gate false (x :: s) = x :: gate true s
}
cofun bits : Stream Bool -> Stream Nat { bits (true :: s) = 1 :: bits s ; bits s .head = 0 ; bits s .tail = bits (tail s) }
let patched : Eq (List Nat) (take 3 (patch (from 0) 7)) [7, 1, 2] = refl
let stopped : Eq (List Nat) (take 3 (until (from 0) (from 5))) [5, 7, 8] = refl
let counted : Eq (List Nat) (take 3 (bits (iterate not true))) [1, 0, 1] = refl

-- The added argument is not captured.
cofun shadows : Stream Nat -> Nat -> Nat -> Stream Nat
{ shadows (0 :: s) a b = repeat 0 ; shadows (x1 :: s) = let x2 = 9 in \ b a -> x1 :: x2 :: b :: repeat a }
let kept : Eq (List Nat) (take 4 (shadows (from 1) 2 3)) [1, 9, 2, 3] = refl

fail cofun skips : Stream Nat -> Nat -> Stream Nat { skips (0 :: s) n = n :: skips s n ; skips (x :: s) = skips s }
fail cofun spins : Stream Nat -> Nat -> Stream Nat { spins (0 :: s) n = n :: spins s n ; spins s = \ n -> spins s n }
fail cofun waits : Stream Bool -> Stream Nat { waits (true :: s) = waits s ; waits s .head = 0 ; waits s .tail = waits s }
fail fun sinks : Stream Bool -> Nat -> Nat -> Nat
{ sinks (true :: s) a b = 0 ; sinks s 0 = sinks s 0 ; sinks s (succ a) = \ b -> sinks s b a }

-- A function whose result needs a delay, or a forcing.
cofun Flow : -(i : Size) -> Set { Flow i = {j < i} -> Nat # & Flow j }
let open {i : Size} (s : Flow $i) : Nat & Flow i = s
let reopened {i : Size} : Flow i -> Flow i = open
fun same : {i : Size} -> Flow i -> Flow i { same = open }
let opened {i : Size} : Flow $i -> Nat & Flow i = same
let after {i : Size} (next : Nat # -> {j < i} -> Stream (Nat #) j) : Stream (Nat #) i = 0 :: next 1
let counting : Stream Nat = after from
cofun nested : Nat -> Stream Nat { nested n = after nested }
let nests : Eq (List Nat) (take 2 (nested 5)) [0, 0] = refl

fail mutual
{ cofun shut : {i : Size} -> Nat # -> Flow i { shut = ajar }
  cofun ajar : {i : Size} -> Nat # -> Nat # & Flow i { ajar = shut }
}
fail let deeper {i : Size} : Flow i -> Nat & Flow i = same

-- A field of what a constructor builds.
record Box (A : Set) { box (it : A) } fields it
let second (a : Nat) (s : Stream Nat) : Eq Nat ((0 :: a :: s) .tail .head) a = refl
let applied : Eq Nat ((box (+ 1)) .it 2) 3 = refl
cofun again : Stream Nat { again = 1 :: (2 :: again) .tail }
fail cofun stalls : Stream Nat { stalls = (2 :: stalls) .tail }
fail fun boxed : Nat -> Nat { boxed n = (box boxed) .it n }

-- A clause for the whole stream gives the field that no copattern names.
cofun bumped : Stream Nat -> Stream Nat { bumped (0 :: s) .head = 1 ; bumped s = s }
eval take 3 (bumped (from 0)) --! = [1, 1, 2]
fail cofun unbumped : Stream Nat -> Stream Nat { unbumped (0 :: s) .head = 1 ; unbumped s = tail (unbumped s) }
