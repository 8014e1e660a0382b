import { gzipSync } from 'node:zlib';
import { expectAccessible } from './axe.ts';
import { example, expect, PAPER, sharedTest, test } from './playground.ts';

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 360, height: 640 },
]) {
  sharedTest(
    `at ${viewport.width}×${viewport.height} a first visit shows the name, what this is, and the whole program`,
    async ({ app, page }) => {
      const usual = page.viewportSize();
      await page.setViewportSize(viewport);
      await app.goWithin('?example=fibonacci');
      const lines = page.locator('.cm-line');
      const parts = [
        page.getByRole('heading', { name: 'Sizewise' }).locator('span'),
        page.locator('#welcome'),
        lines.first(),
        lines.last(),
        page.locator('.sw-cell').first(),
      ];
      for (const part of parts) await expect(part).toBeInViewport({ ratio: 1 });
      await app.button('Take the tour').click();
      await expect(app.pane('Lesson')).toContainText('Lesson 1 of');
      await page.setViewportSize(usual);
    },
  );
}

sharedTest('the edit that the opening program suggests stalls, and the trial shows it', async ({ app, page }) => {
  await app.goWithin('?example=fibonacci');
  const [, suggested] = /delete "(.+)"/.exec(await app.source());
  await app.clickAt(`‸${suggested} zipWith`);
  for (let left = suggested.length; left > 0; left--) await page.keyboard.press('Delete');
  await expect(app.status).toHaveText('1 error');
  await expect(app.pane('Trials').getByText(/element 1 needs element 1/)).toBeInViewport();
});

sharedTest(
  'a new file has the Prelude, whose names have their comments and their definitions',
  async ({ app, page }) => {
    await app.button('Files').click();
    await app.button('New').click();
    await page.keyboard.type('eval reverse [1, 2]');
    await app.expectSource('import Prelude\n\neval reverse [1, 2]');
    await expect(app.pane('Values').locator('.sw-cell')).toHaveText(['2', '1']);
    await expect(await app.hoverAt('rev‸erse')).toContainText('The list backwards');
    await app.clickAt('rev‸erse');
    await page.keyboard.press('F12');
    await expect(app.dialog.locator('mark')).toContainText('let reverse');
    await expect(app.dialog.locator('mark')).toBeInViewport();
    await expectAccessible(page, 'a module');
    await page.keyboard.press('Escape');
    await page.keyboard.press('End');
    await page.keyboard.type(' ++ repli');
    await expect(page.getByRole('option').first()).toContainText('replicate');
    await page.waitForTimeout(100);
    await page.keyboard.press('ArrowDown');
    await expect(page.locator('.cm-completionInfo')).toContainText('copies of a value');
  },
);

test('a first visit shows the program and its values before the editor has come', async ({ app, page }) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route('**/assets/index-*.js', (route) => held.then(() => route.continue()));
  await page.goto('./', { waitUntil: 'commit' });
  await expect(page.locator('#values .sw-value')).toContainText('0, 1, 1, 2, 3, 5, 8');
  await expect(page.locator('#editor')).toContainText('cofun fib');
  await expect(app.status).toHaveText('Loading the checker…');
  release();
  await expect(page.locator('.cm-content')).toContainText('cofun fib');
  await expect(page.locator('.preview')).toHaveCount(0);
});

test('the first values show before the checker has come, and what is typed meanwhile is kept', async ({
  app,
  page,
}) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route('**/*.wasm*', (route) => held.then(() => route.continue()));
  await page.goto('./');
  await expect(app.pane('Values')).toContainText('0, 1, 1, 2, 3, 5, 8, 13, 21, 34, …');
  await expect(page.locator('.sw-verdict-gutter .sw-mark').first()).toBeVisible();
  await expect(app.status).toHaveText('Loading the checker…');
  await app.editor.press('ControlOrMeta+End');
  await page.keyboard.type('eval let mine : Nat = 77');
  release();
  await expect(app.value('mine').locator('.sw-value-body')).toHaveText('77');
  await app.expectSource(`${example('fibonacci')}eval let mine : Nat = 77`);
});

sharedTest("in the paper's Fibonacci, a wrong size is underlined and explained", async ({ app, page }) => {
  await expect(app.value('fibs')).toContainText('0, 1, 1, 2, 3, 5, 8, 13, 21, 34, …');
  await expect(app.value('fibs')).toBeInViewport();
  const calls = page.getByRole('group', { name: 'Calls of fib' });
  await expect(calls.getByText('k < j < i')).toBeInViewport();
  await expect(app.status).toHaveText('All total');

  await app.clickAt('(fib k‸)');
  await page.keyboard.press('Backspace');
  await page.keyboard.type('i');
  await expect(page.locator('.cm-lintRange-error')).toHaveCount(1);
  await expect(page.locator('.cm-lintRange-error')).toHaveText('fib i');
  await expect(app.pane('Problems')).toContainText('i < i');
  await expect(calls.locator('.sw-call.sw-fails')).toHaveCount(1);
  await expect(await app.hoverAt('(f‸ib i)')).toContainText('i < i');

  await page.keyboard.press('ControlOrMeta+Home');
  await app.pane('Problems').getByRole('button').first().click();
  expect((await app.selection()).text).toBe('fib i');

  await page.keyboard.press('ControlOrMeta+z');
  await app.expectSource(example(PAPER));
  await expect(app.status).toHaveText('All total');
});

test('the checker is live after 800 KB gzipped, and the page asks no other site', async ({ app, page, site }) => {
  const requested = [];
  page.context().on('request', (request) => requested.push(request.url()));
  await page.addInitScript(() => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector('#status.total')) return;
      window.fetchedFirst = performance.getEntriesByType('resource').map(({ name }) => name);
      observer.disconnect();
    });
    observer.observe(document, { childList: true, subtree: true });
  });
  await app.open();
  expect(requested.filter((url) => !url.startsWith(site))).toEqual([]);

  const urls = new Set([site, ...(await page.evaluate(() => window.fetchedFirst))]);
  expect([...urls].filter((url) => /worker-|\.wasm/.test(url))).toHaveLength(2);
  expect([...urls].filter((url) => /\/(tour|pane|manual|search|examples)-/.test(url))).toEqual([]);
  let bytes = 0;
  for (const url of urls) bytes += gzipSync(await (await fetch(url)).arrayBuffer(), { level: 9 }).length;
  console.log(`Download before the first answer: ${bytes} bytes gzipped`);
  expect(bytes).toBeLessThan(800_000);
});
