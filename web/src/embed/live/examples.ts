import { messageOf } from '../../checker/failure.ts';
import { seenBy, solutionOf } from './chain.ts';
import { Example } from './example.ts';
import { Frame } from './frame.ts';
import { startChecker } from './start-checker.ts';
import { textAt, textIn } from './text.ts';
import { watchPageTheme } from './theme.ts';
import { ExampleView, type Surroundings } from './view.ts';

const RECHECK_PAUSE_MS = 250;

/** The attributes that say what an example's texts are. When one changes, they are read again. */
const TEXT_ATTRIBUTES = ['src', 'prelude', 'persist', 'readonly'];

interface Started {
  frame: Frame;
  view?: ExampleView;
}

/** All the examples of a page: they share one checker, and an edit in one reaches those that continue it. */
export class Examples implements Surroundings {
  readonly checker = startChecker();
  readonly playground: URL;
  private readonly loaded = new WeakMap<Element, { from: string; example: Promise<Example> }>();
  private readonly started = new Map<HTMLElement, Started>();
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
    const current = (): boolean => this.started.get(element) === started;
    try {
      const [example, preludes] = await Promise.all([this.load(element), this.preludesOf(element)]);
      if (current()) started.view = new ExampleView(example, preludes, started.frame, this);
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

  matchThemes(): void {
    for (const { frame } of this.started.values()) frame.matchTheme();
  }

  /** Rechecks the examples whose context has changed, one by one, so that typing never waits behind them all. */
  recheckSoon(): void {
    clearTimeout(this.timer);
    const timer = setTimeout(async () => {
      for (const element of [...this.started.keys()].sort(inPageOrder)) {
        await this.started.get(element)?.view?.recheckIn(this.preludesOf(element));
        if (this.timer !== timer) return;
      }
    }, RECHECK_PAUSE_MS);
    this.timer = timer;
  }

  solutionFor(element: Element): (() => Promise<string>) | null {
    const place = solutionOf(element, this.pageOf(element));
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

  private async preludesOf(element: HTMLElement): Promise<string[]> {
    const examples = await Promise.all([...seenBy(element, this.pageOf(element)), element].map((e) => this.load(e)));
    const texts: string[] = [];
    for (const example of examples) {
      // Several examples of a run may name the same prelude.
      if (example.prelude && !texts.includes(example.prelude)) texts.push(example.prelude);
      if (example.element !== element) texts.push(example.source);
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
    return [...(element.getRootNode() as ParentNode).querySelectorAll<HTMLElement>(this.tag)];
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
