-- `iterate` reaches any depth
let goalDepth : (Nat -> Nat) -> [i : Size] -> Nat -> Stream Nat i = iterate
-- Iterating `succ` from 5 begins
eval let goalSucc : Stream Nat # = iterate (\ n -> succ n) # 5 -- 5, 6, 7, 8, 9
-- Iterating "add 3" from 0 begins
eval let goalThree : Stream Nat # = iterate (\ n -> succ (succ (succ n))) # 0 -- 0, 3, 6, 9, 12
