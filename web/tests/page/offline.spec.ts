import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, serve } from '../support/server.ts';
import { expect, test } from './playground.ts';

test.use({ serviceWorkers: 'allow' });

const controlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

/** A copy of the site in which every asset has a new name, as after a change to all of them. */
function nextRelease(folder: string) {
  cpSync(DIST, folder, { recursive: true });
  const assets = readdirSync(join(folder, 'assets'));
  const texts = [
    'index.html',
    'service-worker.js',
    ...readdirSync(join(folder, 'manual')).map((name) => `manual/${name}`),
    ...assets.filter((name) => name.endsWith('.js')).map((name) => `assets/${name}`),
  ];
  for (const path of texts.map((name) => join(folder, name))) {
    const text = assets.reduce((all, name) => all.replaceAll(name, `next-${name}`), readFileSync(path, 'utf8'));
    writeFileSync(path, text.replace('"hash":"', '"hash":"next-'));
  }
  for (const name of assets) renameSync(join(folder, 'assets', name), join(folder, 'assets', `next-${name}`));
  return folder;
}

/** Which releases the page has fetched assets from. */
function releasesUsed(page) {
  return page.evaluate(() => {
    const assets = performance.getEntriesByType('resource').filter(({ name }) => name.includes('/assets/'));
    return [...new Set(assets.map(({ name }) => (name.includes('/next-') ? 'next' : 'first')))];
  });
}

test('after a first visit the whole page works offline', async ({ app, page }) => {
  const host = await serve();
  await app.open(host.url);
  await controlled(page);
  await host.close();
  await app.reload();
  await expect(app.pane('Values')).toContainText('0, 1, 1, 2');
  await app.openExample('Hamming');
  await expect(app.pane('Values')).toContainText('1, 2, 3, 4, 5, 6, 8');
  await app.button('Tour').click();
  await expect(app.pane('Lesson')).toBeVisible();
  await (await app.newTab(`${host.url}index.html#code=--%20offline`)).expectSource('-- offline');

  await page.goto(`${host.url}manual/`);
  await expect(page.locator('sizewise-example .cm-editor').first()).toBeVisible();
  await page.getByRole('searchbox').fill('copatterns');
  await page.getByRole('region', { name: 'Search results' }).getByRole('link', { name: 'Fields' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('The language');
});

test('a new release is picked up whole, while an open tab stays on its own', async ({ app, page }, info) => {
  const hosting = { root: DIST };
  const host = await serve(hosting);
  await app.open(host.url);
  await controlled(page);
  await app.write('-- mine');

  hosting.root = nextRelease(info.outputPath('next'));
  const later = await app.newTab(host.url);
  expect(await releasesUsed(later.page)).toEqual(['next']);
  await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await expect(app.notices).toContainText('A new release');
  await expect(later.notices).toBeEmpty();

  await app.button('Examples').click();
  await app.button('Close').click();
  expect(await releasesUsed(page)).toEqual(['first']);

  await host.close();
  await Promise.all([page.waitForEvent('load'), app.button('Reload').click()]);
  await app.checked();
  await app.expectSource('-- mine');
  expect(await releasesUsed(page)).toEqual(['next']);
});

test('a release that could not be fetched whole does not replace the one that works offline', async ({
  app,
  page,
}, info) => {
  const hosting = {
    root: DIST,
    intercept: (request, response) => /next-.*wasm/.test(request.url) && !!response.writeHead(404).end(),
  };
  const host = await serve(hosting);
  await app.open(host.url);
  await controlled(page);
  hosting.root = nextRelease(info.outputPath('next'));
  await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    const given = new Promise((up) => {
      registration.onupdatefound = () => (registration.installing.onstatechange = up);
    });
    await Promise.all([registration.update(), given]);
  });
  await host.close();
  await app.reload();
  await expect(app.status).toHaveText('All total');
  expect(await releasesUsed(page)).toEqual(['first']);
});
