import wasmUrl from '../../../generated/sizewise_bg.wasm?url';
import { Checker } from '../../checker/client.ts';
import workerUrl from '../../checker/worker.ts?worker&url';

/** Shorter than the playground's: while one example hangs the worker, the others wait. */
const PATIENCE_MS = 6000;

let bootstrap: string | undefined;

export function startChecker(): Checker {
  return new Checker({ createWorker, wasmUrl, patienceMs: PATIENCE_MS });
}

/** A worker must start from the page's own origin. A blob has that origin, and may import a script from any. */
function createWorker(): Worker {
  const script = new URL(workerUrl, location.href);
  if (script.origin === self.origin) return new Worker(script);
  bootstrap ??= URL.createObjectURL(
    new Blob([`importScripts(${JSON.stringify(script)})`], { type: 'text/javascript' }),
  );
  return new Worker(bootstrap);
}
