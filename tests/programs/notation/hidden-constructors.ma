-- What is inferred may need a constructor whose bare name means something else there.

data Count { Count ; next (n : Count) }
eval let two : Count = 2 --! = 2

data Nat { zero ; succ (n : Nat) }
eval let three : Nat = let succ : Count = 1 in 3 --! = 3

data Is (n : Count) { is }
let proof {n : Count} (p : Is n) : Is n = p
let use (p : Is Count.Count) : Is Count.Count = proof p
fun isOne : Count -> Nat { isOne 1 = 1 ; isOne n = 0 }
