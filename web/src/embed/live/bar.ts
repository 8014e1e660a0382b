import type { Definition } from '../../checker/report.ts';
import { button, h, prose, show } from '../../views/dom.ts';
import { mark } from '../../views/marks.ts';
import type { Outcome } from './outcome.ts';

/** A check that ends sooner than this shows no progress, so that typing does not flicker. */
const SLOW_CHECK_MS = 600;

/** The line under the editor: how the example stands, then its controls. */
export class Bar {
  readonly element: HTMLElement;
  private readonly status = h('span', { class: 'sw-embed-status', role: 'status', 'aria-live': 'off' }, 'Checking…');
  private readonly certified = h('span', { class: 'sw-embed-certified', hidden: true });
  private readonly stop: HTMLElement;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private shown = '';

  constructor(controls: HTMLElement[], stop: () => void) {
    this.stop = button({ hidden: true }, stop, 'Stop');
    const all = h('span', { class: 'sw-embed-controls' }, this.stop, ...controls);
    this.element = h('div', { class: 'sw-embed-bar' }, this.status, this.certified, all);
  }

  /** Only the example that the reader works in speaks up, however many are rechecked. */
  announce(aloud: boolean): void {
    this.status.setAttribute('aria-live', aloud ? 'polite' : 'off');
  }

  checking(stoppable: () => boolean): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.say('Checking…');
      this.stop.hidden = !stoppable();
      if (this.stop.hidden) this.checking(stoppable);
    }, SLOW_CHECK_MS);
  }

  finish(outcome: Outcome | null): void {
    clearTimeout(this.timer);
    this.stop.hidden = true;
    this.say(outcome?.text ?? 'Not checked', outcome?.mark);
  }

  /** Says how much the kernel has accepted, once it has seen all that is total. "Why" has its reasons. */
  certify(definitions: Definition[]): void {
    const outside = definitions.filter(({ uncertified }) => uncertified);
    const count = definitions.filter(({ certified }) => certified).length;
    const isKnown = definitions.length > 0 && count + outside.length === definitions.length;
    this.certified.hidden = !isKnown;
    this.certified.textContent = outside.length === 0 ? 'certified' : `${count} of ${definitions.length} certified`;
    this.certified.title = outside[0]
      ? `${outside[0].name}: ${outside[0].uncertified?.reason.replaceAll('`', '')}`
      : 'A small kernel has checked every definition again.';
  }

  private say(text: string, verdict?: Outcome['mark']): void {
    if (this.shown === `${verdict} ${text}`) return;
    this.shown = `${verdict} ${text}`;
    const sign = verdict && mark(verdict);
    sign?.setAttribute('aria-hidden', 'true');
    show(this.status, sign, h('span', {}, prose(text)));
  }
}

/** A button that folds and unfolds a panel. `opened` fills the panel. */
export function disclosure(label: string, panel: HTMLElement, opened: () => void): HTMLElement {
  panel.hidden = true;
  const toggle = (): void => {
    panel.hidden = !panel.hidden;
    control.setAttribute('aria-expanded', String(!panel.hidden));
    if (!panel.hidden) opened();
  };
  const control = button({ 'aria-expanded': 'false' }, toggle, label);
  return control;
}
