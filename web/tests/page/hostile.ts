// Programs that try the checker's stack and fuel. Each ends in a declaration that must still be checked and run.

const HEAD = 'data Nat { zero ; succ (n : Nat) }\ndata Bool { true ; false }\n';
const LIST = 'data List { nil ; cons (x : Nat) (xs : List) }\n';
const TAIL = '\neval let after : Nat = 7\n';

const times = (count, make, separator = ' ') => Array.from({ length: count }, (_, n) => make(n)).join(separator);
const nest = (depth, open, core, close = '') => times(depth, open) + core + close.repeat(depth);
const framed = (programs) => Object.entries(programs).map(([name, text]) => [name, HEAD + text + TAIL]);

/** Within the nesting limit: these must be accepted. */
export const DEEP = framed({
  parentheses: `eval let deep : Nat = ${nest(500, () => '(', 'zero', ')')}`,
  constructors: `eval let deep : Nat = ${nest(500, () => 'succ (', 'zero', ')')}`,
  applications: `let id (n : Nat) : Nat = n\neval let deep : Nat = ${nest(500, () => 'id (', 'zero', ')')}`,
  'arrows and lambdas': `let deep : ${nest(500, () => 'Nat ->', ' Nat')} = ${nest(500, (n) => `\\ x${n} ->`, ' x0')}`,
  domains: `let Deep : Set = ${nest(500, () => '(', 'Nat', ' -> Nat)')}`,
  pairs: `eval let deep : ${nest(500, () => 'Nat &', ' Nat')} = ${nest(500, () => '(zero,', ' zero', ')')}`,
  lets: `eval let deep : Nat = ${nest(500, (n) => `let x${n} : Nat = zero in`, ' x0')}`,
  cases: `let deep (b : Bool) : Bool = ${nest(500, () => 'case b { c ->', ' b', ' }')}`,
  patterns: `fun deep : Nat -> Nat { deep ${nest(500, () => '(succ', ' n', ')')} = n ; deep n = n }`,
});

/** Each call descends, and a rotation and a swap generate every order of the arguments. */
function permuting(name) {
  const rest = times(18, (n) => `x${n}`);
  return `fun ${name} : ${times(20, () => 'Nat ->')} Nat
{ ${name} (succ a) b ${rest} = both (f b ${rest} a) (g b a ${rest})
; ${name} zero b ${rest} = zero }`;
}

/** One pigeon more than holes: the clauses cover every case, which takes exponentially many splits to see. */
function pigeonholes(holes) {
  const pigeons = holes + 1;
  const clause = (pattern) =>
    `crowded ${times(pigeons * holes, (n) => pattern(Math.floor(n / holes), n % holes) || `x${n}`)} = true`;
  const clauses = Array.from({ length: pigeons }, (_, homeless) => clause((pigeon) => pigeon === homeless && 'false'));
  for (let shared = 0; shared < holes; shared++) {
    for (let a = 0; a < pigeons; a++) {
      for (let b = 0; b < a; b++)
        clauses.push(clause((pigeon, hole) => hole === shared && [a, b].includes(pigeon) && 'true'));
    }
  }
  return `fun crowded : ${times(pigeons * holes, () => 'Bool ->')} Bool\n{ ${clauses.join('\n; ')} }`;
}

/** These may be refused, with a message. */
export const HOSTILE = framed({
  '100,000 open parentheses': `let deep : Nat = ${'('.repeat(100_000)}`,
  'a written list of 100,000': `${LIST}eval let long : List = ${nest(100_000, () => 'cons 0 (', 'nil', ')')}`,
  'a computed list of 100,000': `${LIST}fun count : Nat -> List { count zero = nil ; count (succ n) = cons n (count n) }
fun length : List -> Nat { length nil = 0 ; length (cons x xs) = succ (length xs) }
eval let long : Nat = length (count 100000)`,
  'a huge size': 'let huge : Size = 99999999999999999999',
  'a huge product': 'let huge (i : Size) : Size = 99999999 * i',
  'a loop inside a type': 'trustme fun Loop : Nat -> Set { Loop n = Loop (succ n) }\nlet stuck : Loop zero = zero',
  'a type that doubles 60 times': `let T0 : Set = Nat\nlet U0 : Set = Nat
${times(60, (n) => `let T${n + 1} : Set = T${n} & T${n}\nlet U${n + 1} : Set = U${n} & U${n}`, '\n')}
let same (t : T60) : U60 = t`,
  'a block that permutes 20 arguments': `let both (m, n : Nat) : Nat = m\nmutual {\n${permuting('f')}\n${permuting('g')}\n}`,
  'exponential coverage': pigeonholes(9),
});

/** The limit that each of these is there to reach. */
export const LIMITS = {
  '100,000 open parentheses': 'limit/nesting',
  'a written list of 100,000': 'limit/nesting',
  'a huge size': 'limit/numeral',
  'a loop inside a type': 'limit/memory',
  'a type that doubles 60 times': 'limit/fuel',
  'a block that permutes 20 arguments': 'limit/call-graph',
  'exponential coverage': 'limit/coverage',
};
