import type { Checker } from '../../checker/client.ts';
import type { Options } from '../../checker/report.ts';
import type { HintLevel } from '../../editor/hints.ts';
import { checksum } from '../../share/packing.ts';
import { pageOf } from './address.ts';
import type { Earlier } from './earlier.ts';
import { KeptEdits } from './edits.ts';
import { hasStrayTag, textAt, textIn } from './text.ts';

const STRAY_TAG = 'Part of this program was read as an HTML tag. In the page’s source, write `<` as `&lt;`.';

/** An example's texts. Later examples need them whether or not it has an editor yet. */
export class Example {
  /** The reader's text. */
  source: string;
  private readonly kept: KeptEdits | null;

  private constructor(
    readonly element: HTMLElement,
    /** The author's text. */
    readonly original: string,
    /** The example's own hidden prelude. */
    readonly prelude: string | null,
  ) {
    this.kept =
      this.has('persist') && !this.has('readonly') ? new KeptEdits(pageOf(element), this.storedName(), original) : null;
    this.source = this.kept?.load() ?? original;
  }

  /** Rejects with a message for the reader if a file cannot be read. */
  static async load(element: HTMLElement, checker: Checker): Promise<Example> {
    const [src, prelude] = [element.getAttribute('src'), element.getAttribute('prelude')];
    const slotted = element.querySelector(':scope > [slot=prelude]');
    const texts = await Promise.all([
      src === null ? textIn(element) : textAt(src, checker),
      prelude ? textAt(prelude, checker) : slotted && textIn(slotted),
    ]);
    return new Example(element, ...texts);
  }

  has(word: string): boolean {
    return this.element.hasAttribute(word);
  }

  get edited(): boolean {
    return this.source !== this.original;
  }

  get take(): number | undefined {
    const take = this.element.getAttribute('take')?.trim() ?? '';
    return /^\d{1,9}$/.test(take) ? Number(take) : undefined;
  }

  optionsAfter(earlier: Earlier[]): Options {
    const { take } = this;
    const preludes = earlier.map(({ source }) => source);
    return { preludes, safe: this.has('safe'), ...(take !== undefined && { take }) };
  }

  get hints(): HintLevel {
    const level = this.element.getAttribute('hints');
    return level === 'none' || level === 'all' ? level : 'sizes';
  }

  get notices(): string[] {
    const badTake = this.has('take') && this.take === undefined;
    return [
      badTake && `\`take\` must be a whole number, not \`${this.element.getAttribute('take') || ' '}\`. It is ignored.`,
      !this.has('src') && hasStrayTag(this.element) && STRAY_TAG,
      this.kept?.notice,
    ].filter((notice) => typeof notice === 'string');
  }

  /** A text that the reader kept under this name, but perhaps on another page. */
  get offered(): string | null {
    return this.edited ? null : (this.kept?.offered ?? null);
  }

  edit(source: string): void {
    if (source === this.source) return;
    this.source = source;
    this.kept?.save(source);
  }

  /** Takes over what another tab has stored under `key`, so that neither overwrites the other's work unseen. */
  follow(key: string | null): void {
    if (this.kept?.key === key) this.source = this.kept.load();
  }

  /** Without a name, edits belong to the author's text, so that they stay with it when examples are moved. */
  private storedName(): string {
    const name = this.element.getAttribute('persist') || this.element.id;
    if (name) return name;
    const written = (element: Element): string => element.getAttribute('src') ?? textIn(element);
    const own = written(this.element);
    const twins = [...document.querySelectorAll(`${this.element.localName}[persist]`)].filter(
      (other) => written(other) === own,
    );
    return `${checksum(own)}-${twins.indexOf(this.element) + 1}`;
  }
}
