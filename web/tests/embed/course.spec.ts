// The sample course, built by MkDocs and served from another origin than the script.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inWeb } from '../../scripts/paths.js';
import { cells, control, expect, nth, scriptsUrl, status, test } from './host.ts';

const TYPES = { '.woff2': 'font/woff2', '.json': 'application/json' };
let root;

test.use({ viewport: { width: 1280, height: 2000 } });

test.beforeAll(async () => {
  // The first run installs MkDocs.
  test.setTimeout(300_000);
  root = mkdtempSync(join(tmpdir(), 'sizewise-course-'));
  execFileSync('node', [inWeb('scripts/course.js'), root, `${await scriptsUrl()}embed.js`], { stdio: 'inherit' });
});

test.afterAll(() => rmSync(root, { recursive: true }));

test.beforeEach(async ({ page, served }) => {
  await page.goto((await served({ root, types: TYPES })).url);
});

const visit = (page, name) => page.getByRole('link', { name, exact: true }).first().click();

test('each example does what the notes say', async ({ page }) => {
  await expect(page.getByRole('status')).toHaveText(['All total', 'Fails, as expected', 'All total', 'All total']);
  await expect(page.locator('.sw-value-body')).toHaveText(['42', '8']);
  await nth(page, 2).locator('.cm-line', { hasText: 'fun half' }).click();
  for (const key of ['End', 'Backspace', '#']) await page.keyboard.press(key);
  await expect(nth(page, 3).locator('.sw-problem.sw-error')).toContainText('termination/');

  await visit(page, 'Streams');
  await expect(page.getByRole('status')).toHaveText(['All total', 'All total', 'Fails, as expected']);
  await expect(cells(nth(page, 2))).toHaveText('1 2 4 8 16 32 64 128'.split(' '));

  await visit(page, 'Hamming numbers');
  await expect(cells(nth(page, 0))).toHaveText('1 2 3 4 5 6 8 9 10 12 15 16 18 20 24'.split(' '));
  await expect(status(nth(page, 0))).toHaveText('All total');
});

test('the exercise can be typed, though n, p and s are shortcuts of the theme', async ({ page }) => {
  await visit(page, 'Exercises');
  const exercise = nth(page, 1);
  await control(exercise, 'Solution').click();
  await expect(exercise.locator('.sw-embed-listing')).toContainText('totals (plus sum n) rest');
  await exercise
    .getByRole('button', { name: /^warning/ })
    .first()
    .click();
  await page.keyboard.type('totals (plus n sum) rest');
  await expect(status(exercise)).toHaveText('Solved');
  await page.reload();
  await expect(cells(exercise).nth(9)).toHaveText('55');

  await page.getByRole('heading', { name: 'Exercises' }).click();
  await page.keyboard.press('n');
  await expect(page).toHaveURL(/hamming/);
});

test('examples follow the theme switch of the site', async ({ page }) => {
  const box = nth(page, 0).locator('.sw-embed');
  await expect(box).toHaveCSS('color-scheme', 'light');
  await page.getByRole('button', { name: 'Toggle theme' }).click();
  await page.getByRole('button', { name: 'Dark' }).click();
  await expect(box).toHaveCSS('color-scheme', 'dark');
});
