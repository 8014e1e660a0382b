// Kept edits.

import { readFileSync } from 'node:fs';
import { encodeLink } from '../../src/share/link.ts';
import { cells, control, example, expect, expectSource, NAT, NATURALS, nth, retype, test, OWN_PAGE } from './host.ts';

test.use({ viewport: { width: 1000, height: 2000 } });

const FROZEN = JSON.parse(readFileSync(new URL('frozen/edits-1.json', import.meta.url), 'utf8'));
const stored = (page) => page.evaluate(() => ({ ...localStorage }));

test('edits survive a reload, reach another tab, and end at reset', async ({ page, host }) => {
  await host(example(NAT, 'persist') + example(NAT, 'persist') + example(NAT));
  const other = await page.context().newPage();
  await other.goto(page.url());
  await expectSource(nth(other, 1), NAT);
  for (const index of [1, 2]) await retype(nth(page, index), NATURALS);
  await expectSource(nth(other, 1), NATURALS);
  await page.reload();
  for (const [index, source] of [NAT, NATURALS, NAT].entries()) await expectSource(nth(page, index), source);
  await control(nth(page, 1), 'Reset').click();
  await expectSource(nth(other, 1), NAT);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test(
  'frozen version-1 edits open, and those of a newer version are not overwritten',
  OWN_PAGE,
  async ({ page, host }) => {
    const newer = { 'sizewise-embed:/notes/#newer': '{"version":2}' };
    await page.addInitScript((items) => Object.assign(localStorage, items), { ...FROZEN, ...newer });
    await host(
      example(NAT, 'persist') + example('-- Revised.', 'persist="week-1"') + example(NAT, 'persist id="newer"'),
    );
    await expectSource(nth(page, 0), 'data Unit { unit }');
    await expect(nth(page, 0).getByRole('alert')).toHaveCount(0);
    await expectSource(nth(page, 1), 'data Bit { off ; on } -- 𝔹');
    await expect(nth(page, 1).getByRole('alert')).toContainText('The author has changed this example');
    await retype(nth(page, 2), NATURALS);
    await expect(nth(page, 2).getByRole('alert')).toContainText('newer version');
    expect(await page.evaluate(() => ({ ...localStorage }))).toMatchObject(newer);
  },
);

test('blocked storage gives a notice and a working example', OWN_PAGE, async ({ page, host }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('Blocked', 'SecurityError');
      },
    }),
  );
  await host(example(NAT, 'persist'));
  await retype(nth(page, 0), NATURALS);
  await expect(nth(page, 0).getByRole('alert')).toContainText('cannot be kept');
  await expect(cells(nth(page, 0))).toHaveCount(10);
});

test('pages that differ in their query or route keep their answers apart', async ({ page, host }) => {
  await host(example(NAT, 'persist="ex1"'));
  const base = page.url();
  const visit = async (address, source) => {
    await page.goto(base + address);
    await expectSource(nth(page, 0), source);
  };
  await visit('?id=1&page=2', NAT);
  await retype(nth(page, 0), '-- one');
  await visit('?id=2&page=2', NAT);
  await retype(nth(page, 0), '-- two');
  await control(nth(page, 0), 'Reset').click();
  await visit('?id=1&page=2#/other', NAT);
  await visit('?page=2&utm_source=mail&id=1#heading', '-- one');
  expect(Object.keys(await stored(page))).toEqual(['sizewise-embed:/notes/?id=1&page=2#ex1']);
});

test('an answer under the bare path opens on a page with a query, and outlives its reset', async ({ page, host }) => {
  await host(example(NAT, 'persist') + example('-- Another.', 'persist="week-1"'));
  await page.evaluate((items) => void Object.assign(localStorage, items), FROZEN);
  await page.goto(`${page.url()}?id=7`);
  await expectSource(nth(page, 0), 'data Unit { unit }');
  await expectSource(nth(page, 1), '-- Another.');
  await control(nth(page, 1), 'Open it here').click();
  await control(nth(page, 0), 'Reset').click();
  await page.reload();
  await expectSource(nth(page, 0), NAT);
  await expectSource(nth(page, 1), 'data Bit { off ; on } -- 𝔹');
  expect(await stored(page)).toMatchObject(FROZEN);
});

test('frames with one name keep their answers apart, and offer them to a revision', async ({ page, site }) => {
  const visit = async (source) => page.goto(`${site}embed.html?persist=ex1#${await encodeLink({ source })}`);
  await visit(NAT);
  await retype(nth(page, 0), '-- one');
  await visit('-- Another.');
  await expectSource(nth(page, 0), '-- Another.');
  await expect(control(nth(page, 0), 'Open it here')).toBeVisible();
  await retype(nth(page, 0), '-- two');
  await visit(NAT);
  await expectSource(nth(page, 0), '-- one');
});
