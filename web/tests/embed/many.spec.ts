// Many examples on one page: what is fetched when, and how they share the worker.

import { gzipSync } from 'node:zlib';
import { cells, control, example, expect, LOOP, NAT, NATURALS, nth, retype, status, test, OWN_PAGE } from './host.ts';

test('until an example is in view, only embed.js is fetched: at most 5 KB gzipped', async ({ page, host, scripts }) => {
  const fetched = [];
  page.on('response', (response) => response.url().startsWith(scripts) && fetched.push(response));
  await host(`<div style="height: 300vh"></div>${example(NATURALS)}`);
  await page.waitForLoadState('networkidle');
  expect(fetched.map((response) => response.url())).toEqual([`${scripts}embed.js`]);
  expect(gzipSync(await fetched[0].body()).length).toBeLessThanOrEqual(5000);
  await nth(page, 0).scrollIntoViewIfNeeded();
  await expect(cells(nth(page, 0))).toHaveCount(10);
});

test('the script may have a query, and is still fetched once', async ({ page, host, scripts }) => {
  const urls = [];
  page.on('request', (request) => request.url().includes('embed.js') && urls.push(request.url()));
  await host(`<script type="module" src="${scripts}embed.js?v=2"></script>${example(NAT)}`, { script: null });
  await expect(status(nth(page, 0))).toHaveText('All total');
  expect(urls).toEqual([`${scripts}embed.js?v=2`]);
});

test('fifty examples start as they come into view, on one worker and one download', async ({ page, host }) => {
  const [urls, workers] = [[], []];
  page.on('request', (request) => urls.push(request.url()));
  page.on('worker', (worker) => workers.push(worker));
  const rest = Array.from({ length: 49 }, (_, i) => example(`eval let n${i + 1} : Nat = succ n${i}`, 'continue'));
  await host(example(`${NAT}\nlet n0 : Nat = 0`) + rest.join('<p style="height: 100px">Text</p>'));
  const last = nth(page, 49).locator('.sw-value-body');
  await expect(status(nth(page, 0))).toHaveText('All total');
  await nth(page, 49).scrollIntoViewIfNeeded();
  await expect(last).toHaveText('49');
  expect(await page.getByRole('textbox').count()).toBeLessThan(20);

  await page.evaluate(async () => {
    for (const each of document.querySelectorAll('sizewise-example')) {
      each.scrollIntoView();
      await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
    }
  });
  await expect(page.getByRole('status').filter({ hasText: 'All total' })).toHaveCount(50);
  await retype(nth(page, 0), `${NAT}\nlet n0 : Nat = 100`);
  await expect(last).toHaveText('149');
  expect(workers).toHaveLength(1);
  expect(urls).toEqual([...new Set(urls)]);
  const parts = urls.flatMap((url) => /(\w+)\.wasm/.exec(url)?.[1] ?? []);
  expect(parts).toEqual(['first', 'rest']);
});

test('an evaluation that runs for ever does not starve another example', async ({ page, host }) => {
  await host(example(`${NAT}\ntrustme ${LOOP}\neval let never : Nat = loop zero`) + example(NAT));
  await control(nth(page, 0), 'keep going').click();
  await expect(nth(page, 0).getByRole('progressbar')).toBeVisible();
  await retype(nth(page, 1), NATURALS);
  await expect(cells(nth(page, 1))).toHaveCount(10);
  await control(nth(page, 0), 'stop').click();
  await expect(nth(page, 0).getByText(/Stopped after/)).toBeVisible();
});

test(
  'a check that hangs the worker is stopped or times out, and the others go on',
  OWN_PAGE,
  async ({ page, host }) => {
    // No program hangs the real checker, so its worker is made to hang on a marked one.
    const hang = "addEventListener('message', ({ data }) => { while (data.source?.includes('HANG')); });";
    await page.context().route('**/assets/worker-*.js', async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: hang + (await response.text()) });
    });
    await page.clock.install();
    await host(example('-- HANG') + example(NATURALS));
    await control(nth(page, 0), 'Stop').click();
    await expect(cells(nth(page, 1))).toHaveCount(10);

    await control(nth(page, 0), 'Try again').click();
    await retype(nth(page, 1), `${NAT}\n${LOOP}`);
    await expect(control(nth(page, 0), 'Stop')).toBeVisible();
    await page.clock.fastForward(6100);
    await expect(status(nth(page, 1))).toHaveText('1 error');
    await expect(nth(page, 0).getByRole('alert')).toContainText('was restarted');
  },
);

test(
  'a stack that overflows all the same is a limit, and the next text is checked',
  OWN_PAGE,
  async ({ page, host }) => {
    // Chromium's stack holds all that the limits allow, so its worker is made to answer as Safari's would.
    const overflow = `addEventListener('message', (event) => { if (event.data.source?.includes('DEEP')) {
    event.stopImmediatePropagation(); postMessage({ crash: 'RangeError: Maximum call stack size exceeded.' }); } });`;
    await page.context().route('**/assets/worker-*.js', async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: overflow + (await response.text()) });
    });
    await host(example('-- DEEP'));
    await expect(nth(page, 0).getByRole('link', { name: 'limit/nesting' })).toBeVisible();
    await retype(nth(page, 0), NATURALS);
    await expect(cells(nth(page, 0))).toHaveCount(10);
  },
);
