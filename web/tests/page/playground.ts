import type { BrowserContext, Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { expect, test as base } from '../support/test.ts';

export { expect };

export const NAT = 'data Nat { zero ; succ (n : Nat) }\n';

export function example(name: string) {
  return readFileSync(new URL(`../../../examples/${name}.ma`, import.meta.url), 'utf8');
}

/** The example with every size written. */
export const PAPER = 'fibonacci-paper';

/** The playground as a user sees it. */
export class Playground {
  constructor(readonly page: Page) {}

  get editor() {
    return this.page.getByRole('textbox', { name: 'Program' });
  }

  get status() {
    return this.page.locator('#status');
  }

  get notices() {
    return this.page.locator('#notices');
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  pane(name: string) {
    return this.page.getByRole('region', { name, exact: true });
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  value(name: string) {
    return this.page.getByRole('group', { name: `Value of ${name}`, exact: true });
  }

  async open(url = './') {
    await this.page.goto(url);
    await this.loaded();
    return this;
  }

  async reload() {
    await this.page.reload();
    await this.loaded();
  }

  /** Goes to an address of the playground as Back does, without loading the page again. */
  async goWithin(address: string) {
    await this.page.evaluate((url) => {
      history.pushState(null, '', url);
      dispatchEvent(new PopStateEvent('popstate'));
    }, address);
    await this.loaded();
  }

  async newTab(url = './') {
    return new Playground(await this.page.context().newPage()).open(url);
  }

  /** The Edit menu is the last part of the page to arrive, and an address that has been followed has a state. */
  private async loaded() {
    await this.page.waitForFunction(
      () => document.querySelector('#edit:enabled') && (history.state || document.querySelector('.notice.problem')),
    );
    await this.checked();
  }

  async checked() {
    await this.page.waitForFunction(() => document.querySelector('#results[aria-busy=false]'));
  }

  /** Replaces the whole text, as by a paste. */
  async paste(source: string) {
    await this.editor.focus();
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.editor.evaluate((content, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      content.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    }, source);
  }

  async write(source: string) {
    await this.paste(source);
    await this.checked();
  }

  async openExample(title: string) {
    await this.button('Examples').click();
    await this.dialog.getByRole('button', { name: title }).click();
    await this.checked();
  }

  async openFile(name: string, buffer: Buffer) {
    await this.button('Files').click();
    const choosing = this.page.waitForEvent('filechooser');
    await this.button('Open a file…').click();
    await (await choosing).setFiles({ name, mimeType: 'application/octet-stream', buffer });
  }

  async evaluate(expression: string) {
    await this.page.getByLabel('Expression to evaluate').fill(expression);
    await this.page.keyboard.press('Enter');
    return this.page.locator('#answer');
  }

  // Only the visible lines are in the DOM, so these three go through CodeMirror's view.

  source(): Promise<string> {
    return this.editor.evaluate((content) => content.cmTile.view.state.doc.toString());
  }

  selection(): Promise<{ text: string; line: number }> {
    return this.editor.evaluate((content) => {
      const { state } = content.cmTile.view;
      const { from, to } = state.selection.main;
      return { text: state.sliceDoc(from, to), line: state.doc.lineAt(from).number };
    });
  }

  /** The point on the screen of the place that `‸` marks in `snippet`, scrolled into view. */
  async pointAt(snippet: string): Promise<[number, number]> {
    const start = (await this.source()).indexOf(snippet.replace('‸', ''));
    expect(start, `the text has ${snippet}`).not.toBe(-1);
    return this.editor.evaluate(
      async (content, offset) => {
        const { view } = content.cmTile;
        view.dispatch({ effects: view.constructor.scrollIntoView(offset, { yMargin: 40 }) });
        await new Promise(requestAnimationFrame);
        const { left, top, bottom } = view.coordsAtPos(offset);
        return [left + 2, (top + bottom) / 2];
      },
      start + snippet.indexOf('‸'),
    );
  }

  async clickAt(snippet: string) {
    await this.page.mouse.click(...(await this.pointAt(snippet)));
  }

  async hoverAt(snippet: string) {
    await this.page.mouse.move(0, 0);
    await this.page.mouse.move(...(await this.pointAt(snippet)));
    return this.page.locator('.cm-tooltip-hover');
  }

  async expectSource(source: string) {
    await expect.poll(() => this.source()).toBe(source);
  }
}

/** `app` is not opened yet. An uncaught error in the page fails the test. */
export const test = base.extend<{ app: Playground }>({
  app: async ({ page }, use) => {
    const errors = [];
    const record = (error) => errors.push(error.message);
    page.on('pageerror', record);
    await use(new Playground(page));
    page.off('pageerror', record);
    expect(errors.filter((message) => !message.includes('on purpose'))).toEqual([]);
  },
});

/** For tests that need no first visit: they share a page, which each finds open on `PAPER` with nothing stored. */
export function sharingOnePage(prepare?: (context: BrowserContext) => Promise<unknown>) {
  let shared: Playground | undefined;
  return test.extend({
    context: async ({ browser, site }, use) => {
      if (!shared) {
        const options = { baseURL: site, viewport: { width: 1280, height: 800 }, serviceWorkers: 'block' } as const;
        const context = await browser.newContext({ ...options, permissions: ['clipboard-read', 'clipboard-write'] });
        await prepare?.(context);
        shared = await new Playground(await context.newPage()).open();
      }
      await use(shared.page.context());
    },
    page: async ({ context }, use) => {
      const { page } = shared;
      await shared.goWithin(`?example=${PAPER}`);
      await page.evaluate(() => {
        document.querySelectorAll<HTMLElement>('.notice .close').forEach((close) => close.click());
        document.querySelector<HTMLDetailsElement>('#verdicts').open = false;
        localStorage.clear();
      });
      await use(page);
      for (const other of context.pages()) if (other !== page) await other.close();
    },
  });
}

export const sharedTest = sharingOnePage();
