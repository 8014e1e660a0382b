// Deep programs on the small stack of a worker. Bun has Safari's engine, JavaScriptCore.

import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { inWeb } from '../../scripts/paths.js';
import { tool } from '../../scripts/tools.js';
import { expect, test } from './host.ts';
import { installed } from './installed.ts';

const DEEPER = [590, 5000];

/** 200 levels check, and the declaration after them too. No depth gives an exception. */
function expectAnswers(outcomes) {
  const isWrong = ({ depth, result, goesOn }) =>
    !goesOn || (result !== 'ok' && (depth <= 200 || !/^limit\/\w+$/.test(result)));
  expect(outcomes.length).toBeGreaterThan(40);
  expect(outcomes.filter(isWrong)).toEqual([]);
}

test.beforeAll(() => {
  // The first run installs Bun.
  test.setTimeout(300_000);
  tool('bun');
  cpSync(inWeb('tests/embed/engines'), installed().folder, { recursive: true });
});

// Of its tiers, the baseline compiler has the largest frames.
for (const [tier, settings, hasPromising] of [
  ['as it comes', {}, true],
  ['on its baseline compiler, without promising calls', { BUN_JSC_useWasmIPInt: '0', BUN_JSC_useOMGJIT: '0' }, false],
] as const) {
  test(`JavaScriptCore ${tier}`, () => {
    const call = `probe('sizewise', [${[30, 130, 200, ...DEEPER]}], ${hasPromising})`;
    const script = `import { probe } from './probe.js'; console.log(JSON.stringify(await ${call}))`;
    const env = { ...process.env, ...settings, BUN_JSC_maxPerThreadStackUsage: String(512 << 10) };
    const bun = join(tool('bun'), 'node_modules/.bin/bun');
    expectAnswers(JSON.parse(String(execFileSync(bun, ['--eval', script], { cwd: installed().folder, env }))));
  });
}

test('a worker of Chromium without promising calls', async ({ page, served }) => {
  const { folder, write } = installed();
  const call = `probe('./node_modules/sizewise/index.js', [${[200, ...DEEPER]}], false)`;
  write('worker.js', `import { probe } from './probe.js'; postMessage(await ${call})`);
  write('blank.html', '<!doctype html>');
  await page.goto(`${(await served({ root: folder })).url}blank.html`);
  const answer = "new Promise((done) => (new Worker('worker.js', { type: 'module' }).onmessage = (e) => done(e.data)))";
  expectAnswers(await page.evaluate(answer));
});
