-- Streams from the library, and the modules beyond the prelude.
import Prelude
import Colist
import Conat
import Delay
import Tree
import Ordinal
import Processor
import Bisimilarity

cofun powers : Stream Nat { powers = 1 :: map (2 *) powers }
cofun factorials : Stream Nat { factorials = 1 :: zipWith (*) factorials (from 1) }
cofun morse : Stream Bool { morse = false :: interleave (map not morse) (tail morse) }
cofun sums : Stream Nat -> Stream Nat { sums s = 0 :: zipWith (+) s (sums s) }
cofun merge : Stream Nat -> Stream Nat -> Stream Nat
{ merge (x :: xs) (y :: ys) =
    if x < y then x :: merge xs (y :: ys) else if y < x then y :: merge (x :: xs) ys else x :: merge xs ys
}
cofun smooth : Stream Nat { smooth = 1 :: merge (map (2 *) smooth) (map (3 *) smooth) }
cofun rows : Stream (List Nat) { rows = [1] :: map (\ row -> zipWith (+) (0 :: row) (row ++ [0])) rows }

eval take 5 powers --! = [1, 2, 4, 8, 16]
eval head (drop 20 factorials) --! = 2432902008176640000
eval take 4 morse --! = [false, true, true, false]
eval take 4 (sums (repeat 3)) --! = [0, 3, 6, 9]
eval take 7 smooth --! = [1, 2, 3, 4, 6, 8, 9]
eval (drop 3 rows) .head --! = [1, 3, 3, 1]
eval take 2 (head (map (iterate (+ 1)) (from 5))) --! = [5, 6]
eval take 2 (1 :: from 7) --! = [1, 7]
eval head (1 :: from 7) --! = 1
let pushed = 1 :: repeat 2
eval map head (map (1 ::) [from 0]) --! = [1]
eval take 3 pushed --! = [1, 2, 2]
eval Stream.take 1 (Stream.tail (Stream.cons 1 powers)) --! = [1]

fail cofun stalls : Stream Nat { stalls = 0 :: tail stalls }
fail cofun skips : Stream Nat { skips = 0 :: 1 :: drop 2 skips }
fail cofun idles : Stream Nat { idles = map (+ 1) idles }
fail cofun swapped : Stream Nat { swapped = interleave swapped (repeat 0) }
cofun catchesUp : Stream Nat { catchesUp = 0 :: 1 :: 2 :: drop 2 catchesUp }

cofun countdown : Nat -> Colist Nat { countdown 0 = [0] ; countdown (succ n) = succ n :: countdown n }
cofun cycle : Colist Nat { cycle = 1 :: fromList [2, 3] ++ cycle }
eval take 9 (map (+ 1) (countdown 2)) --! = [3, 2, 1]
eval take 5 cycle --! = [1, 2, 3, 1, 2]
eval truncate 9 (add (fromNat 2) (min infinity (fromNat 3))) --! = 5

cofun collatz : Nat -> Delay Nat
{ collatz n = if n <= 1 then now 0 else later (map (+ 1) (collatz (if even n then n / 2 else 3 * n + 1)))
}
cofun nested : Nat -> Delay Nat { nested n = if n > 100 then now (n - 10) else later (nested (n + 11) >>= nested) }
eval (runFor 200 (collatz 27), runFor 5 (collatz 27)) --! = (just 111, nothing)
eval runFor 100 (nested 95) --! = just 91

eval flatten (map (* 2) (foldr insert leaf [2, 3, 1])) --! = [2, 4, 6]
eval preorder (rose 1 [rose 2 [rose 3 []], rose 4 []]) --! = [1, 2, 3, 4]
eval hardy (times omega (finite 2)) 3 --! = 12
eval take 3 (run (pairwise (+)) (from 1)) --! = [3, 7, 11]

cofun mapRepeat : (f : Nat -> Nat) (n : Nat) -> Bisimilar Nat (map f (repeat n)) (repeat (f n))
{ mapRepeat f n = agree refl (mapRepeat f n)
}
fail cofun circular : (s, t : Stream Nat) -> Bisimilar Nat s t { circular s t = symmetric (circular t s) }
