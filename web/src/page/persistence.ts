// A browser may clear a site's storage: Safari after a week without a visit, any of them when space is short.

import { changeSettings, settings } from './settings.ts';

/** Firefox asks the user, who should not meet the question at every visit. */
const PAUSE_BETWEEN_REQUESTS_MS = 24 * 60 * 60 * 1000;

/** Asks the browser to keep the drafts for good, now that there is one. */
export function wantPersistence(): void {
  if (Date.now() - settings().persistenceAsked > PAUSE_BETWEEN_REQUESTS_MS) void askForPersistence();
}

export async function askForPersistence(): Promise<void> {
  changeSettings({ persistenceAsked: Date.now() });
  // There is no `navigator.storage` over plain HTTP.
  await navigator.storage?.persist().catch(() => false);
}

export async function isPersistent(): Promise<boolean> {
  return (await navigator.storage?.persisted().catch(() => false)) ?? false;
}
