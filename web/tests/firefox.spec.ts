// Playwright drives only its own build of Firefox; the stock one speaks WebDriver BiDi.

import puppeteer from 'puppeteer-core';
import { example, expect, NATURALS, test } from './embed/host.ts';
import { policyFor } from './embed/policy.ts';
import { DEEP, HOSTILE } from './page/hostile.ts';
import { findBrowser } from './support/browsers.ts';

let firefox;

test.describe.configure({ timeout: 180_000 });

test.beforeAll(async () => {
  firefox = await puppeteer.launch({ browser: 'firefox', executablePath: findBrowser('firefox') });
});

test.afterAll(() => firefox.close());

test('in Firefox the page checks, runs, keeps its draft and survives deep programs', async ({ site }) => {
  const page = await firefox.newPage();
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
});

test('in Firefox the Content-Security-Policy of docs/embedding.md is enough', async ({ page, host, scripts }) => {
  await host(example(NATURALS, 'take="3"'), { headers: { 'content-security-policy': policyFor(scripts) } });
  const tab = await firefox.newPage();
  const shown = () => tab.$eval('sizewise-example', ({ shadowRoot }) => shadowRoot?.textContent).catch(() => '');
  await tab.goto(page.url());
  await expect.poll(shown).toContain('0, 1, 2, …');
  await tab.click('sizewise-example >>> .cm-line:last-child');
  await tab.keyboard.press('End');
  await tab.keyboard.press('Backspace');
  await tab.keyboard.type('7');
  await expect.poll(shown).toContain('7, 8, 9, …');
});
