// Where the embeds of the site get the checker from. The npm package is built with package/engine.ts instead.

import workerUrl from '../../checker/worker.ts?worker&url';
import { workerAt } from './worker-at.ts';

export { loadSegmentedModule as segmented, loadSiteBuild as load } from '../../checker/site-module.ts';

export const createWorker = (): Worker => workerAt(workerUrl);
