// Checks texts in a worker as the page does, and times each check up to its report as a JavaScript object.
/* global self, performance */

import init, { Session } from '/generated/sizewise.js';
import { applyUpdate } from '/src/checker/update.ts';

const ready = init({ module_or_path: '/generated/sizewise_bg.wasm' });

self.onmessage = async ({ data: { sources, rounds, reuse, take } }) => {
  const { memory } = await ready;
  const [durations, memories] = [[], []];
  let session = new Session();
  let report = null;
  try {
    for (let round = 0; round < rounds; round++) {
      if (!reuse) {
        session.free();
        session = new Session();
      }
      const source = sources[round % sources.length].replaceAll('%ROUND%', round);
      const start = performance.now();
      report = applyUpdate(report, session.update(source, { take, certify: false, trials: false }));
      durations.push(performance.now() - start);
      memories.push(memory.buffer.byteLength / 1e6);
    }
    self.postMessage({ durations, memories, report });
  } catch (error) {
    self.postMessage({ durations, memories, report: null, crash: String(error) });
  }
};
