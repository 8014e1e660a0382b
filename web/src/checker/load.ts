import { CheckerFailure, messageOf } from './failure.ts';

const WASM_MAGIC = [0x00, 0x61, 0x73, 0x6d];

/** Fetches and compiles the checker. It compiles from bytes, so the MIME type that the host gives does not matter. */
export async function loadModule(url: string | URL): Promise<WebAssembly.Module> {
  if (typeof WebAssembly === 'undefined') throw cannotLoad('this browser has WebAssembly switched off, or lacks it');
  const response = await download(url);
  const bytes = new Uint8Array(await response.arrayBuffer().catch(() => unreachable(url)));
  if (!WASM_MAGIC.every((byte, index) => bytes[index] === byte)) {
    throw cannotLoad(`the server sent something other than WebAssembly for ${url}`);
  }
  try {
    return await WebAssembly.compile(bytes);
  } catch (error) {
    const message = messageOf(error);
    throw cannotLoad(
      /content.security|CSP/i.test(message)
        ? "the page's Content-Security-Policy forbids WebAssembly; its script-src needs 'wasm-unsafe-eval'"
        : `the download is damaged, or this browser is too old for it (${message})`,
    );
  }
}

/** Unpacks the file as it arrives. */
export async function loadPacked(url: string): Promise<WebAssembly.Module> {
  const [response, { unpack }] = await Promise.all([download(url), import('./xz.ts')]);
  return WebAssembly.compile(await unpack(response));
}

async function download(url: string | URL): Promise<Response> {
  const response = await fetch(url).catch(() => unreachable(url));
  if (!response.ok) throw cannotLoad(`the server answered ${response.status} for ${url}`);
  return response;
}

function unreachable(url: string | URL): never {
  throw cannotLoad(`${url} could not be fetched; the network is down, or the request was blocked`);
}

export function cannotLoad(reason: string): CheckerFailure {
  return new CheckerFailure('load', `The checker could not be loaded: ${reason}.`);
}
