import { readdirSync, readFileSync } from 'node:fs';
import { example, expect, test } from './playground.ts';

/** How the values of each example begin. */
const VALUES = {
  ackermann: { nine: '9', sixtyOne: '61' },
  collatz: { fromSix: '6, 3, 10, 5, 16, 8, 4, 2, 1', fromTwentySeven: '27, 82, 41, 124, 62' },
  copatterns: { thueMorse: '0, 1, 1, 0, 1, 0, 0, 1, 1, 0' },
  fibonacci: { fibs: '0, 1, 1, 2, 3, 5, 8' },
  'fibonacci-inferred': { fibs: '0, 1, 1, 2, 3, 5, 8', firstFive: '0, 1, 1, 2, 3' },
  gcd: { six: '6', coprime: '1' },
  hamming: { smooth: '1, 2, 3, 4, 5, 6, 8, 9, 10, 12' },
  'infinite-trees': { rationals: '(over 1 1', golden: 'over 1 1, over 2 1, over 2 3, over 5 3' },
  'merge-sort': { sorted: '1, 2, 3, 5, 7, 8, 9' },
  'mutual-recursion': { five: '5', seven: '7' },
  polarities: { four: '0, 1, 0, 1' },
  proofs: { joined: '7, 8, 9' },
  quicksort: { sorted: '1, 2, 4, 4, 6, 9' },
  'rose-trees': { doubled: 'node 2', ten: '10' },
  'sized-data': { lengths: '0, 1, 2, 2, 3, 3, 3, 3, 4, 4' },
  'stream-processors': { launch: 'put 8', pairSums: '1, 5, 9, 13', composed: '1, 6, 15, 28' },
  'well-founded': { fourteen: '14', powers: '1, 2, 4, 8, 16' },
};

const LESSONS = new URL('../../src/tour/lessons/', import.meta.url);
const lessons = readdirSync(LESSONS).sort();
const lessonFile = (lesson, name) => readFileSync(new URL(`${lesson}/${name}.ma`, LESSONS), 'utf8');

test('every example is in the gallery, is total, and has the right values', async ({ app }) => {
  const files = readdirSync(new URL('../../../examples', import.meta.url));
  expect(files.sort()).toEqual(
    Object.keys(VALUES)
      .map((name) => `${name}.ma`)
      .sort(),
  );
  await app.open();
  for (const [name, values] of Object.entries(VALUES)) {
    await test.step(name, async () => {
      await app.openExample(example(name).split('\n')[0].slice(3));
      expect(await app.source()).toBe(example(name));
      expect.soft(await app.status.textContent(), name).toBe('All total');
      const shown = await app.pane('Values').locator('.sw-value-body').allTextContents();
      const starts = Object.values(values).map((start) => new RegExp(`^${start.replace('(', '\\(')}\\b`));
      expect.soft(shown, name).toEqual(starts.map((start) => expect.stringMatching(start)));
    });
  }
});

test('every exercise starts unsolved, and its solution is marked right', async ({ app, page }) => {
  await app.open();
  await app.button('Tour').click();
  const lesson = app.pane('Lesson');
  for (const [index, name] of lessons.entries()) {
    await test.step(name, async () => {
      await expect(lesson).toContainText(`Lesson ${index + 1} of ${lessons.length}`);
      await app.checked();
      expect(await app.source()).toBe(lessonFile(name, 'exercise'));
      await expect(app.status).toHaveText(/error|warning/);
      await expect(app.pane('Problems')).not.toContainText(/(syntax|scope|internal)\//);
      await expect(lesson).not.toContainText('Solved.');
      await lesson.getByText('Show a solution').click();
      await app.write(await lesson.locator('details pre').textContent());
      await expect(lesson).toContainText('Solved.');
      if (index + 1 < lessons.length) await app.button('Next lesson').click();
    });
  }
  await app.reload();
  await expect(page.getByRole('button', { name: '(solved)' })).toHaveCount(lessons.length);
});

test('an exercise cannot be passed by cheating', async ({ app }) => {
  const [exercise, solution] = ['exercise', 'solution'].map((name) => lessonFile('5-fibonacci', name));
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
  await app.open();
  await app.button('Tour').click();
  await app.button('5. Fibonacci').click();
  const lesson = app.pane('Lesson');
  for (const [name, cheat] of Object.entries(cheats)) {
    // Going from solved to unsolved shows that the cheat itself has been marked.
    await app.write(solution);
    await expect(lesson).toContainText('Solved.');
    await app.write(cheat);
    await expect(lesson, name).not.toContainText('Solved.');
    if (name === 'another stream') await expect(lesson).toContainText('yours gives 0, 1, 1, 2');
  }
});

test('each lesson keeps its own work, and leaving the tour brings the draft back', async ({ app }) => {
  await app.open();
  await app.write('-- mine');
  await app.button('Tour').click();
  await expect(app.pane('Lesson')).toBeVisible();
  await app.write('-- my attempt');
  await app.button('2. Sizes').click();
  await app.expectSource(lessonFile('2-sizes', 'exercise'));
  await app.button(/^1\. /).click();
  await app.expectSource('-- my attempt');
  await app.button('Start over').click();
  await app.expectSource(lessonFile('1-syntactic-checks', 'exercise'));
  await app.button('Leave the tour').click();
  await app.expectSource('-- mine');
});
