import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, loadChecker } from '../../plugins/checker.ts';
import { POLARITIES, SIGNS, WORDS } from '../../src/editor/glossary.ts';
import { DIST } from '../support/server.ts';
import { expectAccessible } from './axe.ts';
import { expect, test } from './playground.ts';

const LIBRARY = new URL('../../../library/', import.meta.url);
const pageNamed = (name: string) => readFileSync(join(DIST, 'manual', name), 'utf8');

test('the manual has every page of the docs, every error code, the library, the credit and the licences', async () => {
  const docs = readdirSync(new URL('../../../docs', import.meta.url)).filter((name) => name.endsWith('.md'));
  for (const name of docs) expect(pageNamed('index.html')).toContain(`href="${name.replace('.md', '.html')}"`);
  const errors = pageNamed('errors.html');
  expect((await loadChecker()).codes().filter((code) => !errors.includes(`<code>${code}</code></a></h3>`))).toEqual([]);
  expect(pageNamed('index.html')).toMatch(/Andreas Abel.*licences\.html/s);
  expect(pageNamed('licences.html')).toMatch(/minisearch.*chumsky/s);
  for (const file of readdirSync(LIBRARY)) {
    const { definitions } = await check(readFileSync(new URL(file, LIBRARY), 'utf8'), { certify: false });
    const page = pageNamed(`library-${file.replace('.ma', '.html')}`);
    const declared = definitions.filter(({ kind }) => kind !== 'field').map(({ name }) => name);
    expect(
      declared.filter((name) => !page.includes(`<code>${name}</code></a></h2>`)),
      file,
    ).toEqual([]);
  }
});

test('every link into the manual leads to a page and a heading', () => {
  const linksIn = (text: string, prefix = '') =>
    [...text.matchAll(new RegExp(`<a href=.?"${prefix}([\\w-]+\\.html[^"\\\\]*|#[^"]+)`, 'g'))].map(([, href]) => href);
  const pages = readdirSync(join(DIST, 'manual'));
  const tour = readdirSync(join(DIST, 'assets')).find((name) => name.startsWith('tour-'));
  const links = [
    ...pages.flatMap((name) => linksIn(pageNamed(name)).map((href) => (href.startsWith('#') ? name + href : href))),
    ...linksIn(readFileSync(join(DIST, 'assets', tour), 'utf8'), 'manual/'),
    ...[WORDS, SIGNS, POLARITIES].flatMap(Object.values).map(({ topic }) => topic.replace(/#|$/, '.html$&')),
  ];
  expect(links.length).toBeGreaterThan(200);
  const broken = [...new Set(links)].filter((link) => {
    const [name, id] = link.split('#');
    return !pages.includes(name) || (id && !pageNamed(name).includes(`id="${id}"`));
  });
  expect(broken).toEqual([]);
});

test('the manual opens from the playground, has live examples, and is searched', async ({ app, context }) => {
  await app.open();
  const opening = context.waitForEvent('page');
  await app.page.getByRole('link', { name: 'Manual' }).click();
  const page = await opening;
  const live = page.locator('sizewise-example').first();
  await expect(live.locator('.sw-value-body')).toContainText('0, 1, 1, 2, 3, 5');
  await expectAccessible(page, 'front page');

  const results = page.getByRole('region', { name: 'Search results' });
  await page.keyboard.press('/');
  await page.keyboard.type('no-descent');
  await expect(results.getByRole('link').first()).toHaveText('termination/no-descent');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectAccessible(page, 'search');
  await page.getByRole('searchbox').fill('<img src=x> qwxzy');
  await expect(results).toContainText('0 results for “<img src=x> qwxzy”');
  await page.getByRole('searchbox').fill('numerls');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Numerals' })).toBeInViewport();

  await page.setViewportSize({ width: 360, height: 700 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
