// Keeps the playground working offline. Releases cannot mix: each asset's name holds a hash of its content, and a
// page that names them is served from the network, or else from a cache that holds its whole release.

/** Filled in by plugins/service-worker.ts. `pages` gives the script that each page of this release starts. */
declare const RELEASE: { hash: string; pages: Record<string, string>; files: string[] };

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const worker = self as unknown as {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { scope } = worker.registration;
/** Caches belong to the origin, which may hold several copies of the site. */
const CACHE_PREFIX = `sizewise ${scope} `;
const CACHE = CACHE_PREFIX + RELEASE.hash;
const NETWORK_PATIENCE_MS = 3000;

worker.addEventListener('install', (event) => event.waitUntil(install()));
// There is no skipWaiting: an earlier release is dropped only when no tab is left that may need its files.
worker.addEventListener('activate', (event) => event.waitUntil(activate()));
worker.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).replace(/[?#].*/s, '');
  const file = path.replace(/(^|\/)$/, '$1index.html');
  if (Object.hasOwn(RELEASE.pages, file)) event.respondWith(page(request, file));
  else if (path.startsWith('assets/')) event.respondWith(asset(request));
});

async function install(): Promise<void> {
  const pages = await Promise.all(Object.keys(RELEASE.pages).map(fetchPage));
  const cache = await caches.open(CACHE);
  await cache.addAll(RELEASE.files);
  // The pages go in last: a cache that has one has all that it needs.
  await Promise.all(pages.map(([address, response]) => cache.put(address, response)));
}

async function fetchPage(file: string): Promise<[string, Response]> {
  const response = await fetch(addressOf(file), { cache: 'no-cache' });
  const html = await response.text();
  if (!html.includes(RELEASE.pages[file] ?? '')) throw new Error('The host serves a page of another release.');
  return [addressOf(file), new Response(html, { headers: response.headers })];
}

/** The playground is kept under the scope itself, where the worker of any release looks for it. */
function addressOf(file: string): string {
  return file === 'index.html' ? scope : scope + file;
}

async function activate(): Promise<void> {
  if (!worker.registration.installing) {
    for (const name of await releases()) if (name !== CACHE) await caches.delete(name);
  }
  await worker.clients.claim();
}

/** The names of this site's caches, the latest first. */
async function releases(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX)).reverse();
}

async function page(request: Request, file: string): Promise<Response> {
  const fetching = fetch(request, { cache: 'no-cache' });
  const impatience = new Promise<null>((resolve) => setTimeout(resolve, NETWORK_PATIENCE_MS, null));
  const fresh = await Promise.race([fetching.catch(() => null), impatience]);
  if (fresh && fresh.status < 500) return fresh;
  for (const cacheName of await releases()) {
    const cached = await caches.match(addressOf(file), { cacheName, ignoreVary: true });
    if (cached) return cached;
  }
  return fetching;
}

async function asset(request: Request): Promise<Response> {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}
