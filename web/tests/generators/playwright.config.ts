// `./build.sh generators` runs these. They install and run real site generators, which is too slow for each change.

import { common } from '../../playwright.config.ts';

export default { ...common, testDir: '.', testMatch: '*.slow.ts', timeout: 1_800_000, outputDir: '../../test-results' };
