// Where the site's own pages get the checker from.

import segmentedUrl from '../../generated/segmented.wasm.xz?url';
import packedUrl from '../../generated/sizewise_bg.wasm.xz?url';
import plainUrl from '../../generated/sizewise_bg.wasm?url';
import { loadModule, loadPacked } from './load.ts';

/**
 * Many static hosts compress by gzip or not at all, and the xz copy is a fifth smaller than that. Where it fails, as on
 * a host that refuses unknown file types, the plain file is loaded, and says what is wrong if that fails too.
 */
export function loadSiteModule(): Promise<WebAssembly.Module> {
  return loadPacked(packedUrl).catch(() => loadModule(plainUrl));
}

export const loadSegmentedModule = (): Promise<WebAssembly.Module> => loadPacked(segmentedUrl);
