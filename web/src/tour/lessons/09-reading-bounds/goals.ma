-- free: padded, stuttered
-- hint: Point at `pad` and at `stutter`, and compare their results with the claims.
-- hint if has `#`: `#` is true of every list, so it says nothing. There is a tighter bound.

-- `padded` has the tightest bound
let goalPadded {i : Size} (xs : List Bool i) : List Bool $i = padded xs
eval padded [false, true]
-- hint: `pad` adds one element, and one more than `i` is `$i`.

-- `stuttered` has the tightest bound
let goalStuttered {i : Size} (xs : List Bool i) : List Bool (2 * i) = stuttered xs
eval stuttered [false, true]
-- hint: `stutter` gives two elements for one. A multiple needs parentheses: `List Bool (2 * i)`.
