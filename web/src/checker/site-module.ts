// Where the site's own pages get the checker from.

import packedUrl from '../../generated/sizewise_bg.wasm.xz?url';
import plainUrl from '../../generated/sizewise_bg.wasm?url';
import { loadModule } from './load.ts';

/**
 * Many static hosts compress by gzip or not at all, and the xz copy is a fifth smaller than that. Where it fails, as on
 * a host that refuses unknown file types, the plain file is loaded, and says what is wrong if that fails too.
 */
export function loadSiteModule(): Promise<WebAssembly.Module> {
  return loadPacked().catch(() => loadModule(plainUrl));
}

async function loadPacked(): Promise<WebAssembly.Module> {
  const [response, { XzReadableStream }] = await Promise.all([fetch(packedUrl), import('./xz.ts')]);
  if (!response.ok || !response.body) throw new Error(`The server answered ${response.status}.`);
  return WebAssembly.compile(await new Response(new XzReadableStream(response.body)).arrayBuffer());
}
