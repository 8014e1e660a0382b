import { notify } from './notices.ts';

/** Installs the service worker, and tells the user when it has fetched a later release than this page's. */
export async function workOffline(): Promise<void> {
  const registration = await installOffline('./');
  if (!registration) return;
  const watch = (worker: ServiceWorker | null): void =>
    worker?.addEventListener('statechange', () => {
      if (worker.state === 'installed') void offerNewRelease(registration.scope);
    });
  watch(registration.installing);
  registration.addEventListener('updatefound', () => watch(registration.installing));
  document.addEventListener('visibilitychange', () => {
    if (!document.hidden) registration.update().catch(() => {});
  });
}

/** Without a service worker (plain HTTP, blocked storage) the site works as before, while online. */
export async function installOffline(site: string): Promise<ServiceWorkerRegistration | null> {
  try {
    return import.meta.env.PROD ? await navigator.serviceWorker.register(`${site}service-worker.js`) : null;
  } catch {
    return null;
  }
}

async function offerNewRelease(scope: string): Promise<void> {
  const cacheName = (await caches.keys()).findLast((name) => name.startsWith(`sizewise ${scope} `));
  const script = document.querySelector<HTMLScriptElement>('script[type=module]');
  if (!cacheName || !script || (await caches.match(script.src, { cacheName, ignoreVary: true }))) return;
  notify('release', {
    text: 'A new release of Sizewise is ready. Your draft carries over.',
    action: { label: 'Reload', run: () => location.reload() },
  });
}
