// The licences of all that the site is made of: the npm packages in its scripts, and the Rust crates in its wasm.

import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

interface Part {
  name: string;
  version: string;
  /** An SPDX expression. */
  licence: string;
  folder: string;
}

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const LICENCE_FILE = /^(?:licen[cs]e|copying|unlicense)/i;

/** Writes licenses.md. */
export function licenceFile(): Plugin {
  return {
    name: 'sizewise-licences',
    generateBundle(): void {
      this.emitFile({ type: 'asset', fileName: 'licenses.md', source: licences() });
    },
  };
}

/** As Markdown. */
export function licences(): string {
  return [
    '# Licences',
    'Sizewise is under the MIT licence. It contains the libraries below. Where one offers a choice that includes MIT, ' +
      'that is the text given. The wasm file also contains parts of the Rust standard library (MIT OR Apache-2.0, ' +
      'copyright The Rust Project Developers).',
    fenced(readFileSync(join(ROOT, 'LICENSE'), 'utf8')),
    '## In the scripts',
    ...npmPackages().map(section),
    '## In the wasm file',
    ...crates().map(section),
  ].join('\n\n');
}

/** What the lock file installs for other purposes than development. */
function npmPackages(): Part[] {
  const lock: { packages: Record<string, { dev?: boolean; version: string; license: string }> } = JSON.parse(
    readFileSync(join(ROOT, 'web/package-lock.json'), 'utf8'),
  );
  return Object.entries(lock.packages)
    .filter(([path, { dev }]) => path && !dev)
    .map(([path, { version, license }]) => {
      const name = path.replace(/.*node_modules\//, '');
      return { name, version, licence: license, folder: join(ROOT, 'web', path) };
    });
}

/** What is linked into the wasm module: not macros, build scripts, or the project's own crates. */
function crates(): Part[] {
  const cargo = (command: string): string =>
    execFileSync('cargo', [...command.split(' '), '--locked'], { cwd: ROOT, encoding: 'utf8', maxBuffer: 1 << 26 });
  const target = 'wasm32-unknown-unknown';
  const tree = cargo(`tree -q -p sizewise-wasm --target ${target} --edges normal,no-proc-macro --prefix none`);
  const linked = new Set(tree.split('\n').map((line) => line.split(' ', 2).join(' ')));
  const all: { name: string; version: string; license: string; source: string | null; manifest_path: string }[] =
    JSON.parse(cargo(`metadata -q --format-version 1 --filter-platform ${target}`)).packages;
  return all
    .filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map(({ name, version, license, manifest_path }) => {
      return { name, version, licence: license, folder: dirname(manifest_path) };
    });
}

function section({ name, version, licence, folder }: Part): string {
  const files = readdirSync(folder, { withFileTypes: true }).filter((it) => it.isFile() && LICENCE_FILE.test(it.name));
  const mit = files.filter((file) => /mit/i.test(file.name) && !licence.includes('AND'));
  const texts = (mit.length > 0 ? mit : files).map((file) => fenced(readFileSync(join(folder, file.name), 'utf8')));
  return [`### ${name} ${version}`, licence, ...(texts.length > 0 ? texts : banner(folder))].join('\n\n');
}

/** An npm package with no licence file has its notices in the comment that opens its script. */
function banner(folder: string): string[] {
  const manifest = join(folder, 'package.json');
  if (!existsSync(manifest)) return [];
  const script = readFileSync(join(folder, JSON.parse(readFileSync(manifest, 'utf8')).main), 'utf8');
  const comment = /^\/\*!([^]*?)\*\//.exec(script)?.[1];
  return comment ? [fenced(comment.replace(/^ \* ?/gm, ''))] : [];
}

function fenced(text: string): string {
  return `~~~~text\n${text.replaceAll('\r', '').replace(/^\n+/, '').trimEnd()}\n~~~~`;
}
