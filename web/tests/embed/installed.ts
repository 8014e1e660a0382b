// The npm tarball, installed in a folder outside the checkout. It is made once by each worker that asks for it.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inWeb } from '../../scripts/paths.js';

let made;

export function installed() {
  if (made) return made;
  const folder = mkdtempSync(join(tmpdir(), 'sizewise-packages-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const run = (command, ...args) => execFileSync(command, args, { cwd: folder, encoding: 'utf8' });
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const [archive, tarball] = run('node', inWeb('scripts/dist.js'), folder).trim().split('\n').slice(-2);
  write('package.json', '{ "type": "module" }');
  run('npm', 'install', '--offline', '--no-audit', '--no-fund', tarball);
  return (made = { folder, archive, run, write });
}
