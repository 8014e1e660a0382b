// Usage: node scripts/bench.js [SECTION...], or ./build.sh bench, which builds what is measured.

import { runnerImport } from 'vite';
import { inWeb } from './paths.js';

const { bench } = (await runnerImport(inWeb('bench/sections.ts'))).module;
process.exitCode = await bench(process.argv.slice(2));
