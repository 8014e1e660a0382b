-- free: odds
-- hint if not has `put`: A `get` leaves the depth `i` as it is. Only a `put` gives you a smaller one.
-- hint if not has `put`: In place of the call, write `put (maximum m n) (\ k -> …)`.
-- hint if has `put` and error: After `\ k ->` the processor goes round at depth `k`, which is below `i`.
-- hint if not error and not hole: The output is `maximum m n`.

cofun goalInput : [i : Size] -> |i| -> Stream Nat i { goalInput i = \ j -> (5, \ k -> (2, \ l -> (3, goalInput l))) }

-- `larger` writes after at most two reads
let goalReads : [i : Size] -> SP i 2 = larger

-- On 0, 1, 2, 3, … it writes
eval let goalRising : Stream Nat # = run # 2 (larger #) (from # 0) -- 1, 3, 5, 7

-- On 5, 2, 3, 5, 2, 3, … it writes
eval let goalMixed : Stream Nat # = run # 2 (larger #) (goalInput #) -- 5, 5, 3, 5

-- It goes on so, and on other input too
eval let goalLater : Stream Nat # = run # 2 (larger #) (from # 17)
