-- `lucas` reaches any depth
let goalDepth : [i : Size] -> Stream Nat i = lucas
-- `lucas #` begins
eval let goalNumbers : Stream Nat # = lucas # -- 2, 1, 3, 4, 7, 11, 18, 29, 47, 76
