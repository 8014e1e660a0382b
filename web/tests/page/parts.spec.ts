// The site's builds of the checker, against the whole one.

import { readdirSync, readFileSync } from 'node:fs';
import xz from 'xz-decompress';
import { loadChecker } from '../../plugins/checker.ts';
import { inWeb } from '../../scripts/paths.js';
import { expect, test } from '../support/test.ts';

const programsIn = (folder) =>
  readdirSync(inWeb(folder), { recursive: true })
    .filter((file) => file.endsWith('.ma'))
    .map((file) => [file, readFileSync(inWeb(`${folder}/${file}`), 'utf8')]);

function unpacked(part) {
  const packed = new Blob([readFileSync(inWeb(`generated/${part}.wasm.xz`))]).stream();
  return new Response(new xz.XzReadableStream(packed)).arrayBuffer();
}

async function started(part) {
  const bindings = await import(`${inWeb('generated/sizewise.js')}?${part}`);
  return { ...bindings, exports: bindings.initSync({ module: await unpacked(part) }) };
}

function laterAnswers(session, source) {
  const report = session.check(source, { trace: true });
  const { line, endColumn } = report.definitions.at(-1);
  const atPlace = ['scopeAt', 'hover', 'definitionAt', 'completions'].map((it) => session[it](line + 1, endColumn));
  return [report, atPlace, session.sizeEdits(), session.elaborate(), session.evaluate('Set'), session.resume(0, 2)];
}

test('the first part answers by itself as the whole does, and with the rest it does all else', async () => {
  const [whole, first] = [await loadChecker(), await started('first')];
  const programs = [...programsIn('../examples'), ...programsIn('../tests/programs')];
  expect(programs.length).toBeGreaterThan(60);
  const [expected, found] = [new whole.Session(), new first.Session()];
  for (const [file, source] of programs) {
    const firstPass = { certify: false, trials: false };
    expect(found.update(source, firstPass), file).toEqual(expected.update(source, firstPass));
  }

  await WebAssembly.instantiate(await unpacked('rest'), { first: first.exports });
  for (const [file, source] of programsIn('../examples')) {
    expect(laterAnswers(found, source), file).toEqual(laterAnswers(expected, source));
  }
});

test('the segmented build gives the same report on each example', async () => {
  const [whole, segmented] = [await loadChecker(), await started('segmented')];
  for (const [file, source] of programsIn('../examples')) {
    expect(new segmented.Session().check(source, {}), file).toEqual(new whole.Session().check(source, {}));
  }
});
