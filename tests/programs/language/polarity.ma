-- Polarities, erasure and strict positivity.

data Bit { off ; on }
data N { o ; next (n : N) }
data One { one }
data Void { }
data Eq (T : Set) (x : T) : T -> Set { same : Eq T x x }

-- A variable may occur where its polarity allows. A domain turns the sign round.
let Strict ++(T : Set) : Set = N -> T & T
let Twice +(T : Set) : Set = (T -> N) -> N
let Against -(T : Set) : Set = T -> N
let Both ^(T : Set) : Set = T -> T
let TwiceStrict ++(T : Set) : Set = (T -> N) -> N --! polarity/violation rejected
let PositiveLeft +(T : Set) : Set = T -> N --! polarity/violation rejected
let NegativeRight -(T : Set) : Set = N -> T --! polarity/violation rejected
let NegativePair -(T : Set) : Set = T & N --! polarity/violation rejected
let Constant [T : Set] : Set = T --! polarity/erased rejected
let Dotted .(T : Set) : Set = T --! polarity/erased rejected
cofun Bounds : -(i : Size) -> Set { Bounds i = [j < i] -> N }
cofun BoundsWrong : +(i : Size) -> Set { BoundsWrong i = [j < i] -> N } --! polarity/violation rejected
cofun Packs : +(i : Size) -> Set { Packs i = [j < i] & N }
cofun PacksWrong : -(i : Size) -> Set { PacksWrong i = [j < i] & N } --! polarity/violation rejected
cofun Guarded : -(i : Size) -> Set { Guarded i = [j : Size] -> |j| < |i| -> N }
cofun GuardedWrong : +(i : Size) -> Set { GuardedWrong i = [j : Size] -> |j| < |i| -> N } --! polarity/violation rejected

-- An argument is used at the polarity of its binder.
let Composed +(T : Set) : Set = Against (Against T)
let Flipped -(T : Set) : Set = Twice (Against T)
let ThroughMixed +(T : Set) : Set = Both T --! polarity/violation rejected
let ThroughPlain ^(T : Set) (F : Set -> Set) : Set = F T --! polarity/violation rejected
let ThroughParametric ^(T : Set) (F : ^Set -> Set) : Set = F T
let ThroughErased [T : Set] (F : [Set] -> Set) : Set = F T
let UnderLambda : +Set -> Set = \ T -> T -> N --! polarity/violation rejected
let BoundByArrow : Set 1 = [T : Set] -> T -> T

-- A local let uses its right-hand side at its own polarity, and annotations use nothing.
let ViaLet ++(T : Set) : Set = let S : Set = T in S --! polarity/violation rejected
let ViaMarkedLet ++(T : Set) : Set = let ++ S : Set = T in S
let inAnnotation [T : Set] (x : T) : T = let y : T = x in y
let erasedLet [n : N] : N = let [m] : N = n in o
let erasedLetUsed (n : N) : N = let [m] : N = n in m --! polarity/erased rejected
let erasedComponent [n : N] : [m : N] & N = n, o
let keptComponent [n : N] : N & N = n, o --! polarity/erased rejected
fun erasedByPair : [m : N] & N -> N { erasedByPair (m, n) = m } --! polarity/erased rejected

-- Sizes and types are erased from a function whose result is a value.
let sizeIsErased (f : (i : Size) -> N) : [i : Size] -> N = f
let typeIsErased (f : (T : Set) -> T -> T) : [T : Set] -> T -> T = f
let familyIsErased (f : (F : N -> Set) -> N) : [F : N -> Set] -> N = f
let termIsKept (f : N -> N) : [N] -> N = f --! polarity/mismatch rejected
let sizeToSizeIsKept (f : Size -> Size) : [Size] -> Size = f --! polarity/mismatch rejected
let sizeToTypeIsKept (F : Size -> Set) : [Size] -> Set = F --! polarity/mismatch rejected
let typeToSizeIsErased (f : Set -> Size) : [Set] -> Size = f
let sameLevelIsKept (F : Set -> Set) : [Set] -> Set = F --! polarity/mismatch rejected
let higherLevelIsErased (F : Set 1 -> Set) : [Set 1] -> Set = F
let inPairs (p : Set & N) : [Set] & N = p
let ignoresSize (f : Size -> N) : Eq N (f 0) (f #) = same
let byTelescope (T : Set) (x : T) : T = x
let telescopeIsKept : (T : Set) -> T -> T = byTelescope --! polarity/mismatch rejected

-- Erased arguments are skipped when terms are compared.
data Tagged { tagged [tag : N] (value : N) }
let sameButForTag : Eq Tagged (tagged o o) (tagged (next o) o) = same
let differInValue : Eq Tagged (tagged o o) (tagged o (next o)) = same --! type/mismatch rejected
data Phantom [n : N] { phantom }
let retag (p : Phantom o) : Phantom (next o) = p
fun readsTag : Tagged -> N { readsTag (tagged t v) = t } --! polarity/erased rejected

-- An erased argument is matched only when one constructor is possible, and its parts stay erased.
fun peeks : [b : Bit] -> N { peeks off = o ; peeks on = next o } --! polarity/erased-match rejected
fun transports : [m, n : N] -> [Eq N m n] -> [F : N -> Set] -> F m -> F n { transports m .m same F x = x }
data Wrap { wrap (inside : N) }
fun opens : [Wrap] -> N { opens (wrap n) = o }
fun opensAndUses : [Wrap] -> N { opensAndUses (wrap n) = n } --! polarity/erased rejected
fun opensPair : [N & N] -> N { opensPair (m, n) = o }
fun refutes : [Void] -> N { refutes () }
fun parametricMatch : ^Bit -> N { parametricMatch off = o ; parametricMatch on = o } --! polarity/erased-match rejected
let parametricCase ^(b : Bit) : N = case b { off -> o ; on -> o }
let erasedCase [w : Wrap] : N = case w { (wrap n) -> o } --! polarity/erased rejected

-- A data type occurs strictly positively in its constructors.
data Branching { tip ; branch (f : N -> Branching) }
data Left { left (f : Left -> N) } --! polarity/not-positive rejected
data FarLeft { farLeft (f : (FarLeft -> N) -> N) } --! polarity/not-positive rejected
codata CoLeft { coLeft (f : CoLeft -> N) } --! polarity/not-positive rejected
data Firm ++(T : Set) { firm (x : T) }
data Soft +(T : Set) { soft (x : T) }
data Plain (T : Set) { plain (x : T) }
data InFirm { inFirm (x : Firm InFirm) }
data InSoft { inSoft (x : Soft InSoft) } --! polarity/not-positive rejected
data InPlain { inPlain (x : Plain InPlain) } --! polarity/not-positive rejected
data Lies ++(T : Set) { lies (f : T -> N) } --! polarity/violation rejected
data ErasedLeft { erasedLeft [f : ErasedLeft -> N] } --! polarity/not-positive rejected
data Signed { signed : +N -> Signed } --! data/malformed rejected
data Starred { starred : *N -> Starred } --! data/malformed rejected
mutual { data Ping { ping (f : Pong -> N) }  data Pong { pong (p : Ping) } } --! polarity/not-positive rejected
mutual { data Asks { asks (f : Answer -> N) }  data Answer { answer } }
mutual { data Via { via (f : Hop o) }  fun Hop : N -> Set { Hop n = Via -> N } } --! polarity/not-positive rejected assumed
