import { test as base } from '@playwright/test';
import { serve } from './server.ts';

export { expect } from '@playwright/test';

/** Playwright's `test`, with the built site served from a sub-path: `page.goto('./')` opens the playground. */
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
