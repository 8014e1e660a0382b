// Where a line starts. Layout means nothing to the checker; this follows the style of the examples, in which a `{` that
// has text after it stands above its `;` and its `}`.

import { comments } from './tokens.ts';

const STEP = 2;
/** The declaration goes on, and its next line is indented. */
const UNFINISHED = /(?:=|->|→|:|\b(?:then|else))$/;

interface Opener {
  line: number;
  column: number;
}

/** The indentation of a line that begins with `next`, and follows the lines `above`. */
export function indentation(above: string[], next: string): number {
  const lines = withoutComments(above);
  const last = lines.findLastIndex((line) => line !== '');
  const previous = lines[last];
  if (previous === undefined) return 0;
  const opener = openers(lines).at(-1);
  if (!opener) {
    if (last < lines.length - 1 || previous.endsWith('}') || /^\s*\{/.test(next)) return 0;
    return indentOf(previous) || (UNFINISHED.test(previous) ? STEP : 0);
  }

  const opening = lines[opener.line] ?? '';
  const endsItsLine = opener.column === opening.length - 1;
  if (UNFINISHED.test(previous)) return indentOf(previous) + (/^\s*[{;]/.test(previous) ? 2 * STEP : STEP);
  if (/^\s*[;)\]}]/.test(next)) return endsItsLine ? indentOf(opening) : opener.column;
  if (endsItsLine) return indentOf(opening) + STEP;
  return opener.column + (opening[opener.column] === '{' ? 0 : 1);
}

/** The brackets that are still open, the innermost last. One that an earlier declaration left open does not count. */
function openers(lines: string[]): Opener[] {
  let open: Opener[] = [];
  lines.forEach((text, line) => {
    if (lines[line - 1] === '' && /^\p{L}/u.test(text)) open = [];
    for (const { 0: bracket, index: column } of text.matchAll(/[()[\]{}]/g)) {
      if ('([{'.includes(bracket)) open.push({ line, column });
      else open.pop();
    }
  });
  return open;
}

function withoutComments(lines: string[]): string[] {
  let inComment = false;
  return lines.map((line) => {
    const { tokens, open } = comments(line, inComment);
    inComment = open;
    return tokens.reduce((text, { from, to }) => text.slice(0, from).padEnd(to) + text.slice(to), line).trimEnd();
  });
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}
