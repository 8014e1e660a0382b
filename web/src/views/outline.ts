import type { Part } from '../checker/report.ts';

export interface Piece extends Part {
  /** How many parentheses are open around it. */
  depth: number;
}

/** Past this depth a long chain is no longer pushed to the right. */
const DEEPEST_INDENT = 12;

/**
 * Lays an infinite value out as a tree: each parenthesis with a `…` inside starts an indented line.
 * `depth` is that of the place where the value stands.
 */
export function outline(parts: Part[], depth: number): Piece[] {
  // What a value without parentheses of its own holds is still one level in.
  const base = parts[0]?.text.startsWith('(') ? depth : depth + 1;
  const pieces: Piece[] = [];
  const open: Piece[] = [];
  const branches = new Set<Piece>();
  for (const { text, handle } of parts) {
    if (handle !== null) open.forEach((parenthesis) => branches.add(parenthesis));
    for (const token of handle === null ? text.split(/([()])/).filter(Boolean) : [text]) {
      if (token === ')') open.pop();
      const piece = { text: token, handle, depth: base + open.length };
      if (token === '(') open.push(piece);
      pieces.push(piece);
    }
  }
  for (const branch of branches) {
    const startsValue = branch === pieces[0] && depth === 0;
    if (!startsValue) branch.text = `\n${'  '.repeat(Math.min(branch.depth, DEEPEST_INDENT))}(`;
  }
  return pieces;
}
