// The code that "copy embed code" gives, pasted into a host page, and the iframe page behind it.

import { iframeCode, scriptCode } from '../../src/share/embed-code.ts';
import { encodeLink } from '../../src/share/link.ts';
import { cells, control, expect, expectSource, LOOP, NAT, NATURALS, nth, status, STREAM, test } from './host.ts';

const MARKUP = '</pre></sizewise-example></iframe></script><img src=x onerror="injected = 1"> &amp; {{ x }} <!--';
const PROGRAM = {
  prelude: `-- ${MARKUP}\n${NAT}`,
  source: `-- ${MARKUP}\n${STREAM}\n\n\neval let shown : Stream Nat # = from 4\nlet bad : Nat = <img src=x>`,
  take: 2,
  safe: true,
};

async function expectProgram(within) {
  await expectSource(within, PROGRAM.source);
  await expect(cells(within)).toHaveText(['4', '5']);
  await expect(status(within)).toHaveText('1 error');
  await expect(within).toHaveAttribute('safe');
  await expect(within.locator('img[src]')).toHaveCount(0);
  expect(await within.evaluate(() => window.injected)).toBeUndefined();
}

test('the script form, pasted twice, shows markup as text', async ({ page, host, scripts }) => {
  const code = scriptCode(PROGRAM, `${scripts}index.html?x#y`);
  expect(code, 'Markdown and templates must leave it alone').not.toMatch(/\n\s*\n|\{\{/);
  await host(code + code.replace('embed.js', 'embed.js?again'), { script: null });
  for (const index of [0, 1]) await expectProgram(nth(page, index));
});

test('the iframe form works on a site that allows no scripts', async ({ page, host, site }) => {
  const headers = { 'content-security-policy': "script-src 'none'" };
  await host(await iframeCode(PROGRAM, site), { script: null, headers });
  await expectProgram(page.frameLocator('iframe').locator('sizewise-example'));
});

test('the iframe form works in a sandbox, and keeps its bar in sight', async ({ page, host, scripts }) => {
  const code = await iframeCode({ source: `${'-- A long text.\n'.repeat(80)}${NATURALS}` }, scripts);
  await host(code.replace('<iframe', '<iframe sandbox="allow-scripts allow-popups"'), { script: null });
  const framed = page.frameLocator('iframe').locator('sizewise-example');
  await expect(status(framed)).toHaveText('All total');
  await expect(status(framed)).toBeInViewport();
  await expect(cells(framed).first()).toBeInViewport();
});

test('the iframe page takes options, follows its fragment, and explains a bad link', async ({ page, served }) => {
  const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
  const { url } = await served({ headers: { 'content-security-policy': policy } });
  const link = await encodeLink({ source: `${NAT}\n${LOOP}` });
  await page.goto(`${url}embed.html?fail&readonly&theme=dark#${link}`);
  await expect(status(nth(page, 0))).toHaveText('Fails, as expected');
  await expect(control(nth(page, 0), 'Reset')).toHaveCount(0);
  await expect(page.locator('.sw-embed')).toHaveCSS('color-scheme', 'dark');
  await page.evaluate((cut) => (location.hash = cut), link.slice(0, -20));
  await expect(page.getByRole('alert')).toContainText('cut off');
  await page.goto(`${url}embed.html`);
  await expect(page.getByRole('alert')).toContainText('no program');
});
