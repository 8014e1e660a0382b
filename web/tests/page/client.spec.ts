import { Checker } from '../../src/checker/client.ts';
import { applyUpdate } from '../../src/checker/update.ts';
import { expect, test } from '../support/test.ts';

/** A check adds its source to the definitions, and keeps one of the earlier ones for each `+` that it starts with. */
function echo({ source, method }) {
  if (source === undefined) return method;
  const kept = source.match(/^\+*/)[0].length;
  return { keptDefinitions: kept, keptHints: 0, report: { definitions: [source], hints: [source] } };
}

/** A client whose workers echo each request, and crash on the source "crash". */
function echoingChecker(build = {}) {
  const requests = [];
  const createWorker = () => ({
    terminate() {},
    postMessage(request) {
      requests.push(request.source ?? request.method ?? request.kind);
      const data = request.source === 'crash' ? { crash: 'on purpose' } : { value: echo(request) };
      setTimeout(() => this.onmessage({ data }));
    },
  });
  return { requests, checker: new Checker({ createWorker, load: async () => build }) };
}

test('a stale check is skipped if it still waits, and its answer is dropped if it runs', async () => {
  const { checker, requests } = echoingChecker();
  const document = checker.open();
  await document.check('first');
  const running = document.check('running');
  while (!requests.includes('running')) await Promise.resolve();
  const answers = await Promise.all([running, document.check('waiting'), document.check('last')]);
  expect(answers).toEqual([null, null, { definitions: ['last'], hints: ['last'] }]);
  expect(requests).toEqual(['start', 'first', 'running', 'last']);
});

test('a report is made whole from the one before it, even if that was stale', async () => {
  const { checker, requests } = echoingChecker();
  const document = checker.open();
  await document.check('a');
  void document.check('+b');
  while (!requests.includes('+b')) await Promise.resolve();
  expect(await document.check('++c')).toEqual({ definitions: ['a', '+b', '++c'], hints: ['++c'] });
  expect(await document.check('+d')).toEqual({ definitions: ['a', '+d'], hints: ['+d'] });
});

test('definitions after an edit move with their lines, and wait for the kernel again', () => {
  const at = (name, line) => ({ name, line, endLine: line, calls: [{ line, endLine: line }], certified: true });
  const last = { definitions: [at('kept', 1), at('edited', 2), at('moved', 3), at('last', 4)], hints: [] };
  const { definitions } = applyUpdate(last, {
    keptDefinitions: 1,
    keptHints: 0,
    movedDefinitions: [{ at: 1, from: 2, count: 1 }],
    movedLines: 2,
    report: { definitions: [at('edited', 2), at('last', 6)], hints: [] },
  });
  expect(definitions).toEqual([at('kept', 1), at('edited', 2), { ...at('moved', 5), certified: false }, at('last', 6)]);
});

test('documents take turns', async () => {
  const { checker, requests } = echoingChecker();
  const [busy, modest] = [checker.open(), checker.open()];
  await Promise.all([busy.check('busy'), busy.ask('hover', 1, 1), busy.ask('sizeEdits'), modest.check('modest')]);
  expect(requests).toEqual(['start', 'busy', 'modest', 'hover', 'sizeEdits']);
});

test("one document's crash costs another only its handles", async () => {
  const { checker, requests } = echoingChecker();
  const [faulty, sound] = [checker.open(), checker.open()];
  await sound.check('sound');
  await expect(faulty.check('crash')).rejects.toThrow('crashed');
  expect(await faulty.ask('hover', 1, 1)).toBeNull();
  expect(await sound.ask('hover', 1, 1)).toBe('hover');
  expect(requests).toEqual(['start', 'sound', 'crash', 'start', 'sound', 'hover']);
  await expect(sound.ask('resume', 0, 1)).rejects.toThrow('restarted');
});

test('checks go on while a second pass waits for the rest of the checker', async () => {
  let arrive;
  const rest = new Promise((resolve) => (arrive = resolve));
  const { checker, requests } = echoingChecker({ loadRest: () => rest });
  const [waiting, typing] = [checker.open(), checker.open()];
  const firstPass = { certify: false, trials: false };
  await waiting.check('waiting', firstPass);
  const trials = waiting.ask('trials', 0);
  await typing.check('typing', firstPass);
  arrive();
  expect(await trials).toBe('trials');
  expect(await typing.ask('trials', 0)).toBe('trials');
  expect(requests).toEqual(['start', 'waiting', 'typing', 'rest', 'trials', 'trials']);
});
