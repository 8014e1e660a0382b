// Programs that nest to a given depth, in each way that the checker recurses. Each ends in an eval that must still run.

const HEAD = `data Nat { zero ; succ (n : Nat) }
data Bool { true ; false }
data List { nil ; cons (x : Nat) (xs : List) }
data Eq (A : Set) (a : A) : A -> Set { refl : Eq A a a }
let id (n : Nat) : Nat = n
`;
const TAIL = '\neval let after : Nat = 7\n';

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join(' ');
const nest = (depth, open, core, close = '') => `${times(depth, open)} ${core}${close.repeat(depth)}`;

const SHAPES = {
  parentheses: (d) => `eval let deep : Nat = ${nest(d, () => '(', 'zero', ')')}`,
  constructors: (d) => `eval let deep : Nat = ${nest(d, () => 'succ (', 'zero', ')')}`,
  'a written list': (d) => `eval let deep : List = ${nest(d, (n) => `cons ${n} (`, 'nil', ')')}`,
  applications: (d) => `eval let deep : Nat = ${nest(d, () => 'id (', 'zero', ')')}`,
  'arrows and lambdas': (d) => `let deep : ${nest(d, () => 'Nat ->', 'Nat')} = ${nest(d, (n) => `\\ x${n} ->`, 'x0')}`,
  domains: (d) => `let Deep : Set = ${nest(d, () => '(', 'Nat', ' -> Nat)')}`,
  pairs: (d) => `eval let deep : ${nest(d, () => 'Nat &', 'Nat')} = ${nest(d, () => '(zero,', 'zero', ')')}`,
  lets: (d) => `eval let deep : Nat = ${nest(d, (n) => `let x${n} : Nat = zero in`, 'x0')}`,
  cases: (d) => `let deep (b : Bool) : Bool = ${nest(d, () => 'case b { c ->', 'b', ' }')}`,
  patterns: (d) => `fun deep : Nat -> Nat { deep ${nest(d, () => '(succ', 'n', ')')} = n ; deep n = n }`,
  sizes: (d) => `let deep (i : Size) : Size = ${nest(d, () => '$(', 'i', ')')}`,
  blocks: (d) => nest(d, () => 'check {', 'let deep : Nat = 0', ' }'),
  'a recursive call': (d) =>
    `fun deep : Nat -> Nat { deep zero = 0 ; deep (succ n) = ${nest(d, () => 'id (', 'deep n', ')')} }`,
  'a proof by computation': (d) => `fun count : Nat -> List { count zero = nil ; count (succ n) = cons n (count n) }
fun length : List -> Nat { length nil = 0 ; length (cons x xs) = succ (length xs) }
let deep : Eq Nat (length (count ${d})) ${d} = refl`,
};

/** Long, but not nested: these must check on any engine. */
export const FLAT = [
  `import Prelude\neval let long : List Nat = [${times(1000, (n) => `${n},`)} 0]`,
  `import Prelude\neval let long : Nat = ${times(1000, () => '1 +')} 0`,
].map((text, index) => ({ name: `long ${index}`, depth: 0, source: text + TAIL }));

export function programs(depths) {
  const shapes = Object.entries(SHAPES);
  return shapes.flatMap(([name, shape]) =>
    depths.map((depth) => ({ name, depth, source: HEAD + shape(depth) + TAIL })),
  );
}
