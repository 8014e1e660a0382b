import puppeteer from 'puppeteer-core';
import { findBrowser } from '../support/browsers.ts';
import { expect, test } from '../support/test.ts';
import { DEEP, HOSTILE } from './hostile.ts';

// Playwright drives only its own build of Firefox; the stock one speaks WebDriver BiDi.
test('in Firefox the page checks, runs, keeps its draft and survives deep programs', async ({ site }) => {
  test.slow();
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath: findBrowser('firefox') });
  try {
    const page = await browser.newPage();
    const textOf = (selector) => () => page.$eval(selector, (element) => element.textContent).catch(() => '');
    await page.goto(`${site}?example=fibonacci-paper`);
    await expect.poll(textOf('#title')).toContain('paper');
    await expect.poll(textOf('#values')).toContain('0, 1, 1, 2, 3, 5, 8');
    await expect.poll(textOf('#sizes')).toContain('k < j < i');

    await page.$eval('.cm-content', ({ cmTile: { view } }) => {
      view.dispatch({ selection: { anchor: view.state.doc.toString().indexOf('(fib k)') + '(fib k'.length } });
      view.focus();
    });
    await page.keyboard.press('Backspace');
    await page.keyboard.type('i');
    await expect.poll(textOf('.cm-lintRange-error')).toBe('fib i');
    await page.reload();
    await expect.poll(textOf('#problems')).toContain('i < i');

    for (const [index, [name, source]] of [...DEEP, ...HOSTILE].entries()) {
      const text = source.replace('let after', `let after${index}`);
      await page.$eval(
        '.cm-content',
        ({ cmTile: { view } }, insert) => view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } }),
        text,
      );
      await expect.poll(textOf('#values'), name).toContain(`after${index} : Nat7`);
    }
  } finally {
    await browser.close();
  }
});
