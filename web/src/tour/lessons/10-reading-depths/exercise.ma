import Prelude

let both (xs : Stream Bool) : Stream Bool =
  zipWith (&&) xs (tail xs)

cofun evens : Stream Bool -> Stream Bool
{ evens (x :: xs) = x :: evens (tail xs) }

let paired {i : Size} (xs : Stream Bool i)
  : Stream Bool i = both xs
let thinned {i : Size} (xs : Stream Bool i)
  : Stream Bool i = evens xs
