// A chunk of its own, so that the decoder does not hold up the first paint.

import { XzReadableStream } from 'xz-decompress';

export function unpack({ body }: Response): Promise<ArrayBuffer> {
  return new Response(body && new XzReadableStream(body)).arrayBuffer();
}
