// Each recipe of course/recipes, built by its generator. The page and the command must read the same blocks.

import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inWeb } from '../../scripts/paths.js';
import { python, tool } from '../../scripts/tools.js';
import { cells, expect, expectSource, nth, retype, status, test } from '../embed/host.ts';

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8' });

const RECIPES = {
  material: {
    pages: { '': 'docs/index.md' },
    next: 'More',
    build: (at) => python('material', ['mkdocs', 'build', '-sq', '-f', join(at, 'mkdocs.yml'), '-d', join(at, 'out')]),
  },
  mdbook: {
    pages: { '': 'src/index.md' },
    build: (at) => run(at, join(tool('mdbook'), 'bin/mdbook'), 'build', '-d', 'out'),
  },
  sphinx: {
    pages: { '': 'index.rst', 'myst.html': 'myst.md' },
    build: (at) => python('sphinx', ['sphinx', '-qW', at, join(at, 'out')]),
  },
  docusaurus: {
    pages: { '': 'docs/index.md' },
    next: 'More',
    build(at) {
      symlinkSync(join(tool('docusaurus'), 'node_modules'), join(at, 'node_modules'));
      run(at, 'node_modules/.bin/docusaurus', 'build', '--no-minify', '--out-dir', 'out');
    },
  },
  hugo: {
    pages: { '': 'content/_index.md' },
    build: (at) => run(at, 'hugo', '--quiet', '--destination', 'out'),
  },
  pandoc: {
    pages: { '': 'index.md' },
    build(at) {
      mkdirSync(join(at, 'out'));
      run(at, 'pandoc', 'index.md', '--standalone', '--include-in-header=header.html', '--output=out/index.html');
    },
  },
};

const FROM = 'cofun from : {i : Size} -> Nat -> Stream i\n{ from n = n, from (succ n) }\n\nlet start : Nat = 1';
const STATUSES = ['All total', 'All total', 'Fails, as expected', 'Exercise: 1 hole to fill'];

test.use({ viewport: { width: 1280, height: 1800 } });

let folder;
test.beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'sizewise-recipe-'))));
test.afterEach(() => rmSync(folder, { recursive: true }));

/** Makes the copy of the recipe load the script under test, and know its own address. */
function pointAt(scripts, site) {
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true }).filter((it) => it.isFile())) {
    const file = join(entry.parentPath, entry.name);
    const text = readFileSync(file, 'utf8').replace('https://example.org/sizewise/', scripts);
    writeFileSync(file, text.replace('https://example.org/notes/', site));
  }
}

for (const [name, { pages, build, next }] of Object.entries(RECIPES)) {
  test(name, async ({ page, scripts, served }, { outputDir }) => {
    page.setDefaultTimeout(30_000);
    cpSync(inWeb(`../course/recipes/${name}`), folder, { recursive: true });
    const { url } = await served({ root: join(folder, 'out'), mount: '/' });
    pointAt(scripts, url);
    build(folder);
    const complaints = [];
    page.on('console', (message) => /React|hydrat/i.test(message.text()) && complaints.push(message.text()));
    const statuses = page.locator('sizewise-example').getByRole('status');

    for (const [path, source] of Object.entries(pages)) {
      const report = JSON.parse(run(folder, inWeb('../target/debug/sizewise'), 'check', '--json', source));
      expect([report.diagnostics, report.evals[0].items]).toEqual([[], ['1', '2', '3']]);

      await page.goto(url + path);
      await expect(statuses).toHaveText(STATUSES);
      await expectSource(nth(page, 1), FROM);
      await expect(cells(nth(page, 2))).toHaveText(report.evals[0].items);
      await expect(page.locator('pre:visible')).toHaveCount(0);
      await page.screenshot({ path: join(outputDir, `${path || 'index'}.png`) });
      await retype(nth(page, 4), 'let next (n : Nat) : Nat = ');
      await page.keyboard.type('succ n');
      await expect(status(nth(page, 4))).toHaveText('Solved');
      await expect(nth(page, 4).getByRole('list', { name: 'Goals' })).toHaveText('next 4 is 5');
      expect(await page.evaluate(() => Object.keys(localStorage))).toContain(`sizewise-embed:/${path}#next`);
    }

    // These two change pages without loading one.
    if (next) {
      await page.evaluate('window.isSamePage = true');
      await page.getByRole('link', { name: next }).locator('visible=true').first().click();
      await expect(statuses).toHaveText(['All total']);
      await expectSource(nth(page, 0), 'data Unit { unit }');
      await page.goBack();
      await expect(statuses).toHaveText([...STATUSES.slice(0, -1), 'Solved']);
      expect(await page.evaluate('window.isSamePage')).toBe(true);
    }
    expect(complaints).toEqual([]);
  });
}
