/** Decodes it by hand, since a page's Content-Security-Policy may forbid fetching a `data:` address. */
export function bytesOf(dataUrl: string): Uint8Array<ArrayBuffer> {
  const text = atob(dataUrl.slice(dataUrl.indexOf(',') + 1));
  return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
}
