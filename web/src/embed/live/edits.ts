// A reader's edits in localStorage. docs/embedding.md gives the format; what was once stored must keep opening.

import { checksum } from '../../share/packing.ts';
import type { Page } from './address.ts';

const VERSION = 1;
const PREFIX = 'sizewise-embed:';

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
  /** An edit that `load` found under another key, and that was made to another text than this example's. */
  offered: string | null = null;
  private readonly originalSum: string;

  constructor(
    private readonly page: Page,
    private readonly name: string,
    private readonly original: string,
  ) {
    this.key = this.keyAt(page.query);
    this.originalSum = checksum(original);
  }

  /** The reader's text, or else the author's. */
  load(): string {
    this.notice = this.offered = null;
    try {
      const raw = localStorage.getItem(this.key);
      return (raw === null ? this.borrow() : this.open(raw)) ?? this.original;
    } catch {
      // The reader hears of blocked storage at the first edit.
      return this.original;
    }
  }

  save(source: string): void {
    if (this.notice === UNREADABLE) return;
    try {
      const stored: Stored = { version: VERSION, original: this.originalSum, source };
      // After a reset, an entry of its own keeps the page from borrowing again.
      if (source === this.original && this.others().length === 0) localStorage.removeItem(this.key);
      else localStorage.setItem(this.key, JSON.stringify(stored));
      this.notice = this.offered = null;
      askToKeepStorage();
    } catch {
      this.notice = source === this.original ? null : NOT_KEPT;
    }
  }

  private open(raw: string): string | undefined {
    const stored = parse(raw);
    if (stored && !isEdit(stored)) return undefined;
    if (!stored) this.notice = UNREADABLE;
    else if (stored.original !== this.originalSum) this.notice = OUTDATED;
    return stored?.source;
  }

  /** Another key's edit is only ever read. It opens by itself if it was made to this very text. */
  private borrow(): string | undefined {
    const others = this.others();
    const same = others.find(({ original }) => original === this.originalSum);
    if (!same) this.offered = others[0]?.source ?? null;
    return same?.source;
  }

  /** The edits that may be this example's: that of the bare path, and in a frame those of its other versions. */
  private others(): Stored[] {
    const isVersion = (key: string): boolean =>
      key.startsWith(`${PREFIX}${this.page.path}?frame=`) && key.endsWith(`#${this.name}`);
    const keys = [this.keyAt(''), ...(isVersion(this.key) ? Object.keys(localStorage).filter(isVersion) : [])];
    const entries = keys.filter((key) => key !== this.key).map((key) => parse(localStorage.getItem(key) ?? ''));
    return entries.filter((stored) => stored !== null).filter(isEdit);
  }

  private keyAt(query: string): string {
    return `${PREFIX}${this.page.path}${query && `?${query}`}#${this.name}`;
  }
}

function isEdit({ original, source }: Stored): boolean {
  return checksum(source) !== original;
}

let hasAsked = false;

/** Safari may clear a site's storage after a week without a visit. Firefox would show a prompt for the request. */
function askToKeepStorage(): void {
  if (hasAsked || navigator.userAgent.includes('Firefox/')) return;
  hasAsked = true;
  navigator.storage?.persist?.().catch(() => {});
}

function parse(raw: string): Stored | null {
  try {
    const stored = JSON.parse(raw) as Stored;
    return stored.version === VERSION && typeof stored.source === 'string' ? stored : null;
  } catch {
    return null;
  }
}
