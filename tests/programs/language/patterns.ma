-- Dot, size and absurd patterns, copatterns and `case`.

data Bit { off ; on }
data N { o ; next (n : N) }
data One { one }
data Void { }
data Eq (T : Set) (x : T) : T -> Set { same : Eq T x x }
sized data Count : Size -> Set { none : [i : Size] -> Count $i ; more : [i : Size] -> Count i -> Count $i }
sized codata Flow : Size -> Set
{ emit : [i : Size] -> (now : N) -> (later : Flow i) -> Flow $i } fields now, later
data Vec : N -> Set { nil : Vec o ; cons (n : N) (b : Bit) (v : Vec n) : Vec (next n) }

-- Clauses may differ in length. Constructor patterns are fully applied, at their own type.
fun uneven : Bit -> N -> N { uneven off = \ n -> n ; uneven on n = o }
fun surplus : N -> N { surplus m n = m } --! pattern/too-many rejected
fun bare : N -> N { bare next = o } --! pattern/arity rejected
fun overfull : N -> N { overfull (next m n) = o } --! pattern/arity rejected
fun foreign : N -> N { foreign on = o } --! type/foreign-constructor rejected
fun notAPair : N -> N { notAPair (m, n) = m } --! pattern/not-a-pair rejected
fun onFunction : (N -> N) -> N { onFunction o = o } --! type/foreign-constructor rejected
fun onType : Set -> N { onType o = o } --! type/foreign-constructor rejected
fun atUnit : One -> N { atUnit on = o } --! pattern/hides-definition
fun gap : Bit -> N { gap off = o } --! assumption/missing-case assumed
fun postulate : N -> Void { } --! assumption/postulate assumed
fun shadowed : Bit -> N { shadowed b = o ; shadowed on = o } --! pattern/unreachable

-- Unification solves dot patterns, and nothing else.
fun dotted : (n : N) -> Eq N o n -> N { dotted .(o) same = o }
fun rigid : (n : N) -> Eq N o n -> N { rigid n same = o } --! pattern/indices rejected
fun wrongDot : (n : N) -> Eq N o n -> N { wrongDot .(next o) same = o } --! pattern/wrong-dot rejected
fun unforced : N -> N { unforced .(o) = o } --! pattern/unforced-dot rejected
fun injective : (m, n : N) -> Eq N (next m) (next n) -> Eq N m n { injective m .m same = same }
fun clash : Eq Bit off on -> N { clash same = o } --! pattern/indices rejected
fun occurs : (n : N) -> Eq N n (next n) -> N { occurs .(o) same = o } --! pattern/indices rejected
fun underCall : (f : N -> N) -> (m, n : N) -> Eq N (f m) (f n) -> N { underCall f m .m same = o } --! pattern/indices rejected
fun length : (n : N) -> Vec n -> N { length .(o) nil = o ; length .(next n) (cons n b v) = next o }
fun byIndex : (n : N) -> Vec n -> N { byIndex o nil = o ; byIndex (next n) (cons .n b v) = n }
fun twoNames : (n : N) -> Vec n -> N { twoNames (next n) (cons m b v) = n } --! pattern/indices rejected

-- A dotted constructor must be confirmed by another pattern.
fun confirmed : [n : N] -> Vec n -> Bit { confirmed .o nil = off ; confirmed (.next n) (cons .n b v) = b }
fun unconfirmed : [n : N] -> Bit { unconfirmed (.next n) = on } --! pattern/unforced-dot rejected
fun onlyChoice : [One] -> Bit { onlyChoice .one = on }

-- The size of a sized constructor is below a variable, and unified with anything else.
fun atVariable : [i : Size] -> Count i -> Count i
{ atVariable i (none j) = none j ; atVariable i (more (i > j) c) = c }
fun atDot : [i : Size] -> Count i -> Count i { atDot .($j) (none j) = none j ; atDot .($j) (more j c) = c }
fun atSuccessor : [i : Size] -> Count $i -> Count $i
{ atSuccessor i (none .i) = none i ; atSuccessor i (more .i c) = c }
fun atLimit : Count # -> Count # { atLimit (none j) = none j ; atLimit (more .# c) = c }
fun namedAtSuccessor : [i : Size] -> Count $i -> N --! rejected
{ namedAtSuccessor i (more j c) = o ; namedAtSuccessor i c = o } --! pattern/indices
fun boundAtLimit : Count # -> N { boundAtLimit (more (j < #) c) = o ; boundAtLimit c = o } --! size/not-entailed rejected
fun boundAtSize : [i, j : Size] -> N { boundAtSize i (j < i) = o } --! size/not-entailed rejected
fun wrongBound : [i, k : Size] -> [j < i] -> N { wrongBound i k (j < k) = o } --! size/not-entailed rejected
fun codataDot : [i : Size] -> Flow $i -> N { codataDot i (emit .i n f) = n }
fun codataVariable : Flow # -> N { codataVariable (emit j n f) = n } --! pattern/coinductive-size rejected
fun codataAnyDepth : [i : Size] -> Flow i -> N { codataAnyDepth i (emit .i n f) = n } --! pattern/coinductive-size rejected
fun codataDotted : [i : Size] -> Flow i -> N { codataDotted .($j) (emit j n f) = n } --! pattern/coinductive-size rejected

-- An absurd pattern needs a type with no possible constructor, and takes no right-hand side.
fun void : Void -> N { void () }
fun differing : Eq Bit off on -> Void { differing () }
fun sizeZero : Count 0 -> Void { sizeZero () }
fun deep : N & Void -> N { deep (n, ()) }
fun afterUnifying : (b : Bit) -> Eq Bit b on -> Eq Bit off b -> Void { afterUnifying .(on) same () }
fun inhabited : Bit -> Void { inhabited () } --! pattern/not-absurd rejected
fun mayBeEqual : (m, n : N) -> Eq N m n -> Void { mayBeEqual m n () } --! pattern/not-absurd rejected
fun underConstructors : (m, n : N) -> Eq N (next m) (next n) -> Void { underConstructors m n () } --! pattern/not-absurd rejected
fun someSize : [i : Size] -> Count i -> Void { someSize i () } --! pattern/not-absurd rejected
fun stuckIndex : (f : N -> N) -> Vec (f o) -> Void { stuckIndex f () } --! pattern/not-absurd rejected
fun unknownType : [T : Set] -> T -> Void { unknownType T () } --! pattern/not-absurd rejected
fun withBody : Void -> N { withBody () = o } --! pattern/right-hand-side rejected
fun withoutBody : N -> N { withoutBody n } --! pattern/right-hand-side rejected
let inCase (v : Void) : N = case v { () }

-- A copattern goes on at the type of its field.
record Lamp { lamp (lit : Bit) (dim : N -> N) } fields lit, dim
fun desk : Lamp { desk .lit = on ; desk .dim o = o ; desk .dim (next n) = n }
let observed : Eq N (desk .dim (next o)) o = same
fun wrongField : Lamp { wrongField .now = o } --! type/unknown-field rejected
fun ofNumber : N { ofNumber .lit = on } --! type/not-a-record rejected

-- In a branch, the scrutinee is the pattern.
fun Pick : Bit -> Set { Pick off = N ; Pick on = Bit }
let inGoal (b : Bit) : Pick b = case b { off -> o ; on -> off }
let inContext (b : Bit) (x : Pick b) : N = case b { off -> x ; on -> o }
let wrongBranch (b : Bit) (x : Pick b) : N = case b { off -> o ; on -> x } --! type/mismatch rejected
let ofCall (f : N -> Bit) (p : Eq Bit (f o) on) : Eq Bit (f o) on = case f o { off -> p ; on -> same }
let contradictory (b : Bit) : N = case b { off -> case b { off -> o ; on -> o } ; on -> o }
let learnsIndex (n : N) (p : Eq N o n) : Eq N n o = case p { same -> same }
let inArguments (f : Bit -> Bit) : Eq Bit (f (f (f on))) (f on) =
    case f on { on -> same ; off -> case f off { on -> same ; off -> same } }
