// Finds the checker's wasm file. Some bundlers carry the files that a package names along with it, and some leave them
// behind; for those the package has a copy in a module, which is loaded only if it is needed.

import { loadModule } from '../checker/load.ts';
import { bytesOf } from './data-url.ts';

/** Node has no `fetch` for files. Asking for its module this way keeps bundlers from trying to resolve it. */
declare const process: { getBuiltinModule(name: 'fs'): { readFileSync(file: URL): Uint8Array<ArrayBuffer> } };

export interface Configuration {
  /** Where the package's `sizewise.wasm` is served. By default the package finds it, or uses a copy of its own. */
  wasmUrl?: string | URL;
}

export interface Located {
  module: WebAssembly.Module;
  /** The worker's script, if the package's files are where it expects them. */
  workerUrl: string | null;
}

let configuration: Configuration = {};
let locating: Promise<Located> | undefined;

/** Has its effect on the functions and on the embeds, if it is called before the checker is first needed. */
export function configure(given: Configuration): void {
  configuration = { ...given };
}

export function locate(): Promise<Located> {
  locating ??= search().catch((failure: unknown) => {
    locating = undefined;
    throw failure;
  });
  return locating;
}

async function search(): Promise<Located> {
  if (configuration.wasmUrl) return { module: await compile(String(configuration.wasmUrl)), workerUrl: null };
  try {
    const { wasmUrl, workerUrl } = await import('./files.ts');
    return { module: await compile(wasmUrl), workerUrl };
  } catch (failure) {
    // If the copy fails too, the cause is the same, and the first message names it.
    const module = await compileCopy().catch(() => Promise.reject(failure));
    return { module, workerUrl: null };
  }
}

async function compile(url: string): Promise<WebAssembly.Module> {
  if (!url.startsWith('file:') || typeof process === 'undefined') return loadModule(url);
  return WebAssembly.compile(process.getBuiltinModule('fs').readFileSync(new URL(url)));
}

async function compileCopy(): Promise<WebAssembly.Module> {
  const { default: dataUrl } = await import('../../generated/sizewise_bg.wasm?url&inline');
  return WebAssembly.compile(bytesOf(dataUrl));
}
