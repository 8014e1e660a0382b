// Where the site's own pages get the checker from.

import firstUrl from '../../generated/first.wasm.xz?url';
import restUrl from '../../generated/rest.wasm.xz?url';
import segmentedUrl from '../../generated/segmented.wasm.xz?url';
import wholeUrl from '../../generated/sizewise_bg.wasm?url';
import { cannotLoad, loadModule, loadPacked } from './load.ts';
import type { Build } from './protocol.ts';

let rest: Promise<WebAssembly.Module> | undefined;

/**
 * Many static hosts compress by gzip or not at all, and xz is a quarter smaller than that. Where it fails, as on a host
 * that refuses unknown file types, the plain file is loaded, and says what is wrong if that fails too.
 */
export function loadSiteBuild(): Promise<Build> {
  return loadPacked(firstUrl).then(
    (module) => ({ module, loadRest }),
    async () => ({ module: await loadModule(wholeUrl) }),
  );
}

function loadRest(): Promise<WebAssembly.Module> {
  return (rest ??= loadPacked(restUrl).catch(() => {
    rest = undefined;
    throw cannotLoad('the part that certifies, marks and explains could not be fetched');
  }));
}

export const loadSegmentedModule = (): Promise<WebAssembly.Module> => loadPacked(segmentedUrl);
