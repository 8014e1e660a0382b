import { serve } from '../support/server.ts';
import { expect, NAT, sharingOnePage, test } from './playground.ts';

/** Put in front of the real worker: a comment in the source makes it hang or crash. */
const FAULTS = `addEventListener('message', ({ data }) => {
  while (data.source?.includes('-- hang'));
  if (data.source?.includes('-- crash') || data.args?.[0] === 'crash') throw new Error('on purpose');
});`;

test.describe('a faulty worker', () => {
  const test = sharingOnePage(async (context) => {
    await context.route('**/worker-*.js', async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: FAULTS + (await response.text()) });
    });
    await context.clock.install();
  });

  async function expectRecovery(app, source: string, message: string) {
    await expect(app.notices).toContainText(message);
    await expect(app.status).toHaveText('Not checked');
    await expect(app.page.locator('.sw-verdict-gutter .sw-mark')).toHaveCount(0);
    await app.expectSource(source);
    await app.write(`${NAT}eval let two : Nat = 2`);
    await expect(app.value('two')).toContainText('2');
    await expect(app.notices).toBeEmpty();
  }

  test('is replaced when it crashes', async ({ app }) => {
    await app.write(`${NAT}-- crash`);
    await expectRecovery(app, `${NAT}-- crash`, 'The checker crashed');
  });

  test('keeps the report when only a question crashes it', async ({ app }) => {
    await app.evaluate('crash');
    await expect(app.notices).toContainText('The checker crashed');
    await expect(app.status).toHaveText('All total');
    await expect(await app.evaluate('add 1 2')).toContainText('3');
  });

  test('is replaced when it is stuck', async ({ app, page }) => {
    await app.paste(`${NAT}-- hang`);
    await expect(app.status).toHaveText('Checking…');
    await page.clock.fastForward(11_000);
    await expectRecovery(app, `${NAT}-- hang`, 'no answer in 10 seconds');
  });

  test('can be stopped', async ({ app }) => {
    await app.paste(`${NAT}-- hang`);
    await app.button('Stop').click();
    await expectRecovery(app, `${NAT}-- hang`, 'Stopped.');
  });
});

test('the page says why the checker could not be loaded, and tries again', async ({ app, page }) => {
  const faults = {
    'the server answered 404': (route) => route.fulfill({ status: 404 }),
    'something other than WebAssembly': (route) => route.fulfill({ body: '<html>Sign in</html>' }),
    'the download is damaged': (route) => route.fulfill({ body: Buffer.from('\0asm\x01\0\0\0\x01\x7f') }),
    'could not be fetched': (route) => route.abort(),
  };
  for (const [reason, fault] of Object.entries(faults)) {
    await page.route('**/*.wasm*', fault);
    await app.open();
    await expect(app.notices).toContainText(reason);
    await page.unrouteAll();
  }
  await app.button('Try again').click();
  await expect(app.status).toHaveText('All total');

  await page.addInitScript(() => delete window.WebAssembly);
  await app.reload();
  await expect(app.notices).toContainText('WebAssembly switched off');
});

test('where the packed checker is refused or damaged, the plain one is loaded', async ({ app, page }) => {
  const cutShort = async (route) => route.fulfill({ body: (await (await route.fetch()).body()).subarray(0, 50_000) });
  for (const fault of [(route) => route.fulfill({ status: 404 }), cutShort]) {
    await page.route('**/*.xz', fault);
    const plain = page.waitForResponse('**/*.wasm');
    await app.open();
    await plain;
    await expect(app.status).toHaveText('All total');
    await page.unrouteAll();
  }
});

test('without the rest of the checker the page answers, says what is missing, and tries again', async ({
  app,
  page,
}) => {
  await page.route('**/rest.wasm*', (route) => route.abort());
  await app.open();
  await expect(app.notices).toContainText('the part that certifies');
  await expect(app.status).toHaveText('All total');
  await page.unrouteAll();
  await app.write(`${NAT}eval let two : Nat = 2`);
  await expect(page.locator('#certified')).toHaveText(/^(\d+) of \1 certified$/);
});

test('the checker loads under a wrong MIME type, from the root of a host', async ({ app }) => {
  const host = await serve({ mount: '/', types: { '.wasm': 'text/plain' } });
  await app.open(host.url);
  await expect(app.status).toHaveText('All total');
  await host.close();
});
