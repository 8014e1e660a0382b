import { notify } from './notices.ts';

/** Installs the service worker, and tells the user when it has fetched a later release than this page's. */
export async function workOffline(): Promise<void> {
  // Without a service worker (plain HTTP, blocked storage) the page works as before, while online.
  const registration = await register().catch(() => null);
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

async function register(): Promise<ServiceWorkerRegistration | null> {
  return import.meta.env.PROD ? navigator.serviceWorker.register('./service-worker.js') : null;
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
