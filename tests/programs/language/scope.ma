-- Which names are in scope, and which may be used again.

data Bit { off ; on }
data N { o ; next (n : N) }
data Eq (T : Set) (x : T) : T -> Set { same : Eq T x x }

-- Globals share one namespace and come before their uses.
let early : N = late --! scope/unknown-name rejected
let late : N = o
let late : Bit = on --! scope/duplicate rejected
fun Bit : N { Bit = o } --! scope/duplicate rejected
data late { } --! scope/duplicate rejected
let off : N = o --! scope/duplicate rejected
pattern late = o --! scope/duplicate
let itself : N = next itself --! scope/unknown-name rejected
fun misnamed : N -> N { late n = n } --! scope/clause-name rejected
let * starred : N = o
let + signed : N = o --! scope/let-polarity rejected
let [hidden] : N = o --! scope/let-polarity rejected

-- A local may hide a global, but not another local of the same chain of binders.
let hidesGlobal (late : Bit) : Bit = late
let inLambda : N -> N -> N = \ n n -> n --! scope/shadowing rejected
let acrossLambdas : N -> N -> N = \ n -> (\ n -> n) --! scope/shadowing rejected
let lambdaThenLet : N -> N = \ n -> let n : N = o in n --! scope/shadowing rejected
let letThenLet : N = let n : N = o in let n : N = o in n --! scope/shadowing rejected
let lambdaThenTelescope : N -> N = \ n -> let f (n : N) : N = n in f o --! scope/shadowing rejected
let inTelescope (n : N) (n : N) : N = n --! scope/shadowing rejected
let inOneBinder (n, n : N) : N = n --! scope/shadowing rejected
let inArrows : Set = (n : N) -> (n : N) -> N --! scope/shadowing rejected
let inPairs : Set = (n : N) & (n : N) & N --! scope/shadowing rejected
let inBounds : Set = [i : Size] -> [i <= i] -> N --! scope/shadowing rejected
data LikeParameter (n : N) { likeParameter (n : N) } --! scope/shadowing rejected
data IndexLikeParameter (n : N) : (n : N) -> Set { } --! scope/shadowing rejected
data TwoParameters (n : N) (n : N) { } --! scope/shadowing rejected

-- Every other subterm starts a new chain.
fun afterPatterns : N -> Bit -> Bit { afterPatterns x = \ x -> x }
let afterTelescope (x : N) : Bit -> Bit = \ x -> x
let inAnnotation (x : N) : (x : Bit) -> Bit = \ b -> b
let inDomain : Set = (x : N) -> ((x : Bit) -> N) -> N
let inArgument : ((N -> N) -> N) -> N = \ f -> f (\ f -> f)
let inBranch : N -> N = \ n -> case n { o -> o ; (next n) -> n }
let inDefinition : N -> N = \ n -> let f : N -> N = \ n -> n in f n
let inComponent : N -> (N -> N) & N = \ n -> (\ n -> n), n
fun afterMeasure : [i : Size] -> |i| -> (i : N) -> N { afterMeasure i n = n }

-- In a pattern, a name is a constructor if there is one. Any other global gets a warning, and variables occur once.
let stillConstructor (on : N) (b : Bit) : N = case b { on -> o ; off -> o }
fun twice : N -> N -> N { twice n n = n } --! scope/nonlinear-pattern rejected
fun twiceInPair : N & N -> N { twiceInPair (n, n) = n } --! scope/nonlinear-pattern rejected
fun namesLet : N -> N { namesLet starred = o } --! pattern/hides-definition
fun namesType : N -> N { namesType N = o } --! pattern/hides-definition
fun namesItself : N -> N { namesItself namesItself = o } --! pattern/hides-definition
fun appliedVariable : N -> N { appliedVariable (f n) = n } --! scope/unknown-name rejected
fun boundHidesGlobal : [i : Size] -> [j < i] -> N { boundHidesGlobal i (starred < i) = o }
fun dotSeesLater : (m, n : N) -> Eq N m n -> N { dotSeesLater .n n same = n }
fun boundSeesLater : [j : Size] -> [i : Size] -> N { boundSeesLater (j < i) i = o } --! scope/unknown-name rejected

-- Constructors are overloaded across types, and resolved by the expected type.
data Switch { off ; on ; broken }
let asBit : Bit = on
let asSwitch : Switch = on
let wrongOwner : Bit = broken --! type/foreign-constructor rejected
let wrongQualifier : Bit = Switch.on --! type/foreign-constructor rejected
let noSuchMember : Bit = Bit.broken --! scope/unknown-name rejected
let ambiguous = on --! inference/undetermined rejected
data Repeats { again ; again } --! scope/duplicate rejected
data Shy { starred ; bold }
let reached : Shy = Shy.starred
let notReached : Shy = starred --! type/mismatch rejected

-- A field is a projection in three forms, and hides any earlier global.
data Point { point (across : N) (down : N) } fields across
let prefix (p : Point) : N = across p
let postfix (p : Point) : N = p .across
let bare : Point -> N = across
let unlisted (p : Point) : N = p .down --! scope/unknown-name rejected
let unlistedPrefix (p : Point) : N = down p --! scope/unknown-name rejected
fun namesField : N -> N { namesField across = o } --! pattern/hides-definition
data Missing { missing (here : N) } fields there --! scope/unknown-field rejected
let height : Bit = on
data Tower { tower (height : N) } fields height
let fieldWins (t : Tower) : N = height t
