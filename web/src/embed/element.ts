import type { Marking } from '../checker/marking.ts';
import type { Report } from '../checker/report.ts';
import type { Examples } from './live/examples.ts';
import { DECK_PAGE, HIDDEN, TAG, WORDS } from './tag.ts';

/** The `detail` of a `sizewise-report` event. */
export interface ReportDetail {
  report: Report;
  source: string;
  /** An exercise is solved, an example marked `fail` has an error, any other has none. */
  passed: boolean;
  /** How an exercise fares, goal by goal. */
  marking?: Marking;
}

declare global {
  interface HTMLElementTagNameMap {
    'sizewise-example': SizewiseExample;
  }
  interface GlobalEventHandlersEventMap {
    'sizewise-report': CustomEvent<ReportDetail>;
  }
}

/** Until it starts, an example shows the host's own markup through a slot. On paper it says what it is meant as. */
const WAITING = `:host{display:block}
:host(:is([hidden],${HIDDEN})){display:none!important}
slot{display:block;overflow-x:auto}
slot.bare{white-space:pre;font-family:monospace}
@media print{
slot{overflow:visible}
slot.bare{white-space:pre-wrap}
slot::after{display:block;margin-bottom:1em;font:italic .9em sans-serif}
:host([exercise]) slot::after{content:"An exercise: this program is not finished."}
:host([fail]) slot::after{content:"Expected to fail: this program has an error."}
}`;

let waiting: CSSStyleSheet | undefined;
let inView: IntersectionObserver | undefined;
let loading: Promise<Examples> | undefined;
let examples: Examples | undefined;

function startWhenSeen(example: SizewiseExample): void {
  inView ??= new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) if (isIntersecting) void (target as SizewiseExample).start();
    },
    { rootMargin: '100px' },
  );
  if (example.closest(DECK_PAGE)) void example.start();
  else inView.observe(example);
}

async function load(): Promise<Examples> {
  // This script's folder is the playground. Through a variable, bundlers leave the URL alone.
  const script = import.meta.url || location.href;
  loading ??= import('./live/examples.ts').then(({ Examples }) => new Examples(TAG, new URL('./', script)));
  return (examples = await loading);
}

/** Printing cannot be made to wait. This readies the results for a second try, if no example has started yet. */
export function prepareForPrint(): void {
  if (!document.querySelector(TAG)) return;
  load().then(
    (all) => all.recheckSoon(),
    () => {},
  );
}

/** A server has no elements, but may import the class. */
const Base = globalThis.HTMLElement ?? Object;

export class SizewiseExample extends Base {
  static readonly observedAttributes: readonly string[] = WORDS;

  /** The last report, or null before the first. */
  report: Report | null = null;

  private readonly root = this.attachShadow({ mode: 'open' });
  private readonly original = document.createElement('slot');

  constructor() {
    super();
    if (!waiting) (waiting = new CSSStyleSheet()).replaceSync(WAITING);
    this.root.adoptedStyleSheets = [waiting];
    this.root.append(this.original);
  }

  /** Starts the example without waiting for it to scroll into view. */
  async start(): Promise<void> {
    inView?.unobserve(this);
    if (this.matches(`[ignore], ${HIDDEN}`)) return;
    try {
      await load();
    } catch {
      const notice = document.createElement('p');
      notice.textContent = 'The editor for this example could not be loaded. Reload the page to try again.';
      this.root.replaceChildren(this.original, notice);
      return;
    }
    if (this.isConnected) await examples?.start(this, this.root);
  }

  connectedCallback(): void {
    this.original.classList.toggle('bare', !this.querySelector('pre:not([slot])'));
    startWhenSeen(this);
    examples?.recheckSoon();
  }

  disconnectedCallback(): void {
    // An example that is only being moved is connected again by then, and keeps its editor.
    queueMicrotask(() => {
      if (!this.isConnected) this.stop();
    });
  }

  attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    if (before === after || !examples || !this.isConnected) return;
    if (name === 'theme') return examples.matchThemes();
    this.stop();
    startWhenSeen(this);
  }

  private stop(): void {
    inView?.unobserve(this);
    examples?.stop(this);
    this.root.replaceChildren(this.original);
  }
}
