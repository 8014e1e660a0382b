// The file that holds all drafts. docs/playground.md specifies it; every version once exported must keep importing.

import { parseDraft, type Draft } from './draft.ts';

const FORMAT = 'sizewise-drafts';

/** Several times what a browser lets a site store. */
export const LARGEST_BACKUP = 64 * 2 ** 20;

export interface Backup {
  drafts: Draft[];
  /** The lessons whose exercise is solved. */
  solved: string[];
}

export function writeBackup({ drafts, solved }: Backup): string {
  return `${JSON.stringify({ format: FORMAT, version: 1, drafts, solved }, null, 2)}\n`;
}

/** Throws an error that is worded for the user. `unreadable` counts the drafts that are damaged or of a later version. */
export function readBackup(bytes: Uint8Array): Backup & { unreadable: number } {
  const { format, version, drafts, solved } = parse(bytes);
  if (format === FORMAT && typeof version === 'number' && version > 1) {
    throw new Error('It was exported by a newer version of Sizewise.');
  }
  if (format !== FORMAT || version !== 1 || !Array.isArray(drafts)) throw new Error('It is not an export of drafts.');
  const readable = drafts.flatMap((draft) => parseDraft(draft) ?? []);
  const lessons = Array.isArray(solved) ? solved.filter((id) => typeof id === 'string') : [];
  return { drafts: readable, solved: lessons, unreadable: drafts.length - readable.length };
}

function parse(bytes: Uint8Array): Record<string, unknown> {
  // An editor may have saved it again, as UTF-16 with a byte-order mark.
  const encoding = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0] ?? 0] ?? 'utf-8';
  try {
    return JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes)) ?? {};
  } catch {
    throw new Error('It is cut off or damaged, or is not an export of drafts.');
  }
}
