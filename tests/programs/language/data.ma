-- Constructors, parameters, sized types, destructors and eta.

data Bit { off ; on }
data N { o ; next (n : N) }
data One { one }
data Void { }
data Eq (T : Set) (x : T) : T -> Set { same : Eq T x x }
sized data Count : Size -> Set { none : [i : Size] -> Count $i ; more : [i : Size] -> Count i -> Count $i }
sized codata Flow : Size -> Set
{ emit : [i : Size] -> (now : N) -> (later : Flow i) -> Flow $i } fields now, later

-- A constructor ends in its own type. Parameters are never passed to it.
data Row ++(T : Set) { end ; item (x : T) (rest : Row T) }
data Vec ++(T : Set) : N -> Set { nil : Vec T o ; cons (n : N) (x : T) (v : Vec T n) : Vec T (next n) }
data Elsewhere { elsewhere : N } --! data/malformed rejected
data Untargeted : N -> Set { untargeted } --! data/malformed rejected
data Short (T : Set) { short : Short } --! data/malformed rejected
let withParameter : Row N = end N --! type/not-a-function rejected
fun matchesParameter : Row N -> N { matchesParameter (end T) = o } --! pattern/arity rejected
let partial : Row N -> Row N = item o
let tooFew : Row N = item o --! type/constructor-arity rejected

-- Parameters of a target that are not the declared names are patterns.
data Tally (n : N) { blank : Tally o ; mark (t : Tally m) : Tally (next m) }
let twoMarks : Tally (next (next o)) = mark (mark blank)
let wrongTally : Tally o = mark blank --! type/constructor-parameters rejected
let unknownTally (n : N) : Tally n = blank --! type/constructor-parameters rejected
fun unmark : [n : N] -> Tally (next n) -> Tally n { unmark n (mark t) = t }
data Alike (m, n : N) { alike : Alike k k }
let alikeZero : Alike o o = alike
let unalike : Alike o (next o) = alike --! type/constructor-parameters rejected
data Paired (p : N & N) { paired : Paired (o, k) }
data Forgets (n : N) { forgets (t : Tally n) : Forgets o } --! scope/unknown-name rejected
let double (n : N) : N = n
data Computes (n : N) { computes : Computes (double k) } --! data/malformed rejected

-- An argument that the target fixes is erased. One under a function call is not.
fun readsIndex : [n : N] -> Vec N (next n) -> N { readsIndex n (cons .n x v) = x }
fun readsLength : [n : N] -> Vec N n -> N { readsLength .o nil = o ; readsLength .(next k) (cons k x v) = k } --! polarity/erased rejected
fun same' : N -> N { same' o = o ; same' (next n) = next n }
data Image : N -> Set { image (n : N) : Image (same' n) }
fun preimage : [m : N] -> Image m -> N { preimage .(same' n) (image n) = n }

-- A sized type has a size as its first index, and each constructor goes from `i` to `$i`.
let weaken [i : Size] (c : Count i) : Count $i = c
let shorten [i : Size] (f : Flow $i) : Flow i = f
let lengthen [i : Size] (f : Flow i) : Flow $i = f --! size/not-entailed rejected
sized data Marked : +Size -> Set { marked : [i : Size] -> Marked $i }
sized data NoIndex : Set { } --! data/sized rejected
sized data LateIndex : N -> Size -> Set { } --! data/sized rejected
sized data Opposite : -Size -> Set { } --! data/sized rejected
sized codata CoOpposite : +Size -> Set { } --! data/sized rejected
sized data Strictly : ++Size -> Set { } --! data/sized rejected
sized data Bracketed : [Size] -> Set { } --! data/sized rejected
sized data Flat : Size -> Set { flat : [i : Size] -> Flat i } --! data/sized rejected
sized data Leaps : Size -> Set { leaps : [i : Size] -> Leaps $$i } --! data/sized rejected
sized data Limit : Size -> Set { limit : Limit # } --! data/sized rejected
sized data Second : Size -> Set { second : N -> [i : Size] -> Second $i } --! data/sized rejected
sized data Level : Size -> Set { level : [i : Size] -> Level $i -> Level $i } --! data/sized rejected
sized data Whole : Size -> Set { whole : [i : Size] -> Whole # -> Whole $i } --! data/sized rejected
sized data Antitone : Size -> Set { antitone : [i : Size] -> Flow i -> Antitone $i } --! data/sized rejected
sized codata Monotone : Size -> Set { monotone : [i : Size] -> Count i -> Monotone $i } --! data/sized rejected
sized data Holds : Size -> Set { holds : [i : Size] -> Count i -> Holds i -> Holds $i }
data Bounded +(i : Size) { base ; step [j < i] (b : Bounded j) }
data BoundedWrong -(i : Size) { stepWrong [j < i] (b : BoundedWrong j) } --! polarity/violation rejected

-- A projection needs one matching constructor.
data Leaks { leaks (i : Size) } --! polarity/erased rejected
data Keeps { keeps [i : Size] }
let ofSuccessor [i : Size] (f : Flow $i) : Flow i = f .later
let ofLimit (f : Flow #) : N = f .later .now
let ofVariable [i : Size] (f : Flow i) : N = f .now --! type/not-a-record rejected
data Stack : N -> Set
{ bottom : Stack o ; push (n : N) (top : Bit) (under : Stack n) : Stack (next n) } fields top, under
let peek (n : N) (s : Stack (next n)) : Bit = s .top
let peekEmpty (s : Stack o) : Bit = s .top --! type/unknown-field rejected
let peekUnknown (n : N) (s : Stack n) : Bit = s .top --! type/not-a-record rejected
let ofNumber (n : N) : Bit = n .top --! type/not-a-record rejected
record Sigma (T : Set) (F : T -> Set) { sigma (witness : T) (evidence : F witness) } fields witness, evidence
let dependent (s : Sigma N Tally) : Tally (s .witness) = s .evidence

-- Eta holds for functions and for data with one matching constructor that is not recursive.
data Two { two (left : N) (right : N) } fields left, right
let etaData (t : Two) : Eq Two t (two (t .left) (t .right)) = same
let etaSwapped (t : Two) : Eq Two t (two (t .right) (t .left)) = same --! type/mismatch rejected
let etaUnit (x, y : One) : Eq One x y = same
let etaProof (p, q : Eq N o o) : Eq (Eq N o o) p q = same
let etaEmpty (x, y : Void) : Eq Void x y = same
let etaFunction (f : N -> N) : Eq (N -> N) f (\ n -> f n) = same
let etaIntoUnit (f, g : N -> One) : Eq (N -> One) f g = same
let etaIndexed (s : Stack o) : Eq (Stack o) s bottom = same
let noEtaBit (x, y : Bit) : Eq Bit x y = same --! type/mismatch rejected
record Cell { cell (held : N) } fields held
let noEtaRecord (c : Cell) : Eq Cell c (cell (c .held)) = same --! type/mismatch rejected
fun open : Cell -> N { open (cell n) = n }
let etaWhenMatched (c : Cell) : Eq N (open c) (c .held) = same
fun leftOf : N & N -> N { leftOf (m, n) = m }
fun rightOf : N & N -> N { rightOf (m, n) = n }
let noEtaPair (p : N & N) : Eq (N & N) p (leftOf p, rightOf p) = same --! type/mismatch rejected

-- A record expression gives fields by name, in any order.
let reordered : Two = record { right = o ; left = next o }
let projects : Eq N (reordered .left) (next o) = same
let repeated : Two = record { left = o ; left = o ; right = o } --! scope/duplicate rejected
let strange : Two = record { left = o ; right = o ; held = o } --! type/unknown-field rejected
let omitted : Two = record { left = o } --! assumption/missing-case assumed
let atBit : Bit = record { } --! type/not-a-record rejected
let illTyped : Two = record { left = on ; right = o } --! type/foreign-constructor rejected
