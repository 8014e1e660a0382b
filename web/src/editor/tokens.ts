// Colouring. This is all that the page knows of the language.

const DECLARING = ['data', 'codata', 'record', 'fun', 'cofun', 'let', 'pattern'];
const SORTS = ['Set', 'CoSet', 'Size'];
const OTHER_KEYWORDS = 'sized fields case in eval fail check trustme impredicative mutual max'.split(' ');
export const KEYWORDS = [...DECLARING, ...SORTS, ...OTHER_KEYWORDS];

export const NAME = /(?!λ)\p{L}[\p{L}\p{M}\p{N}_'′’]*/u;

const COMMENT = /--.*|\{-.*?-\}|(?<unclosed>\{-.*)/gs;
const CODE = new RegExp(
  String.raw`(?<name>${NAME.source})|(?<number>\d+)|(?<operator>->|<\||\|>|[→λ\\&=:])|(?<size><=|[#∞$@<≤|?])`,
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
  if (KEYWORDS.includes(name)) return 'keyword';
  if (DECLARING.includes(previous)) return 'declared';
  return /^\p{Lu}/u.test(name) ? 'type' : undefined;
}
