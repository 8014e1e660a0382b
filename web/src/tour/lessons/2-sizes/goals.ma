-- The type of `minus` bounds its result
let goalBound [i : Size] (m : Nat i) (n : Nat #) : Nat i = minus i m n
-- `minus # 9 4` is
eval let goalMinus : Nat # = minus # 9 4 -- 5
-- `divide # 30 4` is
eval let goalDivide : Nat # = divide # 30 4 -- 6
