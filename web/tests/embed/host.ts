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

export const test = base.extend<{ host: Host; served: typeof serve }, { scripts: string }>({
  scripts: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
    async ({}, use) => {
      const server = await serve({ headers: CORS });
      await use(server.url);
      await server.close();
    },
    { scope: 'worker' },
  ],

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
          const name = request.url.slice('/notes/'.length);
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
