// A reader's edits in localStorage. docs/embedding.md gives the format; what was once stored must keep opening.

import { checksum } from '../../share/packing.ts';

const VERSION = 1;

interface Stored {
  version: number;
  /** The checksum of the author's text that was edited. */
  original: string;
  source: string;
}

const NOT_KEPT = 'Your edits cannot be kept: this browser’s storage is blocked or full. Copy them before you leave.';
const UNREADABLE =
  'Your earlier edits are damaged, or were saved by a newer version. They are left as they are, so new ones are not kept.';
const OUTDATED = 'The author has changed this example since you edited it. Reset shows the new text.';

export class KeptEdits {
  readonly key: string;
  /** What the reader should know about the last `load` or `save`. */
  notice: string | null = null;
  private readonly originalSum: string;

  constructor(
    name: string,
    private readonly original: string,
  ) {
    this.key = `sizewise-embed:${location.pathname.replace(/index\.html$/, '')}#${name}`;
    this.originalSum = checksum(original);
  }

  /** The reader's text, or else the author's. */
  load(): string {
    this.notice = null;
    let raw: string | null;
    try {
      raw = localStorage.getItem(this.key);
    } catch {
      // The reader hears of blocked storage at the first edit.
      return this.original;
    }
    if (raw === null) return this.original;
    const stored = parse(raw);
    if (!stored) this.notice = UNREADABLE;
    else if (stored.original !== this.originalSum) this.notice = OUTDATED;
    return stored?.source ?? this.original;
  }

  save(source: string): void {
    if (this.notice === UNREADABLE) return;
    try {
      const stored: Stored = { version: VERSION, original: this.originalSum, source };
      if (source === this.original) localStorage.removeItem(this.key);
      else localStorage.setItem(this.key, JSON.stringify(stored));
      this.notice = null;
    } catch {
      this.notice = source === this.original ? null : NOT_KEPT;
    }
  }
}

function parse(raw: string): Stored | null {
  try {
    const stored = JSON.parse(raw) as Stored;
    return stored.version === VERSION && typeof stored.source === 'string' ? stored : null;
  } catch {
    return null;
  }
}
