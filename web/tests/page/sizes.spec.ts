import { example, expect, NAT, PAPER, sharedTest as test } from './playground.ts';

test('the cursor shows the order of the sizes, the goal and the variables', async ({ app }) => {
  const cursor = app.pane('At the cursor');
  await app.clickAt('(‸tail k (fib j))');
  await expect(cursor.locator('.sw-chain')).toHaveText(['k < j < i']);

  await app.clickAt("f j ‸xs' ys')");
  await expect(cursor.locator('.sw-chain')).toHaveText(['j < i']);
  await expect(cursor.locator('.sw-scope-goal')).toHaveText('Stream Nat j');
  await expect(cursor.locator('.sw-scope-variables')).toContainText("ys' : Stream Nat j");
});

test('a hole shows its goal', async ({ app }) => {
  await app.write(example(PAPER).replace('(fib k)', '?'));
  await expect(app.pane('Holes')).toContainText('? : Stream Nat k');
  await expect(app.pane('Holes')).toContainText('k < j < i');
});

test('a call graph gives the measure and each descent, and a click jumps to the call', async ({ app, page }) => {
  const fib = page.getByRole('group', { name: 'Calls of fib' });
  await expect(fib).toContainText('measure |i|');
  await expect(fib.locator('.sw-descent')).toHaveText(['k < j < i', 'j < i']);
  await fib.locator('.sw-call').last().click();
  expect((await app.selection()).text).toBe('fib j');

  await app.openExample('Mutual recursion');
  const block = page.getByRole('group', { name: 'Calls of nodes, inside' });
  await expect(block.locator('.sw-call')).toHaveText([
    /calls inside no descent/,
    /calls nodes left </,
    /calls nodes right </,
  ]);
  await expect(block.locator('.sw-arrow')).toHaveCount(3);
});

test('hover gives the type of a name and of an expression', async ({ app }) => {
  await expect(await app.hoverAt('zipWith a‸dd k')).toHaveText('add : Nat -> Nat -> Nat');
  await expect(await app.hoverAt('tail k ‸(fib j))')).toHaveText('Stream Nat k');
});

test('the gutter tells the verdicts apart by shape, and gives the reason', async ({ app, page }) => {
  await app.write(`${NAT}fun oracle : Nat {}\nlet guess : Nat = oracle\nfun spin : Nat { spin = spin }\n`);
  const marks = page.locator('.sw-verdict-gutter .sw-mark');
  const each = (read) => marks.evaluateAll(read);
  expect(await each((all) => all.map((mark) => mark.ariaLabel.split(',')[0]))).toEqual([
    'total',
    'assumed',
    'assumed',
    'rejected',
  ]);
  expect(new Set(await each((all) => all.map((mark) => mark.innerHTML))).size).toBe(3);
  await marks.nth(2).hover();
  await expect(page.getByRole('tooltip')).toContainText('guess is assumed');
  await expect(page.getByRole('tooltip')).toContainText('postulate: guess → oracle');

  await page.getByRole('heading', { name: 'Verdicts' }).click();
  await expect(page.locator('#verdicts')).toContainText('postulate: guess → oracle');
});

test('inferred sizes show as hints, which can be switched off for good', async ({ app, page }) => {
  await app.openExample('Fibonacci with hidden sizes');
  await expect(page.locator('.cm-line', { hasText: '{ fib = 0' }).locator('.sw-hint-size').first()).toBeVisible();
  await app.button('Hints').click();
  await expect(page.locator('.sw-hint')).toHaveCount(0);
  await app.reload();
  await expect(page.locator('.sw-hint')).toHaveCount(0);
  await app.button('Hints').click();
  await expect(page.locator('.sw-hint').first()).toBeVisible();
});

test('one action writes the inferred sizes, and one undo takes them out', async ({ app, page }) => {
  await app.openExample('Fibonacci with hidden sizes');
  await app.button('Write sizes').click();
  await expect.poll(() => app.source()).toMatch(/\{ fib .*fib @\w/);
  await app.checked();
  await expect(app.status).toHaveText('All total');
  await expect(app.value('fibs')).toContainText('0, 1, 1, 2, 3, 5, 8');
  await page.keyboard.press('ControlOrMeta+z');
  await app.expectSource(example('fibonacci-inferred'));
});

test('certification follows the first answer, and says what keeps a definition outside', async ({ app, page }) => {
  await app.write(`${NAT}let exactly (n : Nat) : <n : Nat> = n`);
  const marks = page.locator('.sw-verdict-gutter .sw-mark');
  await expect(app.status).toHaveText('All total');
  await expect(marks.last()).toHaveAttribute('aria-label', 'total, not certified');
  await expect(marks.last().locator('path').first()).not.toHaveCSS('stroke-dasharray', 'none');
  await expect(marks.first().locator('path').first()).toHaveCSS('stroke-dasharray', 'none');
  await marks.last().hover();
  await expect(page.getByRole('tooltip')).toContainText(/Not certified\. \w.*\.$/);

  await page.getByRole('heading', { name: 'Verdicts' }).click();
  await expect(page.locator('#certified')).toHaveText('1 of 2 certified');
  await expect(page.locator('#verdicts li')).toHaveText([/Certified: the kernel/, /Not certified/]);
});

test('a text with no sizes gets hints in its signatures, and a setting shows all the others', async ({ app, page }) => {
  const labels = () => page.locator('.sw-hint').evaluateAll((all) => all.map((hint) => hint.dataset.label));
  await app.goWithin('?example=fibonacci');
  expect(await labels()).toEqual(['{i : Size} ->', 'i']);
  await app.button('Settings and keys').click();
  await page.getByLabel('every hidden argument').check();
  expect(await labels()).toEqual(expect.arrayContaining(['@k', '@Nat']));
  await page.getByLabel('every hidden argument').uncheck();
  await page.keyboard.press('Escape');
  await app.write(example('fibonacci').replace('0 :: 1 ::', '0 ::'));
  expect(await labels()).toEqual([]);
  await app.write(example('fibonacci').replace('zipWith', 'zipWi'));
  expect(await labels()).toEqual([]);
});
