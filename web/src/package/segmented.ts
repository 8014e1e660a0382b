// The slower build of the checker that needs little of the engine's stack. It lies inside this module, so that any
// bundler carries it along.

import * as bindings from '../../generated/segmented.js';
import dataUrl from '../../generated/segmented.wasm.xz?url&inline';
import { unpack } from '../checker/xz.ts';
import { bytesOf } from './data-url.ts';

export async function compile(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await unpack(new Response(bytesOf(dataUrl))));
}

export async function start(): Promise<typeof bindings> {
  await bindings.default({ module_or_path: await compile() });
  return bindings;
}
