-- Sorts, levels, and which terms show their own type.

data Bit { off ; on }
data N { o ; next (n : N) }
data Eq (T : Set) (x : T) : T -> Set { same : Eq T x x }

-- A let without a type needs a right-hand side whose type can be read off.
let aType = N -> N
let aPairType = N & N
let aSingleton = <o : N>
let aSort = Set 1
let zeroSize = 0
let infinity = #
let aCall (f : N -> Bit) = f o
let aLambda = \ n -> n --! inference/undetermined rejected
let aRecord = record { } --! inference/undetermined rejected
let redex (n : N) : N = (\ m -> next m) n
let transparent : Eq N o o = let n : N = o in same
let seesThrough (F : N -> Set) (x : F o) : F o = let n : N = o in let y : F n = x in y
let valueAsType (n : N) : n = n --! type/not-a-type rejected
let familyAsType : Eq N o = same --! type/not-a-type rejected
let sizeAsType : # = o --! type/not-a-type rejected

-- `Set e` is in `Set $e`, and levels are cumulative.
let level0 : Set 1 = Set
let level1 : Set 2 = Set 1
let lifted : Set 3 = N
let inItself : Set = Set --! type/universe rejected
let lowered : Set 1 = Set 1 --! type/universe rejected
let atInfinity = Set # --! type/universe rejected
let notALevel = Set N --! type/mismatch rejected
let sizeInSet : Set = Size --! type/universe rejected
let sizeInLargeSet : Set 5 = Size --! type/universe rejected
let polymorphic [l : Size] [T : Set l] (x : T) : T = x
let atOne : Set = polymorphic 1 Set N
let atLimit : N = polymorphic # N o
let tooLow : Set = polymorphic 0 Set N --! type/universe rejected
let finiteLevel (l < #) : Set $l = Set l
let variableLevel (l : Size) : Set $l = Set l --! assumption/limit-step assumed
let everyLevel : (l : Size) -> Set l = \ l -> N
let noSortForAll : Set 9 = (l : Size) -> Set l --! type/universe rejected

-- An arrow or a pair lives at the larger level of its parts. A size domain does not count.
let large : Set 1 = (T : Set) -> T
let largeAsSmall : Set = (T : Set) -> T --! type/universe rejected
let erasedIsStillLarge : Set = [T : Set] -> T --! type/universe rejected
let largePair : Set = Set & N --! type/universe rejected
let joined (k, l : Size) (S : Set k) (T : Set l) : Set (max k l) = S -> T
let notJoined (k, l : Size) (S : Set k) (T : Set l) : Set k = S -> T --! type/universe rejected
let fromSize : Set = Size -> N
let toSize : Set = N -> Size --! type/universe rejected
let withSize : Set = N & Size --! type/universe rejected
let singletonSort : Set 1 = <N : Set>
let singletonTooLow : Set = <N : Set> --! type/universe rejected

-- `impredicative` lets an erased domain be large.
impredicative let Church : Set = [T : Set] -> T -> T --! assumption/impredicative assumed
impredicative let NotWrittenErased : Set = (T : Set) -> T -> T --! assumption/impredicative type/universe rejected
impredicative let LargeResult : Set = [T : Set] -> Set --! assumption/impredicative type/universe rejected

-- `CoSet` runs against its size.
let coSort (i : Size) : Set 1 = CoSet i
let coSortTooLow (i : Size) : Set = CoSet i --! type/universe rejected
let setIsCoSet (i : Size) : CoSet i = N
let shallower (i : Size) (T : CoSet $i) : CoSet i = T
let deeper (i : Size) (T : CoSet i) : CoSet $i = T --! type/universe rejected
let limitIsSet (T : CoSet #) : Set = T
let finiteIsNoSet (i : Size) (T : CoSet i) : Set = T --! type/universe rejected
let fromLimit (T : CoSet #) : Set = T -> N
let guards (i : Size) (S : CoSet #) (T : CoSet i) : CoSet $i = S & T
let fromFinite (i : Size) (T : CoSet i) = T -> N --! type/universe rejected

-- A data type stores nothing larger than itself, unless erased or fixed by its indices.
data Stores : Set { stores (T : Set) } --! type/universe rejected
data StoresLarge : Set 1 { storesLarge (T : Set) }
data Hides : Set { hides [T : Set] }
data Names : Set -> Set { names (T : Set) : Names T }
data LargeParameter (F : Set 3) : Set { largeParameter }
data Leveled (l : Size) (T : Set l) : Set l { leveled (x : T) }
data Sunk (l : Size) (T : Set l) : Set { sunk (x : T) } --! type/universe rejected
data NoSort : N { } --! data/malformed rejected
data Sneaks : CoSet # { sneaks : Set -> Sneaks } --! type/universe rejected
