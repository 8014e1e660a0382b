// The npm tarball and the site archive, used outside the checkout.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inWeb } from '../../scripts/paths.js';
import { cells, CORS, example, expect, NATURALS, nth, test } from './host.ts';

let folder, tarball, archive;

const run = (command, ...args) => execFileSync(command, args, { cwd: folder, encoding: 'utf8' });
const write = (name, text) => writeFileSync(join(folder, name), text);
const CHECK = `(await check(${JSON.stringify(NATURALS)}, { take: 3 })).evals[0].items.join()`;

test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'sizewise-packages-'));
  [archive, tarball] = run('node', inWeb('scripts/dist.js'), folder).trim().split('\n').slice(-2);
  write('package.json', '{ "type": "module" }');
  run('npm', 'install', '--offline', '--no-audit', '--no-fund', tarball);
});

test.afterAll(() => rmSync(folder, { recursive: true }));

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

test('the declarations type the function, the element and its event', () => {
  write(
    'typed.ts',
    `import { check, type Report } from 'sizewise';
    import 'sizewise/embed';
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

test('in a browser, the package works through a bundler', async ({ page, served }) => {
  const playground = '<meta name="sizewise-playground" content="/play/">';
  write('index.html', `<!doctype html>${playground}<script type="module" src="app.js"></script>${example(NATURALS)}`);
  write(
    'app.js',
    `import 'sizewise/embed'; import { check } from 'sizewise'; (async () => { document.title = ${CHECK} })()`,
  );
  run(inWeb('node_modules/.bin/vite'), 'build', '--base=./', '--logLevel=error');
  await page.goto((await served({ root: join(folder, 'dist') })).url);
  await expect(page).toHaveTitle('0,1,2');
  await expect(cells(nth(page, 0))).toHaveCount(10);
  await expect(page.getByRole('link', { name: 'Open in playground' })).toHaveAttribute('href', /\/play\/#v=1&/);
});

test('the archive unpacks to a working playground', async ({ page, served }) => {
  run('tar', '-xzf', archive);
  const root = archive.replace(/\.tar\.gz$/, '');
  expect(readdirSync(root)).toEqual(expect.arrayContaining(['LICENSE', 'embed.html', 'embed.js', 'licenses.md']));
  await page.goto(`${(await served({ root })).url}#code=${encodeURIComponent(NATURALS)}&take=3`);
  await expect(cells(page.locator('body'))).toHaveText(['0', '1', '2']);
});
