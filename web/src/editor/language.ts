// Colouring. This is all that the page knows of the language.

import { StreamLanguage, type StringStream } from '@codemirror/language';
import { tagHighlighter, tags } from '@lezer/highlight';

const DECLARING = ['data', 'codata', 'record', 'fun', 'cofun', 'let', 'pattern'];
const SORTS = ['Set', 'CoSet', 'Size'];
const OTHER_KEYWORDS = 'sized fields case in eval fail check trustme impredicative mutual max'.split(' ');
export const KEYWORDS = [...DECLARING, ...SORTS, ...OTHER_KEYWORDS];

export const NAME = /(?!λ)\p{L}[\p{L}\p{M}\p{N}_'′’]*/u;
const NAME_AHEAD = new RegExp(`^${NAME.source}`, 'u');

interface State {
  inComment: boolean;
  /** The last token was a keyword that a new name follows. */
  declaring: boolean;
}

export const miniAgda = StreamLanguage.define<State>({
  name: 'miniagda',
  startState: () => ({ inComment: false, declaring: false }),
  token,
  languageData: { commentTokens: { line: '--', block: { open: '{-', close: '-}' } }, wordChars: "'′" },
});

function token(stream: StringStream, state: State): string | null {
  if (state.inComment || stream.match('{-')) {
    state.inComment = !stream.match(/^.*?-\}/);
    if (state.inComment) stream.skipToEnd();
    return 'comment';
  }
  if (stream.eatSpace()) return null;
  if (stream.match(/^--.*/)) return 'comment';
  const declared = state.declaring;
  state.declaring = false;
  if (stream.match(NAME_AHEAD)) {
    const word = stream.current();
    state.declaring = DECLARING.includes(word);
    if (SORTS.includes(word)) return 'typeName';
    if (KEYWORDS.includes(word)) return 'keyword';
    if (declared) return 'variableName.definition';
    return /^\p{Lu}/u.test(word) ? 'typeName' : 'variableName';
  }
  if (stream.match(/^\d+/)) return 'number';
  if (stream.match(/^(->|<\||\|>|[→λ\\&=:])/)) return 'operator';
  if (stream.match(/^(<=|[#∞$@<≤|?])/)) return 'atom';
  // A whole code point, so that no token ends between two surrogates.
  stream.match(/^./su);
  return null;
}

export const highlighter = tagHighlighter([
  { tag: tags.comment, class: 'sw-t-comment' },
  { tag: tags.keyword, class: 'sw-t-keyword' },
  { tag: tags.typeName, class: 'sw-t-type' },
  { tag: tags.definition(tags.variableName), class: 'sw-t-declared' },
  { tag: tags.number, class: 'sw-t-number' },
  { tag: tags.operator, class: 'sw-t-operator' },
  { tag: tags.atom, class: 'sw-t-size' },
]);
