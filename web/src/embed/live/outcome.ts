// What a report means for an example: an error is what `fail` asks for, and an exercise must be solved.

import type { Report, Verdict } from '../../checker/report.ts';
import { plural } from '../../views/dom.ts';
import { summary } from '../../views/problems.ts';

const PRELUDE_ERROR = 'scope/prelude';

export interface Outcome {
  passed: boolean;
  /** The mark to show beside the text. */
  mark: Verdict;
  text: string;
}

/** The reports of an exercise as it was set, and of its solution. */
export interface Rubric {
  exercise: Report;
  solution: Report | null;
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

export function exerciseOutcome(report: Report, edited: boolean, rubric: Rubric): Outcome {
  const lack = lackOf(report, rubric) ?? (edited ? null : 'edit the program');
  if (lack === null) return { passed: true, mark: 'total', text: 'Solved' };
  return { passed: false, mark: plainOutcome(report).passed ? 'assumed' : 'rejected', text: `Exercise: ${lack}` };
}

/** What keeps an attempt from being a solution. Deleting a definition or trusting it solves nothing. */
function lackOf(attempt: Report, { exercise, solution }: Rubric): string | null {
  const plain = plainOutcome(attempt);
  if (!plain.passed) return plain.text.toLowerCase();
  if (attempt.holes.length > 0) return `${plural(attempt.holes.length, 'hole')} to fill`;
  const dropped = exercise.definitions.find(
    ({ name }) => (!solution || named(solution.definitions, name)) && !named(attempt.definitions, name),
  );
  if (dropped) return `\`${dropped.name}\` must stay defined`;
  const unproved = attempt.definitions.find(
    ({ name, verdict }) => verdict !== 'total' && named(solution?.definitions ?? [], name)?.verdict !== verdict,
  );
  if (unproved) return `\`${unproved.name}\` is not total yet`;
  const wrong = solution?.evals.find(
    ({ name, text, status }) =>
      named(exercise.definitions, name) && status !== 'paused' && named(attempt.evals, name)?.text !== text,
  );
  return wrong ? `\`${wrong.name}\` should be \`${wrong.text}\`` : null;
}

function named<T extends { name: string }>(list: T[], name: string): T | undefined {
  return list.find((each) => each.name === name);
}
