/** Text to and from the characters of a link: UTF-8, raw DEFLATE with a preset dictionary, unpadded base64url. */

import { deflateSync } from 'fflate';
import { DICTIONARY_1 } from './dictionary.ts';

const dictionary = new TextEncoder().encode(DICTIONARY_1);

/** DEFLATE expands at most about a thousandfold, so one slice overshoots a limit by a megabyte at most. */
const SLICE_BYTES = 1024;

export function pack(bytes: Uint8Array): string {
  const deflated = deflateSync(bytes, { level: 9, dictionary });
  const binary = Array.from(deflated, (byte) => String.fromCharCode(byte)).join('');
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Gives null as soon as the text passes `limit` bytes, and throws if `packed` is malformed. */
export async function unpack(packed: string, limit: number): Promise<string | null> {
  const binary = atob(packed.replaceAll('-', '+').replaceAll('_', '/'));
  const reader = afterDictionary(binary).pipeThrough(new DecompressionStream('deflate-raw')).getReader();
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  let text = '';
  let size = -dictionary.length;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const ofDictionary = Math.max(0, -size);
    size += chunk.value.length;
    if (size > limit) {
      // A fault further on in the stream no longer matters.
      await reader.cancel().catch(() => undefined);
      return null;
    }
    text += decoder.decode(chunk.value.subarray(ofDictionary), { stream: true });
  }
  return text + decoder.decode();
}

/** The platform's inflater takes no dictionary, so the dictionary goes first, as a stored block. */
function afterDictionary(binary: string): ReadableStream<BufferSource> {
  const [low, high] = [dictionary.length & 0xff, dictionary.length >> 8];
  let offset = 0;
  return new ReadableStream({
    start(stream) {
      stream.enqueue(Uint8Array.of(0, low, high, ~low, ~high, ...dictionary));
    },
    pull(stream) {
      if (offset >= binary.length) {
        stream.close();
        return;
      }
      stream.enqueue(Uint8Array.from(binary.slice(offset, offset + SLICE_BYTES), (char) => char.charCodeAt(0)));
      offset += SLICE_BYTES;
    },
  });
}

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let entry = byte;
  for (let bit = 0; bit < 8; bit++) entry = entry & 1 ? 0xedb88320 ^ (entry >>> 1) : entry >>> 1;
  return entry;
});

/** The CRC-32 that zlib computes, as eight hexadecimal digits. */
export function checksum(text: string): string {
  let crc = ~0;
  for (const byte of new TextEncoder().encode(text)) crc = (CRC_TABLE[(crc ^ byte) & 0xff] ?? 0) ^ (crc >>> 8);
  return (~crc >>> 0).toString(16).padStart(8, '0');
}
