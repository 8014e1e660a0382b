// The npm package's entry: the checker on the calling thread, in a browser, a worker or Node.

import wasmUrl from '../../generated/sizewise_bg.wasm?url';
import * as wasm from '../../generated/sizewise.js';
import { loadModule } from '../checker/load.ts';
import type { Decoded, Explanation, Options, Report } from '../checker/report.ts';

export type * from '../checker/report.ts';

/** Node has no `fetch` for files. Asking for its module this way keeps bundlers from trying to resolve it. */
declare const process: { getBuiltinModule(name: 'fs'): { readFileSync(file: URL): Uint8Array<ArrayBuffer> } };

let loading: Promise<unknown> | undefined;

/**
 * Checks a program and runs its `eval` declarations. Faults in the program are diagnostics of the report. The promise
 * rejects only if the arguments are malformed, or the checker cannot be loaded.
 *
 * @param source The text, or the bytes of a file in any encoding that the command reads.
 */
export async function check(source: string | Uint8Array, options: Options = {}): Promise<Report> {
  await load();
  const session = new wasm.Session();
  try {
    return session.check(textOf(source), options) as Report;
  } finally {
    session.free();
  }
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

function load(): Promise<unknown> {
  loading ??= compile().then(
    (module) => wasm.default({ module_or_path: module }),
    (failure: unknown) => {
      loading = undefined;
      throw failure;
    },
  );
  return loading;
}

async function compile(): Promise<WebAssembly.Module> {
  if (!wasmUrl.startsWith('file:') || typeof process === 'undefined') return loadModule(wasmUrl);
  return WebAssembly.compile(process.getBuiltinModule('fs').readFileSync(new URL(wasmUrl)));
}
