// `./build.sh generators` runs these. They install and run real site generators, which is too slow for each change.

import base from '../../playwright.config.ts';

export default { ...base, testDir: '.', testMatch: '*.slow.ts', timeout: 1_800_000, outputDir: '../../test-results' };
