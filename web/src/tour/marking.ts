// An exercise is marked by checking its goals after the learner's text, in safe mode. The goals and the given
// definitions are out of the learner's reach, and a goal counts only if it is total.

import type { CheckerDocument } from '../checker/client.ts';
import type { Report } from '../checker/report.ts';
import type { Lesson } from './lessons.ts';

export interface Mark {
  text: string;
  met: boolean;
  /** What the learner's program gave, where a value was wrong. */
  found?: string;
}

interface Goal {
  line: number;
  text: string;
  expected: string | undefined;
}

/** The marks when nothing is met. */
export function unmarked(lesson: Lesson): Mark[] {
  return marks(lesson, false, null);
}

/** `report` is on `source`. Gives `null` if a later marking has begun. */
export async function markExercise(
  lesson: Lesson,
  source: string,
  report: Report,
  document: CheckerDocument,
): Promise<Mark[] | null> {
  const total =
    report.definitions.length > 0 &&
    report.definitions.every(({ verdict }) => verdict === 'total') &&
    report.diagnostics.every(({ severity }) => severity !== 'error');
  const goals = await document.check(lesson.goals, { safe: true, preludes: [lesson.given, source] });
  return goals && marks(lesson, total, goals);
}

function marks(lesson: Lesson, total: boolean, report: Report | null): Mark[] {
  const goals = goalsOf(lesson).map((goal) => markGoal(goal, report));
  return [{ text: 'No errors, and every definition is total', met: total }, ...goals];
}

/** A goal is a line under a comment that describes it. A comment at its end is the value that it must have. */
function goalsOf({ goals }: Lesson): Goal[] {
  return goals.split('\n').flatMap((line, index, lines) => {
    if (!line.startsWith('-- ')) return [];
    const expected = lines[index + 1]?.split(' -- ')[1];
    return [{ line: index + 2, text: line.slice(3) + (expected ? ` \`${expected}\`` : ''), expected }];
  });
}

function markGoal({ line, text, expected }: Goal, report: Report | null): Mark {
  const total = report?.definitions.find((definition) => definition.line === line)?.verdict === 'total';
  if (!total || expected === undefined) return { text, met: total };
  const value = report?.evals.find((result) => result.line === line);
  const found = value?.items?.slice(0, expected.split(', ').length).join(', ') ?? value?.text;
  return found === expected ? { text, met: true } : { text, met: false, found };
}
