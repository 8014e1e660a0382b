// The checker counts lines and code points from 1; the editor counts UTF-16 units from 0.

import type { Text } from '@codemirror/state';
import type { Position, Range } from '../checker/report.ts';

export interface Span {
  from: number;
  to: number;
}

const ASTRAL = /[\u{10000}-\u{10ffff}]/gu;

/** Finds the checker's positions in one text. Positions outside it are clamped. */
export class Locator {
  /** For each line seen so far, the columns (from 0) of the characters that take two units. */
  private readonly wideColumns = new Map<number, number[]>();

  constructor(private readonly text: Text) {}

  offset({ line, column }: Position): number {
    if (line > this.text.lines) return this.text.length;
    const { from, to, number, text } = this.text.line(Math.max(line, 1));
    let wide = this.wideColumns.get(number);
    if (!wide) {
      wide = Array.from(text.matchAll(ASTRAL), (match, earlier) => match.index - earlier);
      this.wideColumns.set(number, wide);
    }
    const before = Math.max(column - 1, 0);
    return Math.min(from + before + wide.filter((each) => each < before).length, to);
  }

  span(range: Range): Span {
    const from = this.offset(range);
    return { from, to: Math.max(from, this.offset({ line: range.endLine, column: range.endColumn })) };
  }
}

export function lineAndColumn(text: Text, offset: number): [line: number, column: number] {
  const line = text.lineAt(offset);
  const before = line.text.slice(0, offset - line.from);
  return [line.number, before.length - (before.match(ASTRAL)?.length ?? 0) + 1];
}
