import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const DIST = fileURLToPath(new URL('../../dist', import.meta.url));

export const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.xz': 'application/x-xz',
};

interface Hosting {
  /** The folder to serve. A test may change it while the server runs. */
  root?: string;
  /** The sub-path that the folder appears under. */
  mount?: string;
  headers?: Record<string, string>;
  /** Overrides of the MIME type, by extension. */
  types?: Record<string, string>;
  /** Returns true when it has answered the request itself. */
  intercept?: (request: IncomingMessage, response: ServerResponse) => boolean;
}

/** A static host on a free loopback port. */
export async function serve(hosting: Hosting = {}) {
  const mount = hosting.mount ?? '/some/sub-path/';
  const server = createServer(async (request, response) => {
    if (hosting.intercept?.(request, response)) return;
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const file = pathname.slice(mount.length) + (pathname.endsWith('/') ? 'index.html' : '');
    const body = pathname.startsWith(mount) && (await readFile(join(hosting.root ?? DIST, file)).catch(() => null));
    if (!body) return response.writeHead(404).end('Not found');
    const type = { ...TYPES, ...hosting.types }[extname(file)] ?? 'application/octet-stream';
    response.writeHead(200, { 'content-type': type, ...hosting.headers }).end(body);
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${mount}`,
    close() {
      server.closeAllConnections();
      return new Promise((closed) => server.close(closed));
    },
  };
}
