// The address bar and the browser's history. Each program that is opened gets an entry, which Back returns to.

import { parseDraft } from './draft.ts';
import type { Entry, SavedEntry } from './drafts.ts';

/** How a program came to be opened. */
export interface Arrival {
  /** The address bar led to it, so the history has its entry already. */
  addressed?: boolean;
  /** Its name in the gallery. */
  example?: string;
}

/** Gives a program that has just been opened its entry in the history. */
export function recordArrival(entry: Entry, { addressed, example }: Arrival): void {
  if (addressed) write('replaceState', entry, location.search + location.hash);
  else write('pushState', entry, example === undefined ? queryOf(entry) : query('example', example));
}

/** Once edited, an example or a link is a draft, and its old address would lead a reload away from that. */
export function recordDraft(entry: Entry): void {
  const recorded = history.state?.id === entry.id && location.search + location.hash === queryOf(entry);
  if (!recorded) write('replaceState', entry, queryOf(entry));
}

/** Makes the address say what the page has opened by itself. */
export function recordStart(entry: Entry): void {
  write('replaceState', entry, queryOf(entry));
}

/** What this entry of the history held, unless its address says that, or its draft is deleted. */
export function recalled(drafts: SavedEntry[]): Entry | null {
  const draft = parseDraft(history.state?.draft);
  return drafts.find(({ id }) => id === history.state?.id) ?? (draft && { id: null, draft });
}

function queryOf({ draft: { lesson } }: Entry): string {
  return lesson === undefined ? '' : query('lesson', lesson);
}

function query(name: string, value: string): string {
  return `?${name}=${encodeURIComponent(value)}`;
}

function write(method: 'pushState' | 'replaceState', { id, draft }: Entry, address: string): void {
  try {
    history[method](id === null && address === '' ? { draft } : { id }, '', location.pathname + address);
  } catch {
    // Browsers limit how large entries are and how often they change. The program is open all the same.
  }
}
