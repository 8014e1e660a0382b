-- Phrases that do not parse. Each leaves the declarations after it alone.

data Bit { off ; on }
data N { o ; next (n : N) }
data Box { box (content : N) } fields content

let def : N = o --! syntax/reserved-word
let Type : Set = N --! syntax/reserved-word
let slash : N = o / o --! syntax/unknown-operator rejected
let noSpace (b : Box) : N = b.content --! scope/unknown-name rejected
fun touching : [i : Size] -> [j : Size] -> |j|<|i| -> N { touching i j = o } --! syntax/unexpected-token
let binderAfterPair : Set = N & (b : Bit) -> N --! syntax/needs-parentheses rejected
let telescopeBeforePair : Set = (m : N) (b : Bit) & N --! syntax/unexpected-token rejected
let typedLambda : N -> N = \ n : N -> n --! syntax/unexpected-token rejected
fun qualifiedPattern : Bit -> N { qualifiedPattern Bit.on = o } --! syntax/unexpected-token rejected
let twoTrailing (b : Bit) : N = case b { off -> o ; on -> o ; ; } --! syntax/unexpected-token rejected
let leading (b : Bit) : N = case b { ; off -> o ; on -> o } --! syntax/unexpected-token rejected
let variableFactor (i, j : Size) : Size = i * j --! syntax/unknown-operator rejected
let loneMax (i : Size) : Size = max i --! size/max-arity rejected
let bareMax : Size -> Size -> Size = max --! size/max-arity rejected
let singletonArgument (F : Set -> Set) : Set = (F <o : N>) --! syntax/unexpected-token rejected
record TwoWays { this ; that } --! syntax/unexpected-token
record NoWay { } --! syntax/unexpected-token
data NoFields { plain } fields --! syntax/unfinished
let stillChecked : N = o
