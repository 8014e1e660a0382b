import { gzipSync } from 'node:zlib';
import { example, expect, test } from './playground.ts';

test('the page opens on Fibonacci, and a wrong size is underlined and explained', async ({ app, page }) => {
  await app.open();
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
  await app.expectSource(example('fibonacci'));
  await expect(app.status).toHaveText('All total');
});

test('the first answer takes under 500 KB gzipped, and the page asks no other site', async ({ app, page, site }) => {
  const requested = [];
  page.context().on('request', (request) => requested.push(request.url()));
  await page.addInitScript(() => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector('.sw-cell')) return;
      window.fetchedFirst = performance.getEntriesByType('resource').map(({ name }) => name);
      observer.disconnect();
    });
    observer.observe(document, { childList: true, subtree: true });
  });
  await app.open();
  expect(requested.filter((url) => !url.startsWith(site))).toEqual([]);

  const urls = new Set([site, ...(await page.evaluate(() => window.fetchedFirst))]);
  expect([...urls].filter((url) => /worker-|\.wasm/.test(url))).toHaveLength(2);
  let bytes = 0;
  for (const url of urls) bytes += gzipSync(await (await fetch(url)).arrayBuffer(), { level: 9 }).length;
  console.log(`Download before the first answer: ${bytes} bytes gzipped`);
  expect(bytes).toBeLessThan(500_000);
});
