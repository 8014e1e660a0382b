import type { Definition, Hint, Range, Report } from './report.ts';

/** So many entries of the last report, from `from` on, stand before entry `at` of those that are sent. */
interface Moved {
  at: number;
  from: number;
  count: number;
}

/**
 * A report whose `definitions` and `hints` lack what the session's last report has already: their first entries, and
 * later ones that have only moved down by `movedLines`.
 */
export interface Update {
  keptDefinitions: number;
  keptHints: number;
  movedDefinitions?: Moved[];
  movedHints?: Moved[];
  movedLines: number;
  report: Report;
}

/** The whole report. A new session keeps nothing, so `last` may be that of an earlier one. */
export function applyUpdate(last: Report | null, update: Update): Report {
  const { keptDefinitions, keptHints, movedDefinitions = [], movedHints = [], movedLines, report } = update;
  if (!last) return report;
  const lower = <T extends Range>(it: T): T => ({
    ...it,
    line: it.line + movedLines,
    endLine: it.endLine + movedLines,
  });
  // What a definition uses may have changed, so the kernel is asked again.
  const moveDefinition = (it: Definition): Definition => {
    const moved = { ...lower(it), calls: it.calls.map(lower), certified: false };
    delete moved.uncertified;
    return moved;
  };
  const moveHint = (it: Hint): Hint =>
    movedLines === 0 ? it : { ...lower(it), at: { ...it.at, line: it.at.line + movedLines } };
  return {
    ...report,
    definitions: complete(last.definitions, keptDefinitions, movedDefinitions, report.definitions, moveDefinition),
    hints: complete(last.hints, keptHints, movedHints, report.hints, moveHint),
  };
}

function complete<T>(last: T[], kept: number, moved: Moved[], sent: T[], move: (entry: T) => T): T[] {
  const pieces = [last.slice(0, kept)];
  let taken = 0;
  for (const { at, from, count } of moved) {
    pieces.push(sent.slice(taken, at), last.slice(from, from + count).map(move));
    taken = at;
  }
  return ([] as T[]).concat(...pieces, sent.slice(taken));
}
