// The stored form of a draft. docs/playground.md specifies it; every version once stored must keep opening.

import type { Program } from '../share/link.ts';

/** What the editor has open. */
export interface Work extends Program {
  title: string;
}

export interface Draft extends Work {
  version: 1;
  /** When it was last edited, in milliseconds since 1970. */
  updated: number;
  /** The page load that edited it last. */
  writer: string;
}

/** No `Date` can show a later time. */
const LATEST_DATE = 8.64e15;

/** Gives `null` for anything but a draft of a known version. */
export function parseDraft(stored: unknown): Draft | null {
  if (typeof stored !== 'object' || stored === null) return null;
  const { version, source, title, updated, writer, prelude, take, safe, lesson } = stored as Record<string, unknown>;
  if (version !== 1 || typeof source !== 'string') return null;
  return {
    version,
    source,
    title: typeof title === 'string' ? title : 'Untitled',
    updated: typeof updated === 'number' && Math.abs(updated) < LATEST_DATE ? updated : 0,
    writer: typeof writer === 'string' ? writer : '',
    prelude: typeof prelude === 'string' ? prelude : undefined,
    take: typeof take === 'number' && Number.isSafeInteger(take) && take >= 0 ? take : undefined,
    safe: safe === true || undefined,
    lesson: typeof lesson === 'string' ? lesson : undefined,
  };
}

export function sameRevision(a: Draft, b: Draft): boolean {
  return a.writer === b.writer && a.updated === b.updated;
}
