// How examples and their host page get along: origins, policies, styles and keys.

import axe from 'axe-core';
import { cells, control, CORS, example, expect, expectSource, nth, retype, status, test, OWN_PAGE } from './host.ts';
import { LOOP, NAT, NATURALS } from './host.ts';
import { POLICY, policyFor } from './policy.ts';

test('the wasm file may have the wrong MIME type', async ({ page, host, served }) => {
  const headers = { ...CORS, 'x-content-type-options': 'nosniff' };
  const { url } = await served({ headers, types: { '.wasm': 'text/plain' } });
  await host(example(NATURALS), { script: url });
  expect(new URL(page.url()).origin).not.toBe(new URL(url).origin);
  await expect(cells(nth(page, 0))).toHaveCount(10);
});

test.describe('the Content-Security-Policy of docs/embedding.md', () => {
  test('is enough for editing, errors, tooltips and values', OWN_PAGE, async ({ page, host, scripts }) => {
    expect(POLICY).toContain("default-src 'none'");
    expect(POLICY).not.toMatch(/'unsafe-inline'|'unsafe-eval'|data:/);
    await page.addInitScript(`violations = [];
      addEventListener('securitypolicyviolation', (event) => violations.push([event.violatedDirective, event.sourceFile, event.lineNumber, event.columnNumber].join()), true)`);
    const headers = { 'content-security-policy': policyFor(scripts) };
    await host(example('', 'src="naturals.ma"'), { headers, files: { 'naturals.ma': NATURALS } });
    const first = nth(page, 0);
    await expect(cells(first)).toHaveCount(10);
    await expect(first.locator('.cm-scroller')).toHaveCSS('display', 'flex');
    await control(first, 'Why').click();
    await retype(first, `${NAT}\n${LOOP}\n`);
    await first.locator('.cm-lintRange-error').first().hover();
    await expect(first.locator('.cm-diagnostic')).toBeVisible();
    await page.keyboard.type('let x : Na');
    await expect(first.getByRole('option').first()).toContainText('Nat');
    expect(await page.evaluate('violations')).toEqual([]);
  });

  test('needs its wasm keyword, and the example says so', async ({ page, host, scripts }) => {
    const headers = { 'content-security-policy': policyFor(scripts).replace("'wasm-unsafe-eval'", '') };
    await host(example(NAT), { headers });
    await expect(nth(page, 0).getByRole('alert')).toContainText("needs 'wasm-unsafe-eval'");
    await expectSource(nth(page, 0), NAT);
  });
});

/** Every computed style that could differ, of all that an example draws. */
const styles = (within) =>
  within.locator('.sw-embed, .sw-embed *').evaluateAll((all) =>
    all.map((element) => {
      const { font, color, letterSpacing, textTransform, textAlign, direction, minHeight } = getComputedStyle(element);
      return [font, color, letterSpacing, textTransform, textAlign, direction, minHeight].join();
    }),
  );

test('host styles stay out, and ours stay in', async ({ page, host }) => {
  await host(`${example(NATURALS)}<button class="sw-button">Host</button><button>Host</button>`);
  await expect(status(nth(page, 0))).toHaveText('All total');
  await expect(nth(page, 0).locator('.sw-embed-certified')).toBeVisible();
  const before = await styles(nth(page, 0));
  expect(await page.evaluate(() => document.styleSheets.length + document.adoptedStyleSheets.length)).toBe(0);
  await page.addStyleTag({
    content: `html { font-size: 62.5%; direction: rtl }
      * { color: maroon !important; font: italic 30px/3 serif !important; letter-spacing: 4px;
          text-transform: uppercase; text-align: center }
      button, .cm-line, .sw-cell { display: none !important }`,
  });
  expect(await styles(nth(page, 0))).toEqual(before);
  await expect(cells(nth(page, 0)).first()).toBeVisible();
});

test('keys typed in the editor do not reach the host, and Tab leaves it', async ({ page, host }) => {
  const shortcuts = `keys = []; for (const type of ['keydown', 'keypress', 'keyup'])
    document.addEventListener(type, (event) => { keys.push(event.key); event.preventDefault(); })`;
  await host(`<script>${shortcuts}</script>${example(NAT)}<h1>Heading</h1>`);
  await nth(page, 0).getByRole('textbox').focus();
  for (const key of ['End', 'Space', '-', '-', 's', 'ArrowLeft', 'n', 'ArrowRight', '?'])
    await page.keyboard.press(key);
  await expectSource(nth(page, 0), `${NAT} --ns?`);
  expect(await page.evaluate('keys')).toEqual([]);
  await page.keyboard.press('Tab');
  await expect(control(nth(page, 0), 'Why')).toBeFocused();
  await page.getByRole('heading').click();
  await page.keyboard.press('ArrowRight');
  expect(await page.evaluate('keys')).toContain('ArrowRight');
});

test('the theme follows the page unless it is set, and both are accessible at 360 px', async ({ page, host }) => {
  await page.setViewportSize({ width: 360, height: 1600 });
  await page.emulateMedia({ colorScheme: 'dark' });
  const program = `${NATURALS}\n${LOOP}\nlet gap : Nat = ?`;
  await host(`<main><h1>Notes</h1>${example(program)}${example(program, 'theme="dark"')}</main>`);
  const box = (index) => nth(page, index).locator('.sw-embed');
  for (const index of [0, 1]) {
    await expect(status(nth(page, index))).toContainText('1 error');
    await control(nth(page, index), 'Why').click();
  }
  await expect(box(0)).toHaveCSS('color-scheme', 'light');
  await expect(box(1)).toHaveCSS('color-scheme', 'dark');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);

  await page.evaluate(() => (document.body.style.color = 'oklch(0.9 0 0)'));
  await expect(box(0)).toHaveCSS('color-scheme', 'dark');
  await nth(page, 1).evaluate((element) => element.setAttribute('theme', 'light'));
  await expect(box(1)).toHaveCSS('color-scheme', 'light');
});
