import { defineConfig } from '@playwright/test';
import { findBrowser, QUIET_CHROMIUM } from './tests/support/browsers.ts';

export default defineConfig({
  testDir: 'tests',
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
