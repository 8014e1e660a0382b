import { defineConfig } from '@playwright/test';
import { findBrowser, QUIET_CHROMIUM } from './tests/support/browsers.ts';

/** What the screenshot and the tests of generators share with these. */
export const common = defineConfig({
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  forbidOnly: !!process.env.CI,
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 800 },
    // Tests of working offline allow the service worker; elsewhere it would hide requests from the test.
    serviceWorkers: 'block',
    launchOptions: { executablePath: findBrowser('chromium'), args: QUIET_CHROMIUM },
  },
});

/** One worker runs all of these, so that the npm package is built and installed once. */
const PACKAGE_TESTS = ['engines.spec.ts', 'packages.spec.ts'];

export default defineConfig(common, {
  testDir: 'tests',
  projects: [
    { name: 'package', testMatch: PACKAGE_TESTS, workers: 1 },
    { name: 'site', testIgnore: PACKAGE_TESTS },
  ],
});
