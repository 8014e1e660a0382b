import type { Report } from '../checker/report.ts';
import type { Examples } from './live/examples.ts';
import { TAG, WORDS } from './tag.ts';

/** The `detail` of a `sizewise-report` event. */
export interface ReportDetail {
  report: Report;
  source: string;
  /** An exercise is solved, an example marked `fail` has an error, any other has none. */
  passed: boolean;
}

declare global {
  interface HTMLElementTagNameMap {
    'sizewise-example': SizewiseExample;
  }
  interface GlobalEventHandlersEventMap {
    'sizewise-report': CustomEvent<ReportDetail>;
  }
}

/** Until it starts, an example shows the host's own markup through a slot. */
const waiting = new CSSStyleSheet();
waiting.replaceSync(
  ':host{display:block}:host([hidden]),:host([prelude=""]),:host([solution=""]){display:none!important}' +
    'slot{display:block;overflow-x:auto}slot.bare{white-space:pre;font-family:monospace}',
);

let loading: Promise<Examples> | undefined;
let examples: Examples | undefined;

const inView = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) if (isIntersecting) void (target as SizewiseExample).start();
  },
  { rootMargin: '100px' },
);

export class SizewiseExample extends HTMLElement {
  static readonly observedAttributes: readonly string[] = WORDS;

  /** The last report, or null before the first. */
  report: Report | null = null;

  private readonly root = this.attachShadow({ mode: 'open' });
  private readonly original = document.createElement('slot');

  constructor() {
    super();
    this.root.adoptedStyleSheets = [waiting];
    this.root.append(this.original);
  }

  /** Starts the example without waiting for it to scroll into view. */
  async start(): Promise<void> {
    inView.unobserve(this);
    if (this.matches('[ignore], [prelude=""], [solution=""]')) return;
    try {
      // This script's folder is the playground. Through a variable, bundlers leave the URL alone.
      const script = import.meta.url;
      loading ??= import('./live/examples.ts').then(({ Examples }) => new Examples(TAG, new URL('./', script)));
      examples = await loading;
    } catch {
      const notice = document.createElement('p');
      notice.textContent = 'The editor for this example could not be loaded. Reload the page to try again.';
      this.root.replaceChildren(this.original, notice);
      return;
    }
    if (this.isConnected) await examples.start(this, this.root);
  }

  connectedCallback(): void {
    this.original.classList.toggle('bare', !this.querySelector('pre:not([slot])'));
    inView.observe(this);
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
    inView.observe(this);
  }

  private stop(): void {
    inView.unobserve(this);
    examples?.stop(this);
    this.root.replaceChildren(this.original);
  }
}
