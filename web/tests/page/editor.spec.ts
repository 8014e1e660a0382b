import { expect, NAT, sharedTest as test } from './playground.ts';

test('completion offers the names in scope with their types', async ({ app, page }) => {
  await app.write(`${NAT}let origin : Nat = 0\nlet pick (original : Nat) : Nat = `);
  await page.keyboard.type('ori');
  await expect(page.getByRole('option')).toHaveText(['originalNat', 'originNat']);
  // CodeMirror ignores a key that comes within moments of the list opening.
  await page.waitForTimeout(100);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  expect(await app.source()).toMatch(/= original$/);
});

test('completion leaves hidden types and sizes out, so that overloaded names differ at a glance', async ({
  app,
  page,
}) => {
  await app.write('import Prelude\neval ');
  await page.keyboard.type('zipWi');
  const types = page.getByRole('option').locator('.cm-completionDetail');
  await expect(types).toHaveText([/^\(A -> B -> C\) -> /, /^\(A -> B -> C\) -> /]);
});

test('F8 shows the next problem, and Escape puts it away', async ({ app, page }) => {
  await app.write(`${NAT}let one : Nat = zerro\n`);
  await page.keyboard.press('F8');
  await expect(page.locator('.cm-diagnostic')).toContainText('zerro is not defined');
  await page.keyboard.press('Escape');
  await expect(page.locator('.cm-diagnostic')).toHaveCount(0);
});

test('go to definition, by key and by click', async ({ app, page }) => {
  await app.clickAt('zipWith a‸dd k');
  await page.keyboard.press('F12');
  await expect.poll(() => app.selection()).toEqual({ text: 'add', line: 6 });
  await page.keyboard.down('ControlOrMeta');
  await app.clickAt('(t‸ail k (fib');
  await expect.poll(() => app.selection()).toEqual({ text: 'tail', line: 13 });
});

test('comments toggle, brackets match, and tokens are coloured', async ({ app, page }) => {
  await app.write(NAT.trim());
  await expect(page.locator('.cm-matchingBracket')).toHaveText(['{', '}']);
  await expect(app.editor.locator('.sw-t-keyword')).toHaveText('data');
  await page.keyboard.press('ControlOrMeta+/');
  await app.expectSource(`-- ${NAT.trim()}`);
  await expect(app.editor.locator('.sw-t-keyword')).toHaveCount(0);
  await page.keyboard.press('ControlOrMeta+/');
  await app.expectSource(NAT.trim());
});

test('a block comment colours the lines after it, until it is closed', async ({ app, page }) => {
  await app.write(`${'\n'.repeat(300)}let a -} let b -- {-\nlet c`);
  const declared = app.editor.locator('.sw-t-declared');
  await expect(declared).toHaveText(['a', 'b', 'c']);
  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.type('{-');
  await page.keyboard.press('ControlOrMeta+End');
  await expect(declared).toHaveText(['b', 'c']);
  await expect(app.editor.locator('.sw-t-comment')).toHaveText(['let a -}', '-- {-']);
});

test('find reaches text that is scrolled out of view', async ({ app, page }) => {
  await app.write(`-- needle${'\n'.repeat(300)}`);
  await page.keyboard.press('ControlOrMeta+f');
  await page.keyboard.type('needle\n');
  expect(await app.selection()).toEqual({ text: 'needle', line: 1 });
});

test('backslash input gives symbols, and leaves lambdas alone', async ({ app, page }) => {
  await app.write(NAT);
  await page.keyboard.type('let f : Nat \\to Nat \\-> Nat = \\lambda \\alpha \\to \\x -> x ');
  await app.expectSource(`${NAT}let f : Nat → Nat → Nat = λ α → \\x -> x `);
  await expect(app.status).toHaveText('All total');
  await page.keyboard.type('\\pi ');
  await page.keyboard.press('ControlOrMeta+z');
  expect(await app.source()).toMatch(/\\pi $/);
  await page.keyboard.type('\\inf');
  await page.getByRole('option', { name: '∞' }).click();
  expect(await app.source()).toMatch(/∞$/);
});

test('quick fixes add a missing clause, correct a name and flip a polarity', async ({ app, page }) => {
  const fix = () => app.pane('Problems').locator('.sw-fix').first().click();
  await app.write(`${NAT}fun pred : Nat -> Nat\n{ pred zero = zero\n}`);
  await fix();
  expect(await app.source()).toMatch(/pred \(succ \w+\) = \?/);

  await app.write('cofun Deep : +(i : Size) -> Set { Deep i = [j < i] -> Deep j }');
  await fix();
  expect(await app.source()).toContain('-(i : Size)');
  await expect(app.status).toHaveText('All total');

  await app.write(`${NAT}let one : Nat = succ zerro`);
  await page.keyboard.press('ControlOrMeta+.');
  await app.expectSource(`${NAT}let one : Nat = succ zero`);
});

test('an error code links to an explanation with a failing and a mended example', async ({ app }) => {
  await app.write(`${NAT}fun spin : Nat -> Nat { spin n = spin n }`);
  const link = app.pane('Problems').getByRole('link', { name: /^termination\// });
  const [code, href] = [await link.textContent(), await link.getAttribute('href')];
  await link.click();
  await app.pane('Failing').getByRole('button').click();
  await app.checked();
  await expect(app.pane('Problems')).toContainText(code);

  await app.open(href);
  await app.pane('Mended').getByRole('button').click();
  await expect(app.status).toHaveText('All total');
});

test('spans land right after characters outside the BMP', async ({ app, page }) => {
  await app.write(`-- 🌀\n${NAT}{- 🌀🌀🌀 -} let 𝔸 : Nat = 0 let 𝔹 : Nat = succ zerro {- 🌀 -} let c : Nat = 𝔸`);
  await expect(page.locator('.cm-lintRange-error')).toHaveText('zerro');
  await app.pane('Problems').getByRole('button').first().click();
  expect(await app.selection()).toEqual({ text: 'zerro', line: 3 });
  await expect(await app.hoverAt('Nat = ‸𝔸')).toHaveText('𝔸 : Nat');
  await app.pane('Problems').locator('.sw-fix').first().click();
  expect(await app.source()).toContain('succ zero {- 🌀 -}');
});

test('markup in a program stays text', async ({ app, page }) => {
  const markup = '<img src=x onerror="document.title=1"></script>';
  await app.openFile(`${markup.replace('/', '')}.ma`, Buffer.from(`-- ${markup}\nlet a = ${markup}`));
  await expect(app.status).toContainText('error');
  await app.editor.press('Enter');
  await app.button('Files').click();
  await expect(app.dialog).toContainText(markup);
  await expect(page.locator('img[src=x]')).toHaveCount(0);
});
