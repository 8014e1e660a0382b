// A chunk of its own, so that the decoder does not hold up the first paint.

export { XzReadableStream } from 'xz-decompress';
