// What shows on paper.

import { join } from 'node:path';
import { tool } from '../../scripts/tools.js';
import { CORS, escape, example, expect, LOOP, NAT, NATURALS, nth, status, STREAM, test } from './host.ts';

const FAR = '<div style="height: 300vh"></div>';
const LONG = `${'-- A remark.\n'.repeat(30)}eval let last : Nat = 41`;

test('examples that were never in view print with their results', async ({ page, host }) => {
  await host(
    example(`${NAT}\n${LONG}`, 'style="height: 200px"') +
      FAR +
      example(LOOP, 'continue fail') +
      example(`${STREAM}\neval let some : Stream Nat # = from last`, 'continue take="2"'),
  );
  await expect(nth(page, 2).locator('.sw-printout')).toBeAttached();
  await expect(nth(page, 2).locator('.sw-printout')).toBeHidden();
  await page.emulateMedia({ media: 'print' });
  await expect(nth(page, 1).getByText('Fails, as expected')).toBeVisible();
  await expect(nth(page, 1).getByText(/^Line 1, error/)).toBeVisible();
  await expect(nth(page, 2).getByText('some = 41, 42, …')).toBeVisible();
  await expect(nth(page, 2).locator('pre:visible')).toHaveCount(1);
  const hidden = await nth(page, 0)
    .locator('.cm-scroller')
    .evaluate((it) => it.scrollHeight - it.clientHeight);
  expect(hidden).toBe(0);
});

test('before anything is checked, an example that must fail still says so on paper', async ({ page, host }) => {
  await host(FAR + example(`${NAT}\n${LOOP}`, 'fail'));
  const caption = () => nth(page, 0).evaluate((it) => getComputedStyle(it.shadowRoot.lastChild, '::after').content);
  expect(await caption()).toBe('none');
  await page.emulateMedia({ media: 'print' });
  expect(await caption()).toContain('Expected to fail');
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  await expect(nth(page, 0).getByText('Fails, as expected')).toBeVisible();
});

test('the PDF view of reveal.js has every result, and cuts nothing off', async ({ page, host, served }) => {
  // The first run installs reveal.js.
  test.slow();
  const { url } = await served({ root: join(tool('reveal'), 'node_modules/reveal.js/dist'), headers: CORS });
  const fence = (words, text) => `\`\`\`miniagda${words}\n${text}\n\`\`\``;
  const slides = [
    `# Streams\n\n${fence('', NATURALS)}`,
    `${fence(',continue', 'let one : Nat = 1')}\n\nAnd then <!-- .element: class="fragment" -->`,
    fence(',continue,fail', LOOP),
    `## Long\n\n${fence(',continue', LONG)}`,
  ];
  await host(`<link rel="stylesheet" href="${url}reveal.css"><link rel="stylesheet" href="${url}theme/serif.css">
    <div class="reveal"><div class="slides"><section data-markdown>
    <textarea data-template>${escape(slides.join('\n\n---\n\n'))}</textarea></section></div></div>
    <script src="${url}reveal.js"></script><script src="${url}plugin/markdown.js"></script>
    <script src="${url}plugin/highlight.js"></script>
    <script>Reveal.initialize({ plugins: [RevealMarkdown, RevealHighlight] })</script>`);
  await expect(status(nth(page, 0))).toHaveText('All total');

  await page.goto(`${page.url()}?print-pdf`);
  const statuses = page.locator('.pdf-page [role=status]');
  await expect(statuses).toHaveText(['All total', 'All total', 'All total', 'Fails, as expected', 'All total']);
  await page.emulateMedia({ media: 'print' });
  const overhangs = (all) =>
    all.map((it) => {
      const [inner, outer] = [it, it.closest('.pdf-page')].map((each) => each.getBoundingClientRect());
      return inner.top < outer.top || inner.bottom > outer.bottom || inner.right > outer.right;
    });
  await expect(nth(page, 3).getByText(/calls/).first()).toBeVisible();
  await expect.poll(() => page.locator('sizewise-example').evaluateAll(overhangs)).not.toContain(true);
  await expect(nth(page, 4).locator('.cm-line')).toHaveCount(31);
});
