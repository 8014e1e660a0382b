// What a report means for an example: an error is what `fail` asks for, and an exercise must be solved.

import type { Marking } from '../../checker/marking.ts';
import type { Report, Verdict } from '../../checker/report.ts';
import { plural } from '../../views/dom.ts';
import { summary } from '../../views/problems.ts';

export const PRELUDE_ERROR = 'scope/prelude';

export interface Outcome {
  passed: boolean;
  /** The mark to show beside the text. */
  mark: Verdict;
  text: string;
}

export function plainOutcome(report: Report): Outcome {
  if (report.diagnostics.some(({ code }) => code === PRELUDE_ERROR)) {
    return { passed: false, mark: 'rejected', text: 'An earlier example or a prelude has an error' };
  }
  const failed = report.diagnostics.some(({ severity }) => severity === 'error');
  const rests = report.diagnostics.length > 0 || report.definitions.some(({ verdict }) => verdict !== 'total');
  const text = rests && report.diagnostics.length === 0 ? 'Rests on an earlier assumption' : summary(report);
  return { passed: !failed, mark: failed ? 'rejected' : rests ? 'assumed' : 'total', text };
}

export function failOutcome(report: Report, edited: boolean): Outcome {
  const plain = plainOutcome(report);
  // A fault in what it builds on, or in the checker, is not the failure that the example is there to show.
  if (report.diagnostics.some(({ code }) => code === PRELUDE_ERROR || code.startsWith('internal/'))) return plain;
  if (!plain.passed) return { ...plain, passed: true, text: edited ? plain.text : 'Fails, as expected' };
  return edited
    ? { ...plain, passed: false, text: `${plain.text}: it no longer fails` }
    : { passed: false, mark: 'assumed', text: 'Expected to fail, but it is accepted' };
}

export function exerciseOutcome(report: Report, { solved, goals }: Marking): Outcome {
  const plain = plainOutcome(report);
  // Marking knows nothing of `safe`, under which the report may have further errors.
  if (!plain.passed) return { ...plain, text: `Exercise: ${plain.text.toLowerCase()}` };
  if (solved) return { passed: true, mark: 'total', text: 'Solved' };
  const written = goals.filter(({ kind }) => kind === 'written');
  const [own] = goals.filter(({ kind, met }) => kind !== 'written' && !met);
  const count = `${written.filter(({ met }) => met).length} of ${plural(written.length, 'goal')} met`;
  return { passed: false, mark: 'assumed', text: `Exercise: ${own?.lack ?? count}` };
}
