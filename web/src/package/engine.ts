// Stands in for embed/live/engine.ts in the package, whose files a bundler may have left behind.

import { workerAt } from '../embed/live/worker-at.ts';
import { locate } from './locate.ts';

export const load = locate;

export const segmented = async (): Promise<WebAssembly.Module> => (await import('./segmented.ts')).compile();

export async function createWorker(): Promise<Worker> {
  const { workerUrl } = await locate();
  return workerUrl ? workerAt(workerUrl) : new (await import('../checker/worker.ts?worker&inline')).default();
}
