-- Plain MiniAgda stops at `fail`, and lacks `_` in a synonym. Elaboration comments both out, with their modifiers.

data Bit { off ; on }
data Pair { pair (a, b : Bit) }
check fail let wrong : Bit = Set
check check pattern first a = pair a _
check { fail let wrong : Bit = Set }
let last : Bit = on
