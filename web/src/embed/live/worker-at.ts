let bootstrap: string | undefined;

/** A worker must start from the page's own origin. A blob has that origin, and may import a script from any. */
export function workerAt(url: string): Worker {
  const script = new URL(url, location.href);
  if (script.origin === self.origin) return new Worker(script);
  bootstrap ??= URL.createObjectURL(
    new Blob([`importScripts(${JSON.stringify(script)})`], { type: 'text/javascript' }),
  );
  return new Worker(bootstrap);
}
