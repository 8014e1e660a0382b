// Inputs at and past the limits. Each must be answered quickly, and the declaration after it still checked.

import { NUMBERS, times, unary, WORKLOADS } from './workloads.ts';

const LISTS = 'data List { nil ; cons (x : Nat) (xs : List) }\n';
const names = (count: number, prefix: string): string[] => Array.from({ length: count }, (_, n) => prefix + n);
const nest = (before: string, core: string, after: string, depth: number): string =>
  before.repeat(depth) + core + after.repeat(depth);

/** A rotation and a swap generate every order of the arguments. */
function permuting(count: number): string {
  const [first, second, ...others] = names(count, 'x');
  const signature = 'Nat -> '.repeat(count) + 'Nat';
  const clauses = (name: string): string => `fun ${name} : ${signature}
{ ${name} (succ ${first}) ${second} ${others.join(' ')} =
    plus (turn ${second} ${others.join(' ')} ${first}) (swap ${second} ${first} ${others.join(' ')})
; ${name} zero ${second} ${others.join(' ')} = zero }\n`;
  return `mutual {\n${clauses('turn')}${clauses('swap')}}`;
}

/** The clauses cover every case because n + 1 pigeons do not fit in n holes, which takes exponential work to see. */
function pigeons(holes: number): string {
  const count = (holes + 1) * holes;
  const clause = (fixed: (pigeon: number, hole: number) => string | false): string =>
    `; nest ${times(count, (n) => `${fixed(Math.floor(n / holes), n % holes) || '_'} `)}= zero\n`;
  const homeless = times(holes + 1, (one) => clause((pigeon) => pigeon === one && 'no'));
  const sharing = (shared: number): string =>
    times(holes + 1, (one) =>
      times(one, (other) => clause((pigeon, hole) => hole === shared && [one, other].includes(pigeon) && 'yes')),
    );
  return `data Fact { yes ; no }\nfun nest : ${'Fact -> '.repeat(count)}Nat {\n${homeless}${times(holes, sharing)}}`;
}

const doubling = (name: string): string =>
  `let ${name}0 : Set = Nat\n${times(60, (n) => `let ${name}${n + 1} : Set = ${name}${n} & ${name}${n}\n`)}`;

const PROGRAMS = {
  '500 nested applications': `eval let x : Nat = ${unary(500)}`,
  '500 nested delays': WORKLOADS.delays(500).replace(NUMBERS, ''),
  '500 nested cases': `let x (n : Nat) : Nat = ${nest('case n { m -> ', 'zero', ' }', 500)}`,
  '500 nested patterns': `fun f : Nat -> Nat { f ${unary(500)} = zero ; f n = n }`,
  '500 nested domains': `let T : Set = ${nest('(', 'Nat', ' -> Nat)', 500)}`,
  '500 arrows and lambdas': `let f : ${'Nat -> '.repeat(500)}Nat = ${times(500, (n) => `\\ x${n} -> `)}x0`,
  '500 nested lets': `let x : Nat = ${times(500, (n) => `let y${n} : Nat = `)}zero${' in zero'.repeat(500)}`,
  '100,000 open parentheses': `let x : Nat = ${'('.repeat(100_000)}`,
  'a written list of 100,000': `${LISTS}eval let x : List = ${nest('cons zero (', 'nil', ')', 100_000)}`,
  'a computed list of 100,000': `${LISTS}fun down : Nat -> List { down zero = nil ; down (succ n) = cons n (down n) }
fun length : List -> Nat { length nil = zero ; length (cons x xs) = succ (length xs) }
eval let x : Nat = length (down 100000)`,
  'the size 99999999999999999999': 'let s : Size = 99999999999999999999',
  '99999999 * i': 'let f (i : Size) : Size = 99999999 * i',
  'a trustme loop in a type': `trustme fun loop : Nat -> Set { loop n = loop (succ n) }\nlet x : loop zero = zero`,
  'a type that doubles 60 times': `${doubling('T')}${doubling('U')}let f (x : T60) : U60 = x`,
  'a block that permutes 20 arguments': permuting(20),
  'exponential coverage': pigeons(10),
  '5 MiB of source': 'let x : Nat = zero\n'.repeat(280_000),
};

export const EXTREMES = Object.entries(PROGRAMS).map(([name, text]) => ({
  name,
  source: `${NUMBERS}${text}\nlet afterwards : Nat = zero\n`,
}));
