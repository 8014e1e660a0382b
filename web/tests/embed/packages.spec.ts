// The npm tarball and the site archive, used outside the checkout.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inWeb } from '../../scripts/paths.js';
import { tool } from '../../scripts/tools.js';
import { cells, CORS, example, expect, NAT, NATURALS, nth, test } from './host.ts';
import { installed } from './installed.ts';

let folder, archive, run, write;

const CHECK = `(await check(${JSON.stringify(NATURALS)}, { take: 3 })).evals[0].items.join()`;
const APP = `import 'sizewise/embed'; import { check } from 'sizewise'; (async () => { document.title = ${CHECK} })()`;
const PLAYGROUND = '<meta name="sizewise-playground" content="/play/">';

const pageWith = (script) => `<!doctype html>${PLAYGROUND}<script ${script}></script>${example(NATURALS)}`;
const bundler = (name) => join(tool('bundlers'), 'node_modules/.bin', name);

async function expectApp(page, url) {
  await page.goto(url);
  await expect(page).toHaveTitle('0,1,2');
  await expect(cells(nth(page, 0))).toHaveCount(10);
  await expect(page.getByRole('link', { name: 'Open in playground' })).toHaveAttribute('href', /\/play\/#v=1&/);
}

test.beforeAll(() => {
  // The first run installs the bundlers.
  test.setTimeout(300_000);
  tool('bundlers');
  ({ folder, archive, run, write } = installed());
  write('index.html', pageWith('type="module" src="app.js"'));
  write('app.js', APP);
});

test('in Node, the example of the README checks and runs a stream', () => {
  const readme = readFileSync(join(folder, 'node_modules/sizewise/README.md'), 'utf8');
  write('readme.js', /```js\n(.*?)```/s.exec(readme)[1]);
  expect(run('node', 'readme.js')).toBe('total\n0 1 2 3 4\n');
});

test('in Node, options, bytes and bad arguments behave as documented', () => {
  write(
    'uses.js',
    `import { check, explain } from 'sizewise';
    const faults = async (...args) => (await check(...args)).diagnostics.map((each) => each.severity).join();
    const refusal = (...args) => check(...args).then(() => 'accepted', (error) => error instanceof Error);
    const [{ code }] = (await check('let x : Set = y')).diagnostics;
    console.log(JSON.stringify([
      await faults('fun axiom : Set {}'),
      await faults('fun axiom : Set {}', { safe: true }),
      await faults('let u : Unit = unit', { preludes: ['data Unit { unit }'] }),
      await faults(Buffer.from('\\uFEFFdata Unit { unit }', 'utf16le')),
      await refusal(7),
      await refusal('', { take: 'many' }),
      (await explain(code)).code === code,
      await explain('no/such-code'),
    ]));`,
  );
  expect(JSON.parse(run('node', 'uses.js'))).toEqual(['warning', 'error', '', '', true, true, true, null]);
});

test('a segmented build that could not be loaded is tried again for the next deep text', () => {
  const parts = join(folder, 'node_modules/sizewise/parts');
  const part = JSON.stringify(
    join(
      parts,
      readdirSync(parts).find((name) => name.startsWith('segmented-')),
    ),
  );
  write(
    'again.js',
    `import { renameSync } from 'node:fs';
    import { check } from 'sizewise';
    delete WebAssembly.promising;
    const deep = '${NAT} let deep : Nat = ' + 'succ ('.repeat(500) + 'zero' + ')'.repeat(500);
    const codes = async () => (await check(deep)).diagnostics.map(({ code }) => code);
    renameSync(${part}, 'away.js');
    const without = await codes().finally(() => renameSync('away.js', ${part}));
    console.log(JSON.stringify([without, await codes()]));`,
  );
  expect(JSON.parse(run('node', '--stack-size=400', 'again.js'))).toEqual([['limit/depth'], []]);
});

test('on a server, the embeds can be imported and an answer marked', () => {
  write(
    'server.js',
    `import { SizewiseExample } from 'sizewise/embed';
    import { mark } from 'sizewise';
    const exercise = { given: [${JSON.stringify(NAT)}], text: 'let n : Nat = ?' };
    const solves = async (answer) => (await mark(exercise, answer)).solved;
    console.log([typeof SizewiseExample, await solves('let n : Nat = 1'), await solves('let n : Set = Nat')].join(' '));`,
  );
  expect(run('node', 'server.js')).toBe('function true false\n');
});

test('the declarations type the function, the element and its event', () => {
  write(
    'typed.ts',
    `import { check, type Report } from 'sizewise';
    import { SizewiseExample, type ReportDetail } from 'sizewise/embed';
    export const last: ReportDetail['report'] | null = new SizewiseExample().report;
    const report: Report = await check('', { take: 3 });
    export const verdict: 'total' | 'assumed' | 'rejected' = report.definitions[0].verdict;
    // @ts-expect-error
    await check('', { take: '3' });
    document.addEventListener('sizewise-report', ({ detail }) => detail.report.evals.length);
    await document.querySelector('sizewise-example')?.start();`,
  );
  const flags = '--noEmit --strict --skipDefaultLibCheck --module nodenext --lib es2022,dom --target es2022';
  expect(run(inWeb('node_modules/.bin/tsc'), ...flags.split(' '), 'typed.ts')).toBe('');
});

test('in a browser, the package works as it is, with one copy of the checker', async ({ page, host, served }) => {
  const root = join(folder, 'node_modules/sizewise');
  expect(readdirSync(root, { recursive: true }).filter((name) => name.endsWith('.wasm'))).toHaveLength(1);
  const { url } = await served({ root, headers: CORS });
  await host(example(NATURALS), { script: `${url}site/` });
  await expect(cells(nth(page, 0))).toHaveCount(10);
  expect(await page.evaluate(`import('${url}index.js').then(async ({ check }) => ${CHECK})`)).toBe('0,1,2');
});

test('in a browser, the package works through Vite, with its wasm file', async ({ page, served }) => {
  run(inWeb('node_modules/.bin/vite'), 'build', '--base=./', '--logLevel=error', '--minify=false');
  const fetched = page.waitForResponse((response) => response.url().endsWith('.wasm') && response.ok());
  await expectApp(page, (await served({ root: join(folder, 'dist') })).url);
  await fetched;
});

test('in a browser, the package works on the development server of Vite 7', async ({ page }) => {
  const server = spawn(bundler('vite'), ['--host=127.0.0.1', '--port=5301'], {
    cwd: folder,
    env: { ...process.env, NO_COLOR: '1' },
  });
  try {
    let output = '';
    server.stdout.on('data', (text) => (output += text));
    await expect.poll(() => output).toMatch(/http:\S+\s/);
    await expectApp(page, /http:\S+/.exec(output)[0]);
  } finally {
    server.kill();
    await once(server, 'exit');
  }
});

test('in a browser, the package works through esbuild, and takes the address of its wasm', async ({ page, served }) => {
  const { url } = await served({ root: folder });
  run(bundler('esbuild'), 'app.js', '--bundle', '--outfile=plain.js', '--log-level=error');
  write('plain.html', pageWith('src="plain.js"'));
  await expectApp(page, `${url}plain.html`);

  const named = "import wasm from 'sizewise/sizewise.wasm'; import { configure } from 'sizewise';";
  write('named.js', `${named} configure({ wasmUrl: new URL(wasm, import.meta.url) }); ${APP}`);
  const flags = '--bundle --splitting --format=esm --loader:.wasm=file --outdir=named --log-level=error';
  run(bundler('esbuild'), 'named.js', ...flags.split(' '));
  write('named.html', pageWith('type="module" src="named/named.js"'));
  const fetched = [];
  page.on('response', (response) => response.url().endsWith('.wasm') && fetched.push(response.status()));
  await expectApp(page, `${url}named.html`);
  expect(fetched).toEqual([200]);
});

test('the licences name the libraries of the scripts and of the wasm file, each with its text', () => {
  const licences = readFileSync(inWeb('dist/licenses.md'), 'utf8');
  const names = [...licences.matchAll(/^### (\S+)/gm)].map(([, name]) => name);
  const { dependencies } = JSON.parse(readFileSync(inWeb('package.json'), 'utf8'));
  expect(names).toEqual(expect.arrayContaining([...Object.keys(dependencies), 'style-mod', 'chumsky', 'wasm-bindgen']));
  expect(licences.split(/^### /m).filter((section) => !section.includes('~~~~text'))).toEqual([]);
});

test('the archive unpacks to a working playground', async ({ page, served }) => {
  run('tar', '-xzf', archive);
  const root = archive.replace(/\.tar\.gz$/, '');
  expect(readdirSync(root)).toEqual(expect.arrayContaining(['LICENSE', 'embed.html', 'embed.js', 'licenses.md']));
  await page.goto(`${(await served({ root })).url}#code=${encodeURIComponent(NATURALS)}&take=3`);
  await expect(cells(page.locator('body'))).toHaveText(['0', '1', '2']);
});
