// The programs that are measured. Each is well typed and total.

export const times = (count: number, piece: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => piece(index)).join('');

export const unary = (value: number): string => '(succ '.repeat(value) + 'zero' + ')'.repeat(value);

export const NUMBERS = `data Nat { zero ; succ (pred : Nat) }
fun plus : Nat -> Nat -> Nat { plus zero n = n ; plus (succ m) n = succ (plus m n) }
data Same [T : Set] (x : T) : T -> Set { same : Same T x x }
`;

const STREAMS = `cofun Stream : +(T : Set) -(d : Size) -> Set
{ Stream T d = [e < d] -> T & Stream T e }
`;

/** Twenty lines: a sized list and its map, a proof by cases, and the Fibonacci stream with what it needs. */
const unit = (n: number): string => `-- Unit ${n}
data Seq${n} ++(T : Set) +(s : Size) { done${n} ; more${n} [r < s] (x : T) (xs : Seq${n} T r) }
fun each${n} : [T, U : Set] [s : Size] -> |s| -> (T -> U) -> Seq${n} T s -> Seq${n} U s
{ each${n} T U s g done${n} = done${n}
; each${n} T U s g (more${n} r x xs) = more${n} r (g x) (each${n} T U r g xs)
}
fun neutral${n} : (m : Nat) -> Same Nat (plus zero m) m
{ neutral${n} zero = same ; neutral${n} (succ m) = same }
let rest${n} [T : Set] [d : Size] (xs : Stream T $d) : Stream T d
  = case xs d { (x, later) -> later }
cofun join${n} : [T, U, V : Set] (g : T -> U -> V) [d : Size] -> Stream T d -> Stream U d -> Stream V d
{ join${n} T U V g d left right e =
    case (left e, right e) : (T & Stream T e) & (U & Stream U e)
    { ((x, xs), (y, ys)) -> (g x y, join${n} T U V g e xs ys) }
}
cofun rabbits${n} : [d : Size] -> |d| -> Stream Nat d
{ rabbits${n} d = \\ e -> (zero, \\ f -> (succ zero,
    join${n} Nat Nat Nat plus f (rabbits${n} f) (rest${n} Nat f (rabbits${n} e))))
}

`;

/** The same with every size, type argument, delay and measure left to inference. */
const inferredUnit = (n: number): string => `-- Unit ${n}
data Seq${n} ++(T : Set) +(s : Size) { done${n} ; more${n} {r < s} (x : T) (xs : Seq${n} T r) }
fun each${n} : {T, U : Set} {s : Size} -> (T -> U) -> Seq${n} T s -> Seq${n} U s
{ each${n} g done${n} = done${n}
; each${n} g (more${n} x xs) = more${n} (g x) (each${n} g xs)
}
fun neutral${n} : (m : Nat) -> Same Nat (plus 0 m) m
{ neutral${n} 0 = same ; neutral${n} (succ _) = same }
let rest${n} {T : Set} {d : Size} (xs : Stream T $d) : Stream T d
  = case xs { (_, later) -> later }
cofun join${n} : {T, U, V : Set} {d : Size} -> (T -> U -> V) -> Stream T d -> Stream U d -> Stream V d
{ join${n} g left right =
    case left { (x, xs) ->
    case right { (y, ys) -> g x y, join${n} g xs ys } }
}
cofun rabbits${n} : {d : Size} -> Stream Nat d
{ rabbits${n} = 0, 1,
    join${n} plus rabbits${n} (rest${n} rabbits${n})
}

`;

/** Ten lines: quicksort and its helpers. What stands in «» is there only when the sizes are written. */
const sortingUnit = (n: number): string => `fun pick${n} : «{s : Size} -> »(Bit -> Bit) -> Seq« s» -> Seq« s»
{ pick${n} test done = done
; pick${n} test (more b bs) = case test b { on -> more b (pick${n} test bs) ; off -> pick${n} test bs }
}
fun glue${n} : «{s, t : Size} -> »Seq« s» -> Seq« t» -> Seq« (s + t)»
{ glue${n} done cs = cs ; glue${n} (more b bs) cs = more b (glue${n} bs cs) }
fun order${n} : «{s : Size} -> »Seq« s» -> Seq« #»
{ order${n} done = done
; order${n} (more b bs) = glue${n} (order${n} (pick${n} (\\ c -> c) bs)) (more b (order${n} (pick${n} (\\ c -> b) bs)))
}
`;

/** Twenty lines over the library, with no size written. */
const importingUnit = (n: number): string => `-- Unit ${n}
fun each${n} : {A, B : Set} -> (A -> B) -> List A -> List B
{ each${n} g [] = []
; each${n} g (x :: xs) = g x :: each${n} g xs
}
fun order${n} : List Nat -> List Nat
{ order${n} [] = []
; order${n} (x :: xs) = order${n} (filter (\\ y -> y < x) xs) ++ x :: order${n} (filter (\\ y -> y >= x) xs)
}
fun halve${n} : Nat -> Nat
{ halve${n} (succ (succ m)) = succ (halve${n} m)
; halve${n} m = 0
}
cofun rabbits${n} : Stream Nat
{ rabbits${n} = 0 :: 1 :: zipWith add rabbits${n} (tail rabbits${n})
}
let total${n} (m : Nat) : Nat
  = if even m then sum (order${n} [3, m, 2])
    else sum (each${n} halve${n} (take m rabbits${n}))

`;

const SIZED_NUMBERS = 'sized data Nat { zero ; succ (pred : Nat) }\n';

export const WORKLOADS = {
  /** Inference of signatures. */
  plain: (units: number): string =>
    'data Bit { on ; off }\nsized data Seq { done ; more (b : Bit) (bs : Seq) }\n' +
    times(units, sortingUnit).replace(/«.*?»/g, ''),

  written: (units: number): string =>
    'data Bit { on ; off }\ndata Seq +(s : Size) { done ; more {r < s} (b : Bit) (bs : Seq r) }\n' +
    times(units, sortingUnit).replace(/[«»]/g, ''),

  /** One function whose sized arguments go round, so that its bound is the sum of all. */
  arguments(count: number): string {
    const from = (first: number): string => times(count - first, (n) => ` x${first + n}`);
    return `${SIZED_NUMBERS}fun turn : ${'Nat -> '.repeat(count)}Nat
{ turn zero${from(1)} = x1 ; turn (succ n)${from(1)} = succ (turn n${from(2)} x1) }\n`;
  },

  /** A mutual block whose bounds all depend on one another. */
  block(length: number): string {
    const member = (n: number): string =>
      `  fun hop${n} : Nat -> Nat -> Nat { hop${n} zero b = b ; hop${n} (succ a) b = succ (hop${(n + 1) % length} b a) }\n`;
    return `${SIZED_NUMBERS}mutual {\n${times(length, member)}}\n`;
  },

  /** Many definitions. */
  library: (units: number): string => NUMBERS + STREAMS + times(units, unit),

  inferred: (units: number): string => NUMBERS + STREAMS.replace('[e < d]', '{e < d}') + times(units, inferredUnit),

  importing: (units: number): string => 'import Prelude\n' + times(units, importingUnit),

  /** A type that takes 2^n calls to compare. */
  conversion: (n: number): string => `${NUMBERS}data Bit { on ; off }
fun flip : Bit -> Bit { flip on = off ; flip off = on }
fun differ : Bit -> Bit -> Bit { differ on b = flip b ; differ off b = b }
fun parity : Nat -> Bit -> Bit
{ parity zero b = b
; parity (succ m) on = differ (parity m on) (parity m off)
; parity (succ m) off = differ (parity m off) (parity m on)
}
let claim : Same Bit (parity ${unary(n)} on) off = same
`,

  /** A cycle of functions that swap their arguments, for the size-change closure. */
  ring(length: number): string {
    const member = (n: number): string =>
      `  fun hop${n} : Nat -> Nat -> Nat { hop${n} zero b = b ; hop${n} (succ a) b = hop${(n + 1) % length} b a }\n`;
    return `${NUMBERS}mutual {\n${times(length, member)}}\n`;
  },

  /** A long chain of size hypotheses, deeply nested. */
  delays: (count: number): string => `${NUMBERS}${STREAMS}cofun idle : [d : Size] -> |d| -> Stream Nat d
{ idle d0 = ${times(count, (n) => `\\ d${n + 1} -> (zero,\n`)}idle d${count}${')'.repeat(count)} }
`,
};

export type Workload = keyof typeof WORKLOADS;

/** The paper's Fibonacci stream, over unary numbers. */
export const FIBONACCI = WORKLOADS.library(1) + 'eval let numbers : Stream Nat # = rabbits0 #\n';
