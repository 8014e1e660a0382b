import { test as base } from '@playwright/test';
import { setFlagsFromString } from 'node:v8';
import { serve } from './server.ts';

export { expect } from '@playwright/test';

// Tests that call the checker in this process end before it would pay to optimise its code. Browsers do as they like.
setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');

/**
 * Playwright's `test`, with the built site served from a sub-path: `page.goto('./')` opens the playground. All tests
 * build on it and add no fixture of the worker, since each set of those gets new processes and a new browser.
 */
export const test = base.extend<object, { site: string }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
    async ({}, use) => {
      const server = await serve();
      await use(server.url);
      await server.close();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ site }, use) => use(site),
});
