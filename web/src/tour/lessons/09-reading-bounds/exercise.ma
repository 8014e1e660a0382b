import Prelude

let clean (xs : List Bool) : List Bool =
  filter not xs

let pad (xs : List Bool) : List Bool =
  true :: xs

fun stutter : List Bool -> List Bool
{ stutter []        = []
; stutter (x :: xs) = x :: x :: stutter xs
}

let cleaned {i : Size} (xs : List Bool i)
  : List Bool i = clean xs
let padded {i : Size} (xs : List Bool i)
  : List Bool i = pad xs
let stuttered {i : Size} (xs : List Bool i)
  : List Bool i = stutter xs
