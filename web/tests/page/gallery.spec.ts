import { readdirSync } from 'node:fs';
import { check } from '../../plugins/checker.ts';
import { example, expect, sharedTest, test } from './playground.ts';

/** How the values of each example begin. */
const VALUES = {
  ackermann: { nine: '9', sixtyOne: '61' },
  collatz: { fromSix: '6, 3, 10, 5, 16, 8, 4, 2, 1', fromTwentySeven: '27, 82, 41, 124, 62' },
  copatterns: { thueMorse: '0, 1, 1, 0, 1, 0, 0, 1, 1, 0' },
  fibonacci: { fibs: '0, 1, 1, 2, 3, 5, 8' },
  'fibonacci-inferred': { fibs: '0, 1, 1, 2, 3, 5, 8', firstFive: '0, 1, 1, 2, 3' },
  'fibonacci-paper': { fibs: '0, 1, 1, 2, 3, 5, 8' },
  gcd: { six: '6', coprime: '1' },
  helpers: { swapped: '2, 1, 4, 3, 6, 5, 7' },
  'thue-morse': { morse: '0, 1, 1, 0, 1, 0, 0, 1, 1, 0' },
  hamming: { smooth: '1, 2, 3, 4, 5, 6, 8, 9, 10, 12' },
  'infinite-trees': { rationals: 'node (over 1 1', golden: 'over 1 1, over 2 1, over 2 3, over 5 3' },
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

test('every example is certified, and has the right values', async () => {
  const files = readdirSync(new URL('../../../examples', import.meta.url));
  expect(files.map((file) => file.replace(/\.ma$/, '')).sort()).toEqual(Object.keys(VALUES).sort());
  for (const [name, values] of Object.entries(VALUES)) {
    const { diagnostics, definitions, evals } = await check(example(name));
    expect
      .soft(
        diagnostics.map(({ message }) => message),
        name,
      )
      .toEqual([]);
    expect.soft([...new Set(definitions.map(({ certified }) => certified))], name).toEqual([true]);
    const starts = Object.values(values).map((start) => new RegExp(`^\\[?${start.replace('(', '\\(')}\\b`));
    expect
      .soft(
        evals.map(({ text }) => text),
        name,
      )
      .toEqual(starts.map((start) => expect.stringMatching(start)));
  }
});

sharedTest('every example is in the gallery, and opens from its card', async ({ app }) => {
  const titles = Object.keys(VALUES).map((name) => example(name).split('\n')[0].slice(3));
  await app.button('Examples').click();
  await expect(app.dialog).toBeVisible();
  expect((await app.dialog.locator('.card strong').allTextContents()).sort()).toEqual(titles.sort());
  await app.dialog.getByRole('button', { name: 'Stream processors' }).click();
  await app.expectSource(example('stream-processors'));
  await expect(app.status).toHaveText('All total');
  await expect(app.pane('Values').locator('.sw-value-body')).toHaveText([/^put 8/, /^1, 5, 9, 13/, /^1, 6, 15, 28/]);
});
