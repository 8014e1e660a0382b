// The npm package's entry: the checker on the calling thread, in a browser, a worker or Node.

import * as wasm from '../../generated/sizewise.js';
import type { Exercise, Marking } from '../checker/marking.ts';
import { isStackOverflow, overflowReport } from '../checker/overflow.ts';
import type { Decoded, Explanation, Options, Report } from '../checker/report.ts';
import { locate } from './locate.ts';

export type * from '../checker/marking.ts';
export type * from '../checker/report.ts';
export { configure, type Configuration } from './locate.ts';

type Bindings = typeof wasm;

let loading: Promise<unknown> | undefined;
let segmented: Promise<Bindings> | undefined;

/**
 * Checks a program and runs its `eval` declarations. Faults in the program are diagnostics of the report. The promise
 * rejects only if the arguments are malformed, or the checker cannot be loaded.
 *
 * @param source The text, or the bytes of a file in any encoding that the command reads.
 */
export async function check(source: string | Uint8Array, options: Options = {}): Promise<Report> {
  await load();
  const text = textOf(source);
  try {
    return await withRoom(({ Session }) => {
      const session = new Session();
      const report = session.check(text, options) as Report;
      session.free();
      return report;
    });
  } catch (failure) {
    if (isStackOverflow(failure)) return overflowReport();
    throw failure;
  }
}

/** Marks an answer to an exercise, as its embed and `sizewise grade` do. */
export async function mark(exercise: Exercise, answer: string | Uint8Array): Promise<Marking> {
  await load();
  const text = textOf(answer);
  return withRoom((bindings) => bindings.mark(exercise, text) as Marking);
}

/** Explains a diagnostic's code, with a failing and a mended program. Gives null for an unknown code. */
export async function explain(code: string): Promise<Explanation | null> {
  await load();
  return wasm.explain(String(code)) as Explanation | null;
}

function textOf(source: unknown): string {
  if (typeof source === 'string') return source;
  if (!ArrayBuffer.isView(source)) throw new TypeError('The source must be a string or a Uint8Array.');
  const { text, error } = wasm.decode(new Uint8Array(source.buffer, source.byteOffset, source.byteLength)) as Decoded;
  if (text === null) throw new Error(error ?? 'The source is not text.');
  return text;
}

async function load(): Promise<void> {
  const { module } = await locate();
  await (loading ??= wasm.default({ module_or_path: module }));
}

/** Work that the engine's stack is too small for is done again by the segmented build, if that can be had. */
async function withRoom<T>(work: (bindings: Bindings) => T): Promise<T> {
  try {
    const result = guarded(wasm, work);
    if (!wasm.takeCramped()) return result;
  } catch (failure) {
    if (!isStackOverflow(failure)) throw failure;
  }
  return guarded(await loadSegmented().catch(() => wasm), work);
}

async function loadSegmented(): Promise<Bindings> {
  try {
    return await (segmented ??= import('./segmented.ts').then(({ start }) => start()));
  } catch (failure) {
    segmented = undefined;
    throw failure;
  }
}

/** An exception that passes through wasm frames leaves the module's memory in any state. */
function guarded<T>(bindings: Bindings, work: (bindings: Bindings) => T): T {
  try {
    return work(bindings);
  } catch (failure) {
    bindings.__wbg_reset_state();
    throw failure;
  }
}
