import { example, expect, NAT, PAPER, sharedTest as test } from './playground.ts';

test('a stream is a row of cells that goes on from where it stopped, with a plot', async ({ app }) => {
  const fibs = app.value('fibs');
  await expect(fibs.locator('.sw-cell')).toHaveCount(10);
  await fibs.getByRole('button', { name: 'more' }).click();
  await expect(fibs.locator('.sw-cell')).toHaveCount(20);
  await expect(fibs).toContainText('21, 34, 55, 89, 144, 233, 377, 610, 987, 1597, 2584, 4181, …');
  await expect(fibs.getByRole('img', { name: 'Bar chart of 20 elements' }).locator('rect')).toHaveCount(20);
});

test('a stream ends at the depth of its type', async ({ app }) => {
  await app.openExample('Fibonacci with hidden sizes');
  await expect(app.value('firstFive').locator('.sw-cell')).toHaveText(['0', '1', '1', '2', '3']);
  await expect(app.value('firstFive').getByRole('button', { name: 'more' })).toHaveCount(0);
});

test('an infinite tree unfolds on a click, and what is not a number has no plot', async ({ app }) => {
  await app.openExample('An infinite tree');
  const tree = app.value('rationals');
  const nodes = async () => (await tree.textContent()).match(/over/g).length;
  const before = await nodes();
  await tree.getByRole('button', { name: 'Unfold' }).first().click();
  await expect.poll(nodes).toBeGreaterThan(before);
  await expect(app.value('golden').locator('.sw-cell')).toHaveCount(10);
  await expect(app.value('golden').getByRole('img')).toHaveCount(0);
});

test('the prompt gives a value and its type, and follows the file', async ({ app }) => {
  const answer = await app.evaluate('add 20 22');
  await expect(answer).toContainText('add 20 22 : Nat');
  await expect(answer.locator('.sw-value-body')).toHaveText('42');
  await app.write(`${NAT}let add (m, n : Nat) : Nat = m`);
  await expect(answer.locator('.sw-value-body')).toHaveText('20');

  await app.write(example(PAPER));
  await app.evaluate('tail # fibs');
  await answer.getByRole('button', { name: 'more' }).click();
  await expect(answer).toContainText('1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144');

  await app.evaluate('add nought 1');
  await expect(answer.locator('.sw-problem')).toContainText('nought');
});

test('long work shows its progress and can be stopped', async ({ app }) => {
  await app.write(`${NAT}trustme fun spin : Nat -> Nat { spin n = spin n }`);
  const answer = await app.evaluate('spin 0');
  await expect(answer.getByRole('progressbar')).toBeVisible();
  await expect(answer).toContainText(/[\d,]+ steps/);
  await answer.getByRole('button', { name: 'stop' }).click();
  await expect(answer).toContainText('Stopped after');
  await expect(answer.getByRole('button', { name: 'keep going' })).toBeVisible();
  await expect(await app.evaluate('spin')).toContainText('Nat -> Nat');
});
