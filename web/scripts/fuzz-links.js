// Usage: node scripts/fuzz-links.js [SECONDS] [FIRST_SEED]
// Fuzzes the link decoder, starting from the project's own programs.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { runnerImport } from 'vite';
import { inWeb } from './paths.js';

const [seconds = 600, firstSeed = Date.now() % 1e9] = process.argv.slice(2).map(Number);
if (!Number.isInteger(seconds) || !Number.isInteger(firstSeed)) {
  console.error('Usage: node scripts/fuzz-links.js [SECONDS] [FIRST_SEED]');
  process.exit(2);
}

const { fuzzRound } = (await runnerImport(inWeb('tests/embed/link-fuzzer.ts'))).module;
const corpus = execFileSync('git', ['ls-files', '-z', '*.ma'], { cwd: inWeb('..'), encoding: 'utf8' })
  .split('\0')
  .filter(Boolean)
  .map((path) => readFileSync(inWeb(`../${path}`), 'utf8'));

let [fragments, faults] = [0, 0];
const deadline = Date.now() + seconds * 1000;
for (let seed = firstSeed; Date.now() < deadline && faults < 10; seed++) {
  try {
    fragments += await fuzzRound(seed, corpus);
  } catch (error) {
    faults += 1;
    console.error(`Seed ${seed}:`, error);
  }
}
console.log(`${fragments} fragments from ${corpus.length} programs and seed ${firstSeed} on: ${faults} faults`);
process.exitCode = faults ? 1 : 0;
