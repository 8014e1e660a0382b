import { parseDraft, sameRevision, type Draft, type Work } from './draft.ts';
import { browserStore, tabStore } from './storage.ts';

const DRAFT_PREFIX = 'sizewise.draft.';
const TAB_KEY = 'sizewise.tab';

export interface Entry {
  /** `null` until the first edit: an untouched example, link or file is no draft yet. */
  id: string | null;
  draft: Draft;
}

export interface DraftEvents {
  /** A draft was saved or deleted. Tells whether storage now holds them all. */
  onStored(allStored: boolean): void;
  /** Another tab changed the open draft, so this tab's version has become a draft of its own, under this name. */
  onFork(title: string): void;
}

export interface SavedEntry extends Entry {
  id: string;
}

/**
 * The drafts in this browser, and the one that this tab has open. Each has its own key, and a tab writes over no
 * revision but the one that it holds: when two tabs part ways, each version becomes a draft of its own.
 */
export class Drafts {
  current: Entry;
  private readonly writer = randomId();
  /** Drafts that storage refused. They last as long as the page. */
  private readonly unstored = new Map<string, Draft>();
  private tabHasCopy = false;

  /** Opens what this tab had open before, or else the latest draft, or else `firstVisit`. */
  constructor(
    firstVisit: Work,
    private readonly events: DraftEvents,
  ) {
    this.current = this.tabEntry() ?? this.list()[0] ?? untouched(firstVisit);
    if (this.current.id !== null) this.keepRevision(true);
    this.rememberInTab();
    addEventListener('storage', ({ key }) => {
      if (key === `${DRAFT_PREFIX}${this.current.id}`) this.keepRevision(false);
    });
  }

  /** Whether leaving the page now would lose text. */
  get atRisk(): boolean {
    return [...this.unstored.keys()].some((id) => id !== this.current.id || !this.tabHasCopy);
  }

  /** The latest first. */
  list(): SavedEntry[] {
    const ids = new Set([...this.storedIds(), ...this.unstored.keys()]);
    const entries = [...ids].flatMap((id) => {
      const draft = this.unstored.get(id) ?? this.stored(id);
      return draft ? [{ id, draft }] : [];
    });
    return entries.sort((a, b) => b.draft.updated - a.draft.updated);
  }

  /** How many entries are damaged or of a later version. They are never written to. */
  countUnreadable(): number {
    return this.storedIds().filter((id) => !this.stored(id)).length;
  }

  open(entry: Entry): void {
    this.current = entry;
    this.rememberInTab();
  }

  save(changes: Partial<Work>): void {
    const { id, draft } = this.current;
    const updated = Math.max(Date.now(), draft.updated + 1);
    const edited = { ...draft, ...changes, updated, writer: this.writer };
    if (id === null || this.mayReplace(id, draft)) this.put(id ?? randomId(), edited);
    else this.fork(randomId(), edited);
  }

  /** Adds the drafts that are not here yet, and writes over none. Gives how many those were. */
  adopt(drafts: Draft[]): number {
    const contentOf = ({ source, prelude, take, safe, lesson }: Draft): string =>
      JSON.stringify([source, prelude, take, safe, lesson]);
    const here = this.list().map(({ draft }) => draft);
    const titles = new Set(here.map(({ title }) => title));
    // A draft that was renamed as it came in is still known by its revision.
    const marksOf = (draft: Draft): string[] =>
      [draft.title, `${draft.writer} ${draft.updated}`].map((mark) => mark + contentOf(draft));
    const known = new Set(here.flatMap(marksOf));
    const fresh = drafts.filter((draft) => !marksOf(draft).some((mark) => known.has(mark)));
    for (const draft of fresh) {
      const title = titles.has(draft.title) ? numbered(draft.title, titles) : draft.title;
      titles.add(title);
      this.store(randomId(), { ...draft, title });
    }
    this.events.onStored(this.unstored.size === 0);
    return fresh.length;
  }

  remove(id: string): void {
    browserStore.remove(DRAFT_PREFIX + id);
    this.unstored.delete(id);
    if (id === this.current.id) this.open({ ...this.current, id: null });
    // The room that this made may be enough for the rest.
    for (const [waiting, draft] of this.unstored) this.store(waiting, draft);
    this.events.onStored(this.unstored.size === 0);
  }

  private mayReplace(id: string, held: Draft): boolean {
    const entry = browserStore.read(DRAFT_PREFIX + id);
    const stored = parseDraft(entry);
    if (!stored) return entry === undefined;
    return sameRevision(stored, held) || (stored.writer === held.writer && stored.updated < held.updated);
  }

  /** Makes sure that the revision which this tab holds is stored, unless its own writer has gone on from it. */
  private keepRevision(starting: boolean): void {
    const { id, draft } = this.current;
    if (id === null) return;
    const stored = this.stored(id);
    if (stored?.writer === draft.writer && stored.updated >= draft.updated) {
      if (starting) this.current = { id, draft: stored };
    } else if (!this.mayReplace(id, draft)) {
      // Named after the revision, so that all tabs which hold it make the same copy.
      this.fork(`${draft.writer}-${draft.updated}`, draft);
    } else if (starting) {
      this.put(id, draft);
    }
  }

  private fork(id: string, draft: Draft): void {
    const others = this.list().filter((entry) => entry.id !== id);
    const title = numbered(draft.title, new Set(others.map((other) => other.draft.title)));
    this.put(id, { ...draft, title });
    this.events.onFork(title);
  }

  private put(id: string, draft: Draft): void {
    if (this.current.id !== null) this.unstored.delete(this.current.id);
    this.store(id, draft);
    this.open({ id, draft });
    this.events.onStored(this.unstored.size === 0);
  }

  private store(id: string, draft: Draft): void {
    if (browserStore.write(DRAFT_PREFIX + id, draft)) this.unstored.delete(id);
    else this.unstored.set(id, draft);
  }

  private rememberInTab(): void {
    this.tabHasCopy = tabStore.write(TAB_KEY, this.current);
    if (!this.tabHasCopy && !tabStore.write(TAB_KEY, { id: this.current.id })) tabStore.remove(TAB_KEY);
  }

  private tabEntry(): Entry | null {
    const record = tabStore.read(TAB_KEY);
    const id = typeof record?.id === 'string' ? record.id : null;
    const draft = parseDraft(record?.draft) ?? (id === null ? null : this.stored(id));
    return draft && { id, draft };
  }

  private stored(id: string): Draft | null {
    return parseDraft(browserStore.read(DRAFT_PREFIX + id));
  }

  private storedIds(): string[] {
    const keys = browserStore.keys().filter((key) => key.startsWith(DRAFT_PREFIX));
    return keys.map((key) => key.slice(DRAFT_PREFIX.length));
  }
}

export function untouched(work: Work): Entry {
  return { id: null, draft: { ...work, version: 1, updated: 0, writer: '' } };
}

/** "Week 3 (2)", or the first such name that is not taken. */
function numbered(title: string, taken: Set<string>): string {
  const stem = title.replace(/ \(\d+\)$/, '');
  for (let number = 2; ; number++) {
    const name = `${stem} (${number})`;
    if (name !== title && !taken.has(name)) return name;
  }
}

function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('');
}
