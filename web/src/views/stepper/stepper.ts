// Steps through a trace: a stream element by element, and any other value call by call.

import type { Trace, TracedCall, TraceSubject } from '../../checker/report.ts';
import { button, h, prose, show } from '../dom.ts';
import type { RunActions } from '../running.ts';
import { arcs } from './arcs.ts';
import { spotlight } from './spotlight.ts';
import rules from './stepper.css?inline';
import { adopt } from './styles.ts';
import { CallTree } from './tree.ts';
import { describeCall, describeElement } from './words.ts';

const CALLS_PER_PIECE = 50;
const ELEMENTS_PER_PIECE = 10;
const PLAY_MS = 700;

/** Where the stepper stands. In a stream, a step is an element and `call` counts within it. */
interface Place {
  step: number;
  call: number;
}

export class Stepper {
  readonly element: HTMLElement;
  private readonly back = button({}, () => this.byHand(-1), 'Back');
  private readonly play = button({ class: 'sw-button sw-play' }, () => this.togglePlay(), 'Play');
  private readonly forward = button({}, () => this.byHand(1), 'Forward');
  private readonly slider = h('input', { type: 'range', min: 0, value: 0, 'aria-label': 'Step' });
  private readonly counter = h('span', { class: 'sw-muted sw-counter' });
  private readonly row = h('div', { class: 'sw-elements', role: 'group', 'aria-label': 'Elements', tabindex: 0 });
  private readonly tree = new CallTree((call) => this.choose(call));
  private readonly status = h('div', { class: 'sw-step-status', role: 'status' }, 'Running…');
  private readonly clause = button({}, () => this.showClause(), 'Go to the clause');
  private readonly ending = h('p', { class: 'sw-note sw-muted' });
  private readonly transcript = h('ol', { start: 0 });
  private trace: Trace | null = null;
  private elements = ELEMENTS_PER_PIECE;
  private place: Place = { step: 0, call: 0 };
  private current: TracedCall | undefined;
  private moves = 0;
  private timer: ReturnType<typeof setTimeout> | null = null;

  constructor(
    private readonly subject: TraceSubject,
    name: string,
    private readonly actions: RunActions,
  ) {
    adopt(actions.view.root, rules);
    const attributes = { class: 'sw-stepper', role: 'group', 'aria-label': `Steps of ${name}`, tabindex: -1 };
    this.element = h('div', attributes, this.status);
    this.element.addEventListener('keydown', (event) => this.key(event));
    this.slider.addEventListener('input', () => this.byHand(this.slider.valueAsNumber - this.place.step));
  }

  /** One that opens again after an edit leaves the focus and the editor alone. */
  async start(byUser: boolean): Promise<void> {
    const trace = await this.fetch(0);
    if (!trace) return;
    const controls = h(
      'div',
      { class: 'sw-step-controls' },
      this.back,
      this.play,
      this.forward,
      this.slider,
      this.counter,
    );
    const text = h('details', {}, h('summary', {}, 'All elements as text'), this.transcript);
    const parts = trace.elements ? [this.row, this.tree.element] : [this.tree.element];
    show(this.element, controls, ...parts, this.status, this.clause, this.ending, trace.elements && text);
    if (byUser) this.element.focus({ preventScroll: true });
    await this.go({ step: 0, call: 0 }, byUser);
    if (byUser) this.element.scrollIntoView({ block: 'nearest' });
  }

  close(): void {
    this.pause();
    this.moves++;
    spotlight(this.actions.view, null);
  }

  private get steps(): number {
    return this.trace?.elements?.length ?? this.trace?.callCount ?? 0;
  }

  private get canGoOn(): boolean {
    return this.place.step + 1 < this.steps || this.trace?.goesOn === true;
  }

  private key(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const inCalls = (by: number) => () => (this.trace?.elements ? this.withinElement(by) : this.byHand(by));
    const isOnControl = event.target instanceof Element && event.target.matches('button, summary');
    const action = {
      ArrowLeft: () => this.byHand(-1),
      ArrowRight: () => this.byHand(1),
      ArrowUp: inCalls(-1),
      ArrowDown: inCalls(1),
      Home: () => this.byHand(-this.place.step),
      End: () => this.byHand(this.steps - 1 - this.place.step),
      ' ': isOnControl ? undefined : () => this.togglePlay(),
    }[event.key];
    if (!action) return;
    // A slide show around an embed has its own use for these keys.
    event.stopPropagation();
    event.preventDefault();
    action();
  }

  private byHand(by: number): void {
    this.pause();
    void this.go({ step: this.place.step + by, call: 0 });
  }

  private withinElement(by: number): void {
    this.pause();
    void this.go({ ...this.place, call: this.place.call + by });
  }

  private choose(call: number): void {
    const element = this.trace?.elements?.[this.place.step];
    if (element) this.withinElement(call - element.firstCall - this.place.call);
    else this.byHand(call - this.place.step);
  }

  private togglePlay(): void {
    if (this.timer !== null) return this.pause();
    this.play.textContent = 'Pause';
    void this.playFrom(this.place.step + 1 < this.steps ? this.place.step + 1 : 0);
  }

  /** Plays to the last step that has been fetched. */
  private async playFrom(step: number): Promise<void> {
    this.timer = setTimeout(() => void this.playFrom(step + 1), PLAY_MS);
    if (step + 1 >= this.steps || !this.element.isConnected) this.pause();
    if (this.element.isConnected) await this.go({ step, call: 0 });
  }

  private pause(): void {
    clearTimeout(this.timer ?? undefined);
    this.timer = null;
    this.play.textContent = 'Play';
  }

  private async go(wanted: Place, marksClause: boolean = true): Promise<void> {
    const move = ++this.moves;
    const within = (value: number, count: number): number => Math.max(Math.min(value, count - 1), 0);
    if (wanted.step >= this.steps && this.trace?.goesOn) {
      this.elements = this.steps + ELEMENTS_PER_PIECE;
      if (!(await this.fetch(0)) || move !== this.moves) return;
    }
    const step = within(wanted.step, this.steps);
    const element = this.trace?.elements?.[step];
    const place = (this.place = { step, call: within(wanted.call, element?.callCount ?? 0) });
    const [start, end] = element ? [element.firstCall, element.firstCall + element.callCount] : [0, this.steps];
    const call = element ? start + place.call : step;
    const first = call - ((call - start) % CALLS_PER_PIECE);
    const trace = this.trace?.first === first ? this.trace : await this.fetch(first);
    if (!trace || move !== this.moves) return;
    const calls = trace.calls.slice(0, end - first);
    this.current = calls[call - first];
    this.tree.fill(calls, first);
    this.tree.select(call);
    this.draw(trace);
    if (marksClause) spotlight(this.actions.view, this.current?.clause ?? null);
  }

  private async fetch(first: number): Promise<Trace | null> {
    const { subject, elements } = this;
    const trace = await this.actions.ask('trace', { subject, elements, first, count: CALLS_PER_PIECE });
    if (trace) return (this.trace = trace);
    this.pause();
    show(this.status, this.trace ? 'The text has changed, so this trace cannot go on.' : 'This has no steps to show.');
    return null;
  }

  private draw({ elements, summary, goesOn }: Trace): void {
    const { step } = this.place;
    this.back.ariaDisabled = String(step === 0);
    this.forward.ariaDisabled = String(!this.canGoOn);
    this.slider.max = String(Math.max(this.steps - 1, 0));
    this.slider.value = String(step);
    const count = this.steps.toLocaleString('en');
    const position = elements ? `element ${step}` : `call ${(step + 1).toLocaleString('en')} of ${count}`;
    this.counter.textContent = this.slider.ariaValueText = this.steps === 0 ? 'no calls' : position;
    const element = elements?.[step];
    const sentences = [element && describeElement(element, step), this.current && describeCall(this.current)];
    show(this.status, ...sentences.map((sentence) => sentence && h('p', { class: 'sw-note' }, prose(sentence))));
    this.clause.ariaDisabled = String(!this.current?.clause);
    show(this.ending, !goesOn && prose(summary));
    if (!elements) return;
    show(
      this.row,
      arcs(elements, step, (index) => this.byHand(index - step)),
    );
    this.revealElement();
    show(this.transcript, ...elements.map((each, index) => h('li', {}, prose(describeElement(each, index)))));
  }

  private revealElement(): void {
    const cell = this.row.querySelector('.sw-element.sw-now')?.getBoundingClientRect();
    const { left, right, width } = this.row.getBoundingClientRect();
    if (cell && (cell.left < left || cell.right > right)) this.row.scrollLeft += cell.right - left - 0.75 * width;
  }

  private showClause(): void {
    if (this.current?.clause) this.actions.jump(this.current.clause);
  }
}
