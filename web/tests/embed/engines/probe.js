// Runs in the engine under test.

import { FLAT, programs } from './programs.js';

/** For each program: `ok`, the codes of its diagnostics, or what it threw; and whether the rest of it was still run. */
export async function probe(packageUrl, depths, hasPromising) {
  if (!hasPromising) delete globalThis.WebAssembly.promising;
  const { check } = await import(packageUrl);
  const outcomes = [];
  for (const { name, depth, source } of [...FLAT, ...programs(depths)]) {
    const outcome = await check(source).then(
      ({ diagnostics, evals }) => ({
        result: [...new Set(diagnostics.map(({ code }) => code))].join() || 'ok',
        goesOn: evals.at(-1)?.text === '7',
      }),
      (error) => ({ result: String(error), goesOn: false }),
    );
    outcomes.push({ name, depth, ...outcome });
  }
  return outcomes;
}
