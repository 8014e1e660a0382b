// The forms in which a page can hold an example.

import { cells, escape, example, expect, expectSource, NAT, NATURALS, nth, status, test, OWN_PAGE } from './host.ts';

const TEXT = escape(NATURALS);
const SPANS = TEXT.replaceAll('cofun', '<span class="k">cofun</span>');
const INDENTED = `\n${TEXT.replace(/^/gm, '    ')}\n  `;

const FORMS = {
  'bare element': `<sizewise-example take="3">${INDENTED}</sizewise-example>`,
  'element with a script': `<sizewise-example take="3"><script type="text/plain">${NATURALS}</script></sizewise-example>`,
  CommonMark: `<pre><code class="language-miniagda,take=3">${TEXT}\n</code></pre>`,
  mdBook: `<pre><div class="buttons"><button>Copy</button></div><code class="language-miniagda take=3 hljs">${SPANS}</code></pre>`,
  pandoc: `<pre class="miniagda" data-take="3"><code>${TEXT}</code></pre>`,
  'pandoc, highlighted': `<div class="sourceCode" data-take="3"><pre class="sourceCode miniagda"><code class="sourceCode miniagda">${SPANS}</code></pre></div>`,
  Sphinx: `<div class="take-3 highlight-miniagda notranslate"><div class="highlight"><pre><span></span>${SPANS.replace(/^/gm, '<span class="linenos">1</span>')}\n</pre></div></div>`,
  'Sphinx, numbered in a table': `<div class="take-3 highlight-miniagda"><table class="highlighttable"><tr><td class="linenos"><pre>1\n2</pre></td><td class="code"><pre>${TEXT}</pre></td></tr></table></div>`,
  Jekyll: `<div class="language-miniagda highlighter-rouge" take="3"><div class="highlight"><pre class="highlight"><code>${TEXT}</code></pre></div></div>`,
};

test('the element and the markup of each generator become the same live example', async ({ page, host }) => {
  await host(Object.values(FORMS).join('\n'));
  await expect(page.locator('sizewise-example')).toHaveCount(Object.keys(FORMS).length);
  for (const [index, form] of Object.keys(FORMS).entries()) {
    await test.step(form, async () => {
      await nth(page, index).scrollIntoViewIfNeeded();
      await expect(cells(nth(page, index))).toHaveText(['0', '1', '2']);
      await expectSource(nth(page, index), NATURALS);
      await expect(nth(page, index).getByRole('alert')).toHaveCount(0);
    });
  }
});

test('other code is left alone, and blocks that arrive later are taken', async ({ page, host }) => {
  await host(`<p class="miniagda">Inline <code class="language-miniagda">Set</code></p>
    <div class="miniagda"><pre>a section about it</pre></div>
    <pre><code class="language-miniagda-output">other language</code></pre>
    <pre><code class="language-miniagda ignore">a sketch …</code></pre>
    ${example('another sketch …', 'ignore')}`);
  await page.evaluate(
    (html) => document.body.insertAdjacentHTML('beforeend', html),
    `<section><pre class="miniagda">${NAT}</pre></section>`,
  );
  await expect(status(nth(page, 1))).toHaveText('All total');
  await expect(page.locator('sizewise-example')).toHaveCount(2);
  await expect(page.getByRole('textbox')).toHaveCount(1);
  await expect(page.getByText('another sketch')).toBeVisible();
});

test('a block stays where a framework put it, and its example follows it', async ({ page, host }) => {
  await host(`<main><pre id="block"><code class="language-miniagda">${NAT}</code></pre></main>`);
  await expect(status(nth(page, 0))).toHaveText('All total');
  await expect(page.locator('main > pre')).toBeHidden();
  await expect(nth(page, 0).locator('#block')).toHaveCount(1);
  await page.locator('main > pre > code').evaluate((code) => (code.firstChild.nodeValue = 'data Unit { unit }'));
  await expectSource(nth(page, 0), 'data Unit { unit }');
  await page.locator('main').evaluate((main) => main.removeChild(main.firstChild));
  await expect(page.locator('sizewise-example')).toHaveCount(0);
});

test('an unescaped < and a bad take are pointed out', async ({ page, host }) => {
  await host(
    `<sizewise-example>let T : Set = [j<i] -> Set</sizewise-example>${example(NATURALS, 'take="<b>many</b>"')}`,
  );
  await expect(nth(page, 0).getByRole('alert')).toContainText('write < as &lt;');
  await expect(nth(page, 1).getByRole('alert')).toContainText('take must be a whole number, not <b>many</b>');
  await expect(cells(nth(page, 1))).toHaveCount(10);
});

test('when the editor cannot be fetched, the source stays with a message', async ({ page, host }) => {
  await page.route('**/assets/*.js', (route) => route.abort());
  await host(example(NAT));
  await expect(nth(page, 0).getByText('could not be loaded')).toBeVisible();
  await expect(page.getByText(NAT)).toBeVisible();
});

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test('the source is readable, line by line', OWN_PAGE, async ({ page, host }) => {
    await host(example(NATURALS) + FORMS.pandoc);
    expect(await page.locator('pre').allInnerTexts()).toEqual([NATURALS, NATURALS]);
    for (const block of await page.locator('pre').all()) await expect(block).toBeVisible();
  });
});
