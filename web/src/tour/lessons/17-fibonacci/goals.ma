-- hint: `plus k` needs two streams of depth `k`, and `k` is below `i`.
-- hint: `tail k` needs a stream of depth `$k`. Which size is above `k`, yet below `i`?
-- hint if has `lucas i)`: The first call can be `lucas k`, and the second `lucas j`.

-- `lucas` reaches any depth
let goalDepth : [i : Size] -> Stream Nat i = lucas

-- `lucas #` begins
eval let goalNumbers : Stream Nat # = lucas # -- 2, 1, 3, 4, 7, 11, 18, 29, 47, 76
