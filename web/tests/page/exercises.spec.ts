// The exercises of the tour, marked without a browser.

import { check, loadChecker } from '../../plugins/checker.ts';
import { expect, test } from '../support/test.ts';
import { LESSON_IDS, lessonFile } from './lessons.ts';

async function mark(id: string, answer: string) {
  const [text, given, solution, goals] = ['exercise', 'given', 'solution', 'goals'].map((name) => lessonFile(id, name));
  return (await loadChecker()).mark({ text, given: [given].filter(Boolean), solution, goals }, answer);
}

for (const id of LESSON_IDS) {
  test(`the exercise ${id} starts unsolved, with hints, and its solution is marked right`, async () => {
    const start = await mark(id, lessonFile(id, 'exercise'));
    expect(start).toMatchObject({ solved: false, faults: [] });
    expect(start.hints.length).toBeGreaterThan(1);
    const { diagnostics } = await check(lessonFile(id, 'exercise'), { preludes: [lessonFile(id, 'given')] });
    expect(diagnostics.length).toBeGreaterThan(0);
    expect(diagnostics.map(({ code }) => code).join()).not.toMatch(/(syntax|scope|internal)\//);
    expect(await mark(id, lessonFile(id, 'solution'))).toMatchObject({ solved: true });
  });
}

test('an exercise cannot be passed by cheating', async () => {
  const [exercise, solution] = ['exercise', 'solution'].map((name) => lessonFile('fibonacci', name));
  const definition = exercise.slice(0, exercise.indexOf('eval'));
  const cheats = {
    'deleting the goal': 'let nothing : Nat = 0',
    trustme: `trustme ${exercise}`,
    fail: `fail ${definition}`,
    'a hole': solution.replace('(lucas k)', '?'),
    'a postulate': 'cofun lucas : [i : Size] -> Stream Nat i {}',
    'an easier type': 'let lucas [i : Size] : Nat = 2',
    'another stream': solution.replace('(2,', '(0,'),
    'an open comment': `${definition.replace('cofun', 'trustme cofun')} {-`,
  };
  for (const [name, cheat] of Object.entries(cheats)) expect((await mark('fibonacci', cheat)).solved, name).toBe(false);
});

test('an exercise cannot be passed by listing the values that its goals show', async () => {
  const listings = {
    'syntactic-checks': 'fun half : Nat -> Nat { half 7 = 3 ; half 100 = 50 ; half n = 0 }',
    inference: lessonFile('inference', 'exercise').replace('?', '2, 4, 8, 16, 32, 64, 128, 256, 512, powers'),
  };
  for (const [id, listing] of Object.entries(listings)) {
    const { solved, goals } = await mark(id, listing);
    expect(solved, id).toBe(false);
    const shown = goals.filter(({ kind, text }) => kind === 'total' || (kind === 'written' && /`[\d, ]+`$/.test(text)));
    expect(shown.length, id).toBeGreaterThan(1);
    expect(
      shown.filter(({ met }) => !met),
      id,
    ).toEqual([]);
  }
});
