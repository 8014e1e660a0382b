import { readFileSync } from 'node:fs';
import { example, expect, NAT, sharedTest, test } from './playground.ts';

async function draftsOf(app) {
  await app.button('Files').click();
  await expect(app.dialog).toBeVisible();
  const firstLines = await app.dialog.locator('.draft code').allTextContents();
  await app.button('Close').click();
  return firstLines.sort();
}

test('the draft survives a reload, a visit elsewhere and a crash', async ({ app, page, context }) => {
  await app.open();
  await app.paste('-- first');
  await app.reload();
  await app.expectSource('-- first');

  await app.paste('-- second');
  await page.goto('./elsewhere');
  await page.goBack();
  await app.expectSource('-- second');

  await app.write('-- third');
  const crashed = page.waitForEvent('crash');
  (await context.newCDPSession(page)).send('Page.crash').catch(() => {});
  await crashed;
  const next = await app.newTab();
  await next.expectSource('-- third');
  expect(await draftsOf(next)).toEqual(['-- third']);
});

sharedTest('loading an example never destroys the draft, even when the example is edited', async ({ app }) => {
  await app.write('-- mine');
  await app.openExample('Quicksort');
  await app.expectSource(example('quicksort'));
  await app.write('-- my quicksort');
  await app.button('Back to it').click();
  await app.expectSource('-- mine');
  await app.button('Files').click();
  await app.dialog.getByRole('button', { name: 'my quicksort' }).click();
  await app.expectSource('-- my quicksort');
});

sharedTest('two tabs do not overwrite each other, and a fork gets a name of its own', async ({ app }) => {
  await app.goWithin('?example=fibonacci');
  await app.write('-- one');
  const other = await app.newTab();
  await other.expectSource('-- one');
  await other.write('-- two');
  await expect(app.notices).toContainText('the one here is now “The Fibonacci stream (2)”');
  await expect(app.page).toHaveTitle(/^The Fibonacci stream \(2\)/);
  await expect(other.page).toHaveTitle(/^The Fibonacci stream ·/);
  await app.reload();
  await app.expectSource('-- one');
  await app.write('-- one, later');
  await other.write('-- two, later');
  await other.reload();
  await other.expectSource('-- two, later');
  expect(await draftsOf(await app.newTab())).toEqual(['-- one, later', '-- two, later']);
});

sharedTest('a tab that only looks on makes no copies, and its first edit overwrites nothing', async ({ app }) => {
  await app.goWithin('?example=fibonacci');
  await app.write('-- one');
  const onlooker = await app.newTab();
  await app.write('-- one, later');
  expect(await draftsOf(onlooker)).toEqual(['-- one, later']);
  await onlooker.write('-- two');
  await expect(onlooker.notices).toContainText('the one here is now “The Fibonacci stream (2)”');
  expect(await draftsOf(app)).toEqual(['-- one, later', '-- two']);
});

sharedTest('a draft is renamed, and deleted only on a second click', async ({ app }) => {
  await app.write('-- mine');
  await app.button('Files').click();
  await app.dialog.getByLabel('Name').fill('Week 3');
  await expect(app.dialog.locator('.draft')).toContainText('Week 3');
  await app.button('Delete').click();
  await expect(app.dialog.locator('.draft')).toHaveCount(1);
  await app.button('Delete for good?').click();
  await expect(app.dialog.locator('.draft')).toHaveCount(0);
});

test('what version 1 stored still opens', async ({ app, page }) => {
  const sample = JSON.parse(readFileSync(new URL('samples/storage-version-1.json', import.meta.url), 'utf8'));
  await page.addInitScript((entries) => Object.assign(localStorage, entries), sample);
  await app.open();
  await app.expectSource('-- ℕ → ∞\neval let ones : Stream # = repeat # 1\nfun later : Nat {}\n');
  await expect(page).toHaveTitle(/Homework 🌀/);
  await expect(app.value('ones').locator('.sw-cell')).toHaveText(['1', '1', '1']);
  await expect(app.status).toHaveText('1 error');
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  await expect(app.button('Hints')).toHaveAttribute('aria-pressed', 'false');
  await app.button('Tour').click();
  await app.expectSource('-- half way\n');
  await expect(app.pane('Lesson').getByRole('heading').first()).toHaveText('Sizes');
  await app.button('Tour').click();
  await expect(app.button(/Why syntactic checks fail.*solved/)).toBeVisible();
});

sharedTest('the drafts and solved marks of the first nine lessons still open and count', async ({ app, page }) => {
  const sample = JSON.parse(readFileSync(new URL('samples/nine-lessons.json', import.meta.url), 'utf8'));
  await page.evaluate((entries) => void Object.assign(localStorage, entries), sample);
  await app.button('Tour').click();
  await app.button(/^Lesson \d+ of/).click();
  await expect(app.dialog).toContainText(/9 of \d+ lessons solved/);
  for (const { lesson, source } of Object.values(sample).map((entry) => JSON.parse(entry))) {
    if (!lesson) continue;
    await app.goWithin(`?lesson=${lesson}`);
    expect(await app.source()).toBe(source);
    await expect(app.status, lesson).toHaveText(/^(\d) of \1 goals met$/);
  }
});

test('damaged entries and those of a later version are left untouched', async ({ app, page }) => {
  const entries = { 'sizewise.draft.a': '{"version":2,"source":"new"}', 'sizewise.draft.b': '{"vers' };
  await page.addInitScript((all) => Object.assign(localStorage, all), { ...entries, 'sizewise.settings': '[7' });
  await app.open();
  await app.write('-- mine');
  await app.button('Files').click();
  await expect(app.dialog).toContainText('2 drafts that this release cannot read');
  expect(await page.evaluate(() => ({ ...localStorage }))).toMatchObject(entries);
});

test('blocked storage gives a notice and a working page', async ({ app, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('Access is denied', 'SecurityError');
    };
    Object.defineProperties(window, { localStorage: { get }, sessionStorage: { get } });
  });
  await app.open();
  await expect(app.notices).toContainText('blocks storage');
  await app.write(`${NAT}eval let two : Nat = 2`);
  await expect(app.value('two')).toContainText('2');
  await app.openExample('Quicksort');
  await app.button('Back to it').click();
  await app.expectSource(`${NAT}eval let two : Nat = 2`);

  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe('beforeunload');
  await (await asked).dismiss();
});

sharedTest('full storage gives a notice, loses nothing, and recovers', async ({ app, page }) => {
  await app.write('-- short');
  await page.evaluate(() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.filler = (localStorage.filler ?? '') + 'x'.repeat(size);
      } catch {
        // This piece does not fit; a smaller one may.
      }
    }
  });
  const long = `-- ${'long '.repeat(40)}`;
  await app.write(long);
  await expect(app.notices).toContainText('storage is full');
  await app.reload();
  await app.expectSource(long);
  await expect(app.notices).toContainText('storage is full');
  await page.evaluate(() => localStorage.removeItem('filler'));
  await app.write('-- saved again');
  await expect(app.notices).toBeEmpty();
  expect(await draftsOf(app)).toEqual(['-- saved again']);
});
