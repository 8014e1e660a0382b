import { gzipSync } from 'node:zlib';
import { example, expect, test } from './playground.ts';

/** What had to be smaller than what, as sizes or as measures. */
const NEEDED = /i\|? < \|?i/;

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
  await expect(app.pane('Problems')).toContainText(NEEDED);
  await expect(calls.locator('.sw-call.sw-fails')).toHaveCount(1);
  await expect(await app.hoverAt('(f‸ib i)')).toContainText(NEEDED);

  await page.keyboard.press('ControlOrMeta+Home');
  await app.pane('Problems').getByRole('button').first().click();
  expect((await app.selection()).text).toBe('fib i');

  await page.keyboard.press('ControlOrMeta+z');
  await app.expectSource(example('fibonacci'));
  await expect(app.status).toHaveText('All total');
});

test('the first answer takes under 500 KB gzipped, all from the site', async ({ app, context, site }) => {
  const responses = [];
  context.on('request', (request) => responses.push(request.response()));
  await app.open();
  let bytes = 0;
  for (const response of await Promise.all(responses)) {
    expect(response.url()).toContain(site);
    bytes += gzipSync(await (await fetch(response.url())).bytes(), { level: 9 }).length;
  }
  console.log(`Download before the first answer: ${bytes} bytes gzipped`);
  expect(bytes).toBeLessThan(500_000);
});
