// What build.sh makes of the machine that it runs on.

import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inWeb } from '../../scripts/paths.js';
import { findBrowser } from '../support/browsers.ts';
import { expect, test } from '../support/test.ts';

/** Whether a function of scripts/setup.sh is content, with these stand-ins for commands. */
const passes = (call, standIns, env = {}) =>
  spawnSync('bash', ['-c', `source scripts/setup.sh; ${standIns}; ${call}`], {
    cwd: inWeb('..'),
    env: { PATH: process.env.PATH, ...env },
  }).status === 0;

test('it accepts the versions of Node that Vite does', () => {
  expect(JSON.parse(readFileSync(inWeb('node_modules/vite/package.json'), 'utf8')).engines.node).toBe(
    '^20.19.0 || >=22.12.0',
  );
  const versions = ['18.20.4', '20.18.3', '20.19.0', '21.7.3', '22.11.0', '22.12.0', '23.0.0', '24.1.0'];
  const accepted = versions.filter((version) => passes('need_node', `node() { echo v${version}; }`));
  expect(accepted).toEqual(['20.19.0', '22.12.0', '23.0.0', '24.1.0']);
});

test('it finds a browser among the applications of macOS', () => {
  const HOME = test.info().outputPath();
  const chrome = join(HOME, 'Applications/Google Chrome.app/Contents/MacOS/Google Chrome');
  mkdirSync(dirname(chrome), { recursive: true });
  writeFileSync(chrome, '');
  expect(passes('need_chromium', 'has() { false; }', { HOME })).toBe(true);
  expect(findBrowser('chromium', { HOME, PATH: HOME })).toMatch(/\.app\/Contents\/MacOS\//);
});
