// Usage: node scripts/course.js [FOLDER] [URL_OF_EMBED_JS]
// Builds the sample course with MkDocs, by default into the built site, as dist/course/.

import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { inWeb } from './paths.js';

const [output = inWeb('dist/course'), embedUrl] = process.argv.slice(2);
const requirements = inWeb('../course/requirements.txt');
const tools = inWeb('node_modules/.cache/mkdocs');
const installed = join(tools, 'requirements.txt');

function python(...args) {
  const env = { ...process.env, PYTHONPATH: tools, ...(embedUrl && { SIZEWISE_EMBED: embedUrl }) };
  execFileSync('python3', ['-m', ...args], { env, stdio: 'inherit' });
}

if (!existsSync(installed) || !readFileSync(installed).equals(readFileSync(requirements))) {
  console.log(`Installing MkDocs with pip, into ${tools}`);
  rmSync(tools, { recursive: true, force: true });
  const quiet = ['--quiet', '--no-warn-conflicts', '--disable-pip-version-check'];
  python('pip', 'install', ...quiet, '--no-compile', '--target', tools, '-r', requirements);
  cpSync(requirements, installed);
}
python('mkdocs', 'build', '--strict', '--quiet', '-f', inWeb('../course/mkdocs.yml'), '-d', resolve(output));
