-- Plain MiniAgda stops at `fail`, and lacks `_` in a synonym. Elaboration comments both out, with their modifiers.

data Bit { off ; on }
data Pair { pair (a, b : Bit) }
check fail let wrong : Bit = Set
check check pattern first a = pair a _
check { fail let wrong : Bit = Set }
let last : Bit = on

-- Written out, this `let` needs a helper, and the modifier has to cover both.
cofun Stream : +(A : Set) -(i : Size) -> Set { Stream A i = {j < i} -> A & Stream A j }
check let rest {A : Set} {i : Size} (s : Stream A $i) : Stream A i = case s { (_, xs) -> xs }
check check let rest {A : Set} {i : Size} (s : Stream A $i) : Stream A i = case s { (_, xs) -> xs }

-- The helper's clause cannot have `on` as a pattern.
let shadowing {A : Set} {i : Size} (on : Stream A $i) (b : Bit) : Stream A i = case on { (_, xs) -> xs }
