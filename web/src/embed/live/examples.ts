import { Checker } from '../../checker/client.ts';
import { messageOf } from '../../checker/failure.ts';
import { HIDDEN } from '../tag.ts';
import { companionOf, seenBy } from './chain.ts';
import { keepOnDeckPage, withoutCopies } from './deck.ts';
import type { Earlier } from './earlier.ts';
import { createWorker, load, segmented } from './engine.ts';
import { Example } from './example.ts';
import { Frame } from './frame.ts';
import { Printouts } from './printouts.ts';
import { textAt, textIn } from './text.ts';
import { watchPageTheme } from './theme.ts';
import { ExampleView, type Surroundings } from './view.ts';

const RECHECK_PAUSE_MS = 250;

/** Shorter than the playground's: while one example hangs the worker, the others wait. */
const PATIENCE_MS = 6000;

/** The attributes that say what an example's texts are. When one changes, they are read again. */
const TEXT_ATTRIBUTES = ['src', 'prelude', 'persist', 'readonly'];

interface Started {
  frame: Frame;
  view?: ExampleView;
}

/** All the examples of a page: they share one checker, and an edit in one reaches those that continue it. */
export class Examples implements Surroundings {
  readonly checker = new Checker({ createWorker, load, segmented, patienceMs: PATIENCE_MS });
  readonly playground: URL;
  private readonly loaded = new WeakMap<Element, { from: string; example: Promise<Example> }>();
  private readonly started = new Map<HTMLElement, Started>();
  private readonly printouts = new Printouts(this.checker);
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly tag: string,
    scriptFolder: URL,
  ) {
    this.playground = namedPlayground() ?? scriptFolder;
    watchPageTheme(() => this.matchThemes());
    addEventListener('storage', ({ key }) => void this.followStorage(key));
  }

  async start(element: HTMLElement, root: ShadowRoot): Promise<void> {
    if (this.started.has(element)) return;
    const started: Started = { frame: new Frame(element, root) };
    this.started.set(element, started);
    keepOnDeckPage(element);
    const current = (): boolean => this.started.get(element) === started;
    try {
      const [example, earlier] = await Promise.all([this.load(element), this.earlierThan(element)]);
      if (current()) started.view = new ExampleView(example, earlier, started.frame, this);
      this.recheckSoon();
    } catch (failure) {
      if (!current()) return;
      started.frame.showFailure(messageOf(failure), () => {
        this.stop(element);
        void this.start(element, root);
      });
    }
  }

  /** Frees the example's editor and session. The reader's text stays, in case it starts again. */
  stop(element: HTMLElement): void {
    this.started.get(element)?.view?.destroy();
    this.started.delete(element);
    this.recheckSoon();
  }

  /** Brings a line of another example into view, with the cursor on it. */
  async goTo(element: HTMLElement, line: number): Promise<void> {
    element.scrollIntoView({ block: 'center' });
    if (element.shadowRoot) await this.start(element, element.shadowRoot);
    this.started.get(element)?.view?.goTo(line);
  }

  matchThemes(): void {
    for (const { frame } of this.started.values()) frame.matchTheme();
  }

  /**
   * Rechecks the examples whose context has changed, one by one, so that typing never waits behind them all. Those
   * that have not started come last, for the sake of printing.
   */
  recheckSoon(): void {
    clearTimeout(this.timer);
    const timer = setTimeout(async () => {
      for (const element of [...this.started.keys()].sort(inPageOrder)) {
        await this.started.get(element)?.view?.recheckIn(this.earlierThan(element));
        if (this.timer !== timer) return;
      }
      for (const element of document.querySelectorAll<HTMLElement>(`${this.tag}:not([ignore], ${HIDDEN})`)) {
        const isWanted = (): boolean => !this.started.has(element);
        if (isWanted()) await this.printouts.update(this.load(element), this.earlierThan(element), isWanted);
        if (this.timer !== timer) return;
      }
    }, RECHECK_PAUSE_MS);
    this.timer = timer;
  }

  companion(element: Element, word: 'solution' | 'goals'): (() => Promise<string>) | null {
    const place = companionOf(element, this.pageOf(element), word);
    return place === null
      ? null
      : async () => (typeof place === 'string' ? textAt(place, this.checker) : textIn(place));
  }

  /** An example that has no editor yet may be loaded all the same, for the sake of a later one. */
  private async followStorage(key: string | null): Promise<void> {
    for (const element of document.querySelectorAll<HTMLElement>(`${this.tag}[persist]`)) {
      const example = await this.loaded.get(element)?.example.catch(() => null);
      example?.follow(key);
      this.started.get(element)?.view?.showSource();
    }
    this.recheckSoon();
  }

  private async earlierThan(element: HTMLElement): Promise<Earlier[]> {
    const examples = await Promise.all([...seenBy(element, this.pageOf(element)), element].map((e) => this.load(e)));
    const texts: Earlier[] = [];
    for (const { prelude, source, original, element: holder } of examples) {
      // Several examples of a run may name the same prelude.
      if (prelude && !texts.some(({ source }) => source === prelude)) {
        texts.push({ source: prelude, original: prelude, element: null });
      }
      if (holder !== element) texts.push({ source, original, element: holder.matches(HIDDEN) ? null : holder });
    }
    return texts;
  }

  private load(element: HTMLElement): Promise<Example> {
    const from = JSON.stringify(TEXT_ATTRIBUTES.map((name) => element.getAttribute(name)));
    const known = this.loaded.get(element);
    if (known?.from === from) return known.example;
    const example = Example.load(element, this.checker);
    this.loaded.set(element, { from, example });
    example.catch(() => this.loaded.delete(element));
    return example;
  }

  private pageOf(element: Element): HTMLElement[] {
    return withoutCopies([...(element.getRootNode() as ParentNode).querySelectorAll<HTMLElement>(this.tag)], element);
  }
}

function inPageOrder(a: Element, b: Element): number {
  return a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}

/** A site that bundles the script, and so has no playground beside it, names one. */
function namedPlayground(): URL | null {
  const named = document.querySelector<HTMLMetaElement>('meta[name=sizewise-playground]')?.content;
  const url = named && URL.canParse(named, document.baseURI) ? new URL(named, document.baseURI) : null;
  return url && /^https?:$/.test(url.protocol) ? url : null;
}
