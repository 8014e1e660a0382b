-- Choices inside a delayed value, and a delay round whatever needs one.

data Bool { true ; false }
data Nat { zero ; succ (n : Nat) }
cofun Bits : -(i : Size) -> Set { Bits i = {j < i} -> Bool & Bits j }
cofun blink : {i : Size} -> Bits i { blink = true, false, blink }

cofun invert : {i : Size} -> Bits i -> Bits i { invert (true, rest) = false, invert rest ; invert (false, rest) = true, invert rest }
cofun rises : {i : Size} -> Bits $i -> Bits i
{ rises (false, true, rest) = true, rises (true, rest) ; rises (_, rest) = false, rises rest }
eval let inverted : Bits 3 = invert blink --! = false, true, false
eval let risen : Bits 3 = rises blink --! = false, true, false
fail cofun skipping : {i : Size} -> Bits # -> Bits i { skipping (true, rest) = true, skipping rest ; skipping (false, rest) = skipping rest }
fail cofun shallow : {i : Size} -> Bits i -> Bits i { shallow (false, true, rest) = true, shallow rest ; shallow s = s }

let step {i : Size} (s : Bits $i) : Bool & Bits i = s
let again {i : Size} (s : Bits i) : Bits i = step s
let held {i : Size} (pair : Bool & Bits i) : Bits $i = pair
cofun echo : {i : Size} -> Bits i { echo = true, step echo }
eval let echoed : Bits 2 = again (held (false, echo)) --! = false, true
fail let deeper {i : Size} (s : Bits i) : Bits $i = step s
fail cofun empty : {i : Size} -> Bits i { empty = step empty }
