import { defineConfig } from '@playwright/test';
import { common } from '../playwright.config.ts';

export default defineConfig(common, { testDir: '.', testMatch: 'take.ts', use: { deviceScaleFactor: 1.5 } });
