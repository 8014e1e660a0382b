-- `half 1` is
eval let goalOne : Nat = half 1 -- 0
-- `half 7` is
eval let goalSeven : Nat = half 7 -- 3
-- `half 100` is
eval let goalHundred : Nat = half 100 -- 50
