// Colouring. With brackets and the glossary, this is all that the page knows of the language.

const DECLARING = ['data', 'codata', 'record', 'fun', 'cofun', 'let', 'pattern'];
const SORTS = ['Set', 'CoSet', 'Size'];
const MODIFIERS = ['sized', 'eval', 'fail', 'check', 'trustme', 'impredicative', 'mutual'];
const IN_TERMS = ['fields', 'case', 'in', 'max', 'if', 'then', 'else'];
/** These are ordinary names anywhere but at the start of a line. */
const HEADING = ['import', 'infix', 'infixl', 'infixr'];
export const KEYWORDS = [...DECLARING, ...SORTS, ...MODIFIERS, ...IN_TERMS, ...HEADING];

export const NAME = /(?!λ)\p{L}[\p{L}\p{M}\p{N}_'′’]*/u;

const COMMENT = /--.*|\{-.*?-\}|(?<unclosed>\{-.*)/gs;
/** The relation in `[j < i]` or `{j <= i}`. Anywhere else it compares numbers. */
const BOUND = /(?:<=|[<≤])(?<=[[{]\s?[\p{L}\p{N}_'′, ]{1,40}(?:<=|[<≤]))(?=[^,=]{1,40}?[\]}])/u;
/** A bar that is no part of an operator, and the relation between two measures. */
const MEASURE = /\|(?![|>])|(?<=\|\s?)(?:<=|[<≤])(?=\s?\|)/;
const OPERATOR = /[→λ\\]|(?:(?![#∞$@?])[-!%&*+/:<=>^|~\p{Sm}])+/u;
const CODE = new RegExp(
  String.raw`(?<name>${NAME.source})|(?<number>\d+)|(?<size>[#∞$@?]|${BOUND.source}|${MEASURE.source})|(?<operator>${OPERATOR.source})`,
  'gu',
);

export interface Token {
  from: number;
  to: number;
  /** Its style is the class `sw-t-KIND`. */
  kind: string;
}

/** The comments of one line, and whether the next line starts inside a block comment. */
export function comments(line: string, inComment: boolean): { tokens: Token[]; open: boolean } {
  const opener = inComment ? '{-' : '';
  const matches = [...(opener + line).matchAll(COMMENT)];
  const tokens = matches.map(({ index, 0: text }) => {
    const from = index - opener.length;
    return { from: Math.max(from, 0), to: from + text.length, kind: 'comment' };
  });
  return { tokens, open: matches.at(-1)?.groups?.unclosed !== undefined };
}

/** The coloured tokens of a line, in order, given its comments. */
export function* colouredTokens(line: string, commentTokens: Token[]): Generator<Token> {
  let start = 0;
  for (const comment of commentTokens) {
    yield* codeTokens(line, start, comment.from);
    if (comment.from < comment.to) yield comment;
    start = comment.to;
  }
  yield* codeTokens(line, start, line.length);
}

/** A whole text in pieces, each with its colour if it has one. */
export function* colouredPieces(text: string): Generator<{ text: string; kind?: string }> {
  let inComment = false;
  for (const line of text.split(/(?<=\n)/)) {
    const { tokens, open } = comments(line, inComment);
    let shown = 0;
    for (const { from, to, kind } of colouredTokens(line, tokens)) {
      yield { text: line.slice(shown, from) };
      yield { text: line.slice(from, to), kind };
      shown = to;
    }
    yield { text: line.slice(shown) };
    inComment = open;
  }
}

function* codeTokens(line: string, from: number, to: number): Generator<Token> {
  let previous = '';
  for (const { index, 0: text, groups = {} } of line.slice(from, to).matchAll(CODE)) {
    const kind = groups.name ? nameKind(text, previous) : Object.keys(groups).find((group) => groups[group]);
    if (kind) yield { from: from + index, to: from + index + text.length, kind };
    previous = text;
  }
}

function nameKind(name: string, previous: string): string | undefined {
  if (SORTS.includes(name)) return 'type';
  if (DECLARING.includes(previous) && !DECLARING.includes(name)) return 'declared';
  if (HEADING.includes(name) ? previous === '' : KEYWORDS.includes(name)) return 'keyword';
  return /^\p{Lu}/u.test(name) ? 'type' : undefined;
}
