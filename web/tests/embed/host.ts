// A course site on one loopback origin, with the script on another.

import type { Locator, Page } from '@playwright/test';
import { serve } from '../support/server.ts';
import { expect, test as base } from '../support/test.ts';

export { expect };

export const CORS = { 'access-control-allow-origin': '*' };

export const NAT = 'data Nat { zero ; succ (n : Nat) }';
export const STREAM = `cofun Stream : +(A : Set) -(i : Size) -> Set { Stream A i = {j < i} -> A & Stream A j }
cofun from : {i : Size} -> Nat -> Stream Nat i { from n = n, from (succ n) }`;
export const NATURALS = `${NAT}\n${STREAM}\neval let naturals : Stream Nat # = from 0`;
export const LOOP = 'fun loop : Nat -> Nat { loop n = loop n }';

export const escape = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

export const example = (source: string, attributes = '') =>
  `<sizewise-example ${attributes}><pre>${escape(source)}</pre></sizewise-example>`;

interface Hosting {
  /** The folder of embed.js, or null for a page that brings its own script tag or none. */
  script?: string | null;
  headers?: Record<string, string>;
  /** Further files of the host, by name. A test may change them while it runs. */
  files?: Record<string, string | Buffer>;
}

type Host = (body: string, hosting?: Hosting) => Promise<void>;

/** Tags a test that changes its page for good, as with an init script or a clock, and so needs one of its own. */
export const OWN_PAGE = { tag: '@own-page' };

// Shared by all tests of a run. As fixtures of the worker they would make it start the browser anew.
let scriptServer: ReturnType<typeof serve> | undefined;
let sharedPage: Page | undefined;

/** The folder of embed.js. */
export const scriptsUrl = async () => (await (scriptServer ??= serve({ headers: CORS }))).url;

export const test = base.extend<{ host: Host; served: typeof serve; scripts: string }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
  scripts: async ({}, use) => use(await scriptsUrl()),

  /** One page serves most tests, which spares each a new process and a new compilation of the checker. */
  page: async ({ browser, viewport }, use, { tags }) => {
    const isOwn = tags.includes(OWN_PAGE.tag);
    const page = (!isOwn && sharedPage) || (await (await browser.newContext()).newPage());
    await page.setViewportSize(viewport);
    await use(page);
    if (isOwn) return page.context().close();
    for (const other of page.context().pages()) if (other !== page) await other.close();
    for (const event of ['console', 'pageerror', 'request', 'response', 'worker']) page.removeAllListeners(event);
    await Promise.all([page.unrouteAll(), page.emulateMedia({ media: null, colorScheme: 'light' })]);
    await page.evaluate('try { localStorage.clear() } catch {}');
    await page.goto('about:blank');
    sharedPage = page;
  },

  /** Starts servers that end with the test, which fails on any uncaught error in its page. */
  served: async ({ page }, use) => {
    const [servers, errors] = [[], []];
    page.on('pageerror', (error) => errors.push(error.message));
    await use(async (hosting) => servers[servers.push(await serve(hosting)) - 1]);
    await Promise.all(servers.map((server) => server.close()));
    expect(errors).toEqual([]);
  },

  host: ({ page, scripts, served }, use) =>
    use(async (body, { script = scripts, headers, files = {} } = {}) => {
      const tag = script === null ? '' : `<script type="module" src="${script}embed.js"></script>`;
      const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Notes</title>${tag}<body>${body}`;
      const { url } = await served({
        mount: '/notes/',
        intercept(request, response) {
          const name = request.url.slice('/notes/'.length).split('?')[0];
          const type = name.endsWith('.js') ? 'text/javascript' : 'text/plain';
          if (name === '') response.writeHead(200, { 'content-type': 'text/html', ...headers }).end(html);
          else if (name in files) response.writeHead(200, { 'content-type': type }).end(files[name]);
          else response.writeHead(404).end();
          return true;
        },
      });
      await page.goto(url);
    }),
});

export const nth = (page: Page, index: number) => page.locator('sizewise-example').nth(index);
export const status = (within: Locator) => within.getByRole('status');
export const cells = (within: Locator) => within.locator('.sw-cell');
export const control = (within: Locator, name: string) => within.getByRole('button', { name, exact: true });

export const expectSource = (within: Locator, source: string) =>
  expect.poll(async () => (await within.locator('.cm-line').allTextContents()).join('\n')).toBe(source);

export async function retype(within: Locator, source: string) {
  await within.getByRole('textbox').press('ControlOrMeta+a');
  await within.page().keyboard.insertText(source);
}
