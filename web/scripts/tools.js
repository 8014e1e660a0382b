// Usage: node scripts/tools.js NAME...
// Installs the outside tools that tests and the sample course use, each once, into target/tools/.

import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inWeb } from './paths.js';

const lines = (path) => readFileSync(inWeb(path), 'utf8').trim().split(/\s+/);

const TOOLS = {
  bun: ['npm', 'bun@1.4.4'],
  bundlers: ['npm', 'esbuild@0.28.2', 'vite@7'],
  reveal: ['npm', 'reveal.js@6.0.2'],
  mkdocs: ['pip', ...lines('../course/requirements.txt')],
  material: ['pip', 'mkdocs-material==9.8.1'],
  sphinx: ['pip', 'sphinx==8.2.3', 'myst-parser==4.0.1'],
  docusaurus: ['npm', '@docusaurus/core@3.10.2', '@docusaurus/preset-classic@3.10.2', 'react@19', 'react-dom@19'],
  mdbook: ['cargo', 'mdbook@0.5.4'],
};

const INSTALLERS = {
  npm: (folder) => ['npm', 'install', '--prefix', folder, '--no-audit', '--no-fund', '--loglevel=error'],
  pip: (folder) => [
    ...['python3', '-m', 'pip', 'install', '--target', folder],
    ...['--quiet', '--no-warn-conflicts', '--disable-pip-version-check', '--no-compile'],
  ],
  cargo: (folder) => [
    ...['cargo', 'install', '--root', folder, '--quiet', '--locked', '--no-default-features'],
    ...['--debug', '--config', 'profile.dev.debug=false'],
  ],
};

/** The folder that a tool is installed in. */
export function tool(name) {
  const [installer, ...packages] = TOOLS[name];
  const folder = inWeb(`../target/tools/${name}`);
  const stamp = join(folder, 'installed');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === packages.join()) return folder;
  console.error(`Installing ${packages.join(' ')} with ${installer}, into ${folder}`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const [command, ...args] = INSTALLERS[installer](folder);
  execFileSync(command, [...args, ...packages], { stdio: ['ignore', 2, 2] });
  writeFileSync(stamp, packages.join());
  return folder;
}

/** Runs a module of a tool that pip installed. */
export function python(name, args, env = {}) {
  execFileSync('python3', ['-m', ...args], {
    env: { ...process.env, PYTHONPATH: tool(name), ...env },
    stdio: 'inherit',
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) process.argv.slice(2).forEach(tool);
