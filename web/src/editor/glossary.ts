// What the words and signs of the language mean, in a sentence or two, and where the manual says more.

import { colouredTokens, type Token } from './tokens.ts';

export interface Term {
  text: string;
  /** A page of the manual, and a heading of it. */
  topic: string;
}

const term = (topic: string, text: string): Term => ({ topic, text });

const FIXITY = term(
  'language#operators',
  'Declares an operator for a name: `infixl 6 <+> = plus`. A higher level binds tighter; `infixl` groups to the left, `infixr` to the right, and `infix` not at all.',
);
const CONDITIONAL = term('language#terms', '`if c then a else b` chooses by a value that is `true` or `false`.');
const LIMIT = term(
  'language#sizes',
  '`#` is the size without a bound. Data of size `#` may be of any height, and a stream of depth `#` goes on for ever.',
);

export const WORDS: Record<string, Term> = {
  data: term('language#data', '`data` declares an inductive type: its values are finite, and built by constructors.'),
  codata: term('language#data', '`codata` declares a coinductive type: its values may be infinite.'),
  record: term('language#fields', '`record` declares a type with one constructor, or builds a value from its fields.'),
  fields: term('language#fields', '`fields` turns named arguments of a constructor into projections.'),
  sized: term(
    'inferred-sizes',
    '`sized` gives a type a size: a bound on the height of data, or the depth to which codata is defined. Where a signature leaves it out, it is inferred.',
  ),
  fun: term('language#recursion', '`fun` defines a function by clauses. Something must get smaller in each recursion.'),
  cofun: term(
    'language#recursion',
    '`cofun` defines a value or function that unfolds only on demand, such as a stream. Each recursive call must ask for less depth.',
  ),
  let: term('language#declarations', '`let` names a value. It is never recursive.'),
  in: term('language#terms', '`let x = a in e` names `a` within `e`.'),
  pattern: term('language#declarations', '`pattern` abbreviates a pattern, for use in patterns and in terms.'),
  mutual: term('language#declarations', '`mutual` groups declarations that use one another.'),
  case: term('language#case', '`case e { p -> a ; … }` takes the first branch whose pattern matches `e`.'),
  if: CONDITIONAL,
  then: CONDITIONAL,
  else: CONDITIONAL,
  eval: term('evaluation', '`eval` runs an expression, or a `let`, and shows its value.'),
  fail: term('language#declarations', '`fail` expects the next declaration to be refused, and then forgets it.'),
  check: term('language#declarations', '`check` checks the next declaration, and then forgets it.'),
  trustme: term(
    'totality#verdicts',
    '`trustme` turns errors of typing and descent into warnings. The definition is then assumed, not total.',
  ),
  impredicative: term(
    'language#declarations',
    '`impredicative` lets a type quantify over its own universe. The definition is then assumed, not total.',
  ),
  import: term('library', '`import` brings a module of the library into scope. Your own definitions hide its names.'),
  infix: FIXITY,
  infixl: FIXITY,
  infixr: FIXITY,
  Set: term('language#universes', '`Set` is the type of ordinary types. It is itself in `Set 1`.'),
  CoSet: term('language#universes', '`CoSet i` holds the types that are defined to depth `i`.'),
  Size: term(
    'language#sizes',
    'A `Size` bounds the height of data, or says to what depth a stream is defined. Sizes are erased before a program runs.',
  ),
  max: term('language#sizes', '`max i j` is the larger of two sizes.'),
};

export const SIGNS = {
  '#': LIMIT,
  '∞': LIMIT,
  $: term('language#sizes', '`$i` is the size after `i`: one constructor higher, or one element deeper. `$#` is `#`.'),
  '@': term('language#hidden-binders', '`@e` gives a hidden argument, and `@x` names one in a pattern.'),
  '?': term('language#holes', '`?` is a hole: a term that is still to be written.'),
  bound: term(
    'language#sized-types-by-bounds',
    '`[j < i]` binds a size below `i`. Before `->` it means every such size; before `&`, or in a constructor, some such size.',
  ),
  measure: term(
    'language#recursion',
    '`|i|` is a measure: each recursive call must make it smaller. Under `|i, j|` either `i` falls, or it stays and `j` falls.',
  ),
  constraint: term(
    'language#constraints',
    'A constraint between sizes, as in `|i| < |j| ->`. The definition may assume it, and each use must prove it.',
  ),
} satisfies Record<string, Term>;

const polarity = (text: string): Term => term('language#polarity-and-erasure', text);

export const POLARITIES: Record<string, Term> = {
  '+': polarity('The polarity `+`: the result grows with this argument.'),
  '++': polarity(
    'The polarity `++`: the result grows with this argument, which never stands left of an arrow. Recursive types may nest in it.',
  ),
  '-': polarity('The polarity `-`: the result shrinks as this argument grows.'),
  '*': polarity('The polarity `*`: this argument may be used in any way.'),
  '^': polarity('The polarity `^`: this argument is passed on, but never matched.'),
};

const BINDER_AHEAD = /^\s*[([{][^()[\]{}:]+(?::(?!:)|<)/;
const DOMAIN_BEHIND = /(?:[^:]:|->|→)\s*$/;
const BETWEEN_BARS = /(?<![|<])\|[^|=>]+\|(?![|>])(?<other>\s*(?:<=|[<≤])\s*\|[^|]+\|)?/g;

/** The word or sign at a column of a line, if the glossary has it. */
export function termAt(line: string, commentTokens: Token[], column: number): (Term & Token) | null {
  const holds = ({ from, to }: Token): boolean => from <= column && column < to;
  if (commentTokens.some(holds)) return null;
  for (const { index, 0: text, groups } of line.matchAll(BETWEEN_BARS)) {
    const token = { from: index, to: index + text.length, kind: 'size' };
    if (holds(token)) return { ...token, ...(groups?.other ? SIGNS.constraint : SIGNS.measure) };
  }
  for (const token of colouredTokens(line, commentTokens)) {
    const found = holds(token) && meaning(token, line);
    if (found) return { ...token, ...found };
  }
  return null;
}

function meaning({ from, to, kind }: Token, line: string): Term | undefined {
  const text = line.slice(from, to);
  const within = (terms: Record<string, Term>): Term | undefined =>
    Object.hasOwn(terms, text) ? terms[text] : undefined;
  if (kind === 'size') return /^[<≤]/.test(text) ? SIGNS.bound : within(SIGNS);
  if (kind === 'keyword' || kind === 'type') return within(WORDS);
  return BINDER_AHEAD.test(line.slice(to)) || DOMAIN_BEHIND.test(line.slice(0, from)) ? within(POLARITIES) : undefined;
}
