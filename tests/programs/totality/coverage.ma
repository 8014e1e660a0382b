-- A case may be left out, or left untested, only if no value can reach it.

data Empty { }
data Unit { unit }
data Bool { true ; false }
data Id (A : Set) (a : A) : A -> Set { refl : Id A a a }
fun absurd : [e : Empty] -> Empty { absurd () }
fun vacuous : [k < 0] -> Empty { vacuous () }
data AtMost -(i : Size) +(k : Size) { atMost : (u : Unit) -> |i| <= |k| -> AtMost i k }

fun onlyTrue : (b : Bool) -> Id Bool true b { onlyTrue true = refl } --! assumption/missing-case assumed
let falseClause : Id Bool true false = onlyTrue false --! assumed
let inCase (b : Bool) : Id Bool true b = case b { true -> refl } --! assumption/missing-case assumed
let falseCase : Id Bool true false = inCase false --! assumed

-- Behind a synonym, and inside a pair.
pattern yes = true
fun inPair : (p : Unit & Bool) -> Bool { inPair (u, yes) = true } --! assumption/missing-case assumed

-- A field is left out of a record, or of the copatterns.
record Both { both (easy : Unit) (hard : Empty) } fields easy, hard
let byRecord : Both = record { easy = unit } --! assumption/missing-case assumed
fun byCopatterns : Both { byCopatterns .easy = unit } --! assumption/missing-case assumed
let falseRecord : Empty = byRecord .hard --! assumed
let falseCopatterns : Empty = byCopatterns .hard --! assumed

-- An index that is a stuck call may be anything.
fun not : Bool -> Bool { not true = false ; not false = true }
fun stuckIndex : (b : Bool) -> Id Bool true (not b) -> Empty { stuckIndex b () } --! pattern/not-absurd rejected
let falseStuck : Empty = stuckIndex false refl --! assumed

-- A type is not empty while its constructors are still to come.
mutual {
  data Early : Set { early (x : Late) [p : Id Empty (case x { }) (case x { })] } --! assumption/missing-case assumed
  data Late : Set { late }
}

-- A dotted constructor claims that other patterns decide the argument.
fun dotted : (b : Bool) -> Id Bool true b { dotted .true = refl } --! pattern/unforced-dot rejected
data Vouch : Bool -> Set { vouch : Vouch true ; anything [b : Bool] : Vouch b }
fun eachOther : (b : Bool) -> Vouch b -> Id Bool true b { eachOther .true .vouch = refl } --! pattern/indices rejected

-- The dotted constructor decides `b`, which forces the erased pattern, which confirms the dotted constructor.
data Shows : (b : Bool) -> Vouch b -> Set { showsTrue : Shows true vouch ; showsFalse : Shows false (anything false) }
fun circle : [b : Bool] -> [v : Vouch b] -> [p : Shows b v] -> Id Bool true b --! rejected
{ circle _ .vouch showsTrue = refl } --! polarity/erased-match
let falseCircle : Id Bool true false = circle false (anything false) showsFalse --! assumed

-- The dotted constructor's own constraint rules out its rival.
data View (i : Size) { isZero : (u : Unit) -> |i| <= |0| -> View i ; isAbove [k < i] }
fun alwaysZero : [i : Size] -> [v : View i] -> AtMost i 0 { alwaysZero i (.isZero u) = atMost unit } --! pattern/unforced-dot rejected
fun notAbove : [i : Size] -> AtMost i 0 -> [k < i] -> Empty { notAbove i (atMost u) k = vacuous k }
let falseView : Empty = notAbove 1 (alwaysZero 1 (isAbove 0)) 0 --! assumed

-- Fields alone do not make a value: the arguments that the index supplies must fit too.
data Under (i : Size) : Size -> Set { under [k < i] (token : Unit) : Under i k } fields token
fun underZero : Under 0 0 { underZero .token = unit } --! size/not-entailed rejected
fun notUnderZero : [k : Size] -> Under 0 k -> Empty { notUnderZero .k (under k u) = vacuous k }
let falseBound : Empty = notUnderZero 0 underZero --! assumed

data Narrow : Bool -> Set { narrow [e : Empty] (mark : Unit) : Narrow e } fields mark
fun notNarrow : [b : Bool] -> Narrow b -> Empty { notNarrow .e (narrow e u) = absurd e }
let falseIndexByRecord : Empty = notNarrow true (record { mark = unit }) --! inference/undetermined rejected
fun narrowTrue : Narrow true { narrowTrue .mark = unit } --! inference/undetermined rejected
let falseIndexByCopattern : Empty = notNarrow true narrowTrue --! assumed

-- So must the constraints.
data Strict (i, k : Size) { strict : (sign : Unit) -> |i| < |k| -> Strict i k } fields sign
let strictByRecord : Strict 0 0 = record { sign = unit } --! size/not-entailed rejected
fun strictByCopattern : Strict 0 0 { strictByCopattern .sign = unit } --! size/not-entailed rejected
