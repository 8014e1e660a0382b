// A piece of the tree of calls, each with its result and with its measure as bars.

import type { Measure, TracedCall } from '../../checker/report.ts';
import { code } from '../code.ts';
import { h } from '../dom.ts';

/** Past this depth a call is no longer pushed to the right. */
const DEEPEST_INDENT = 10;

export class CallTree {
  readonly element = h('ol', { class: 'sw-calls', 'aria-label': 'Calls', tabindex: 0 });
  /** The greatest value of each measure so far, which fills its bar. */
  private readonly scales = new Map<string, number>();
  private rows: HTMLElement[] = [];
  private first = 0;

  constructor(private readonly choose: (call: number) => void) {}

  /** Shows calls whose numbers begin at `first`. */
  fill(calls: TracedCall[], first: number): void {
    for (const call of calls) {
      for (const { of, value } of call.measure) {
        const key = `${call.function} ${of}`;
        this.scales.set(key, Math.max(this.scales.get(key) ?? 1, value));
      }
    }
    const least = Math.min(...calls.map(({ depth }) => depth));
    this.first = first;
    this.rows = calls.map((call, at) => this.row(call, first + at, call.depth - least));
    this.element.replaceChildren(...this.rows);
    this.element.start = first + 1;
    this.element.hidden = calls.length === 0;
  }

  /** Marks a call, and scrolls the list alone to it. */
  select(call: number): void {
    this.rows.forEach((row, at) => (row.ariaCurrent = this.first + at === call ? 'step' : null));
    const row = this.rows[call - this.first];
    if (!row) return;
    const { scrollTop, clientHeight } = this.element;
    const lowest = row.offsetTop + 2 * row.offsetHeight - clientHeight;
    this.element.scrollTop = Math.min(Math.max(scrollTop, lowest), row.offsetTop - row.offsetHeight);
  }

  private row(call: TracedCall, number: number, depth: number): HTMLElement {
    const { text, result, repeats, measure } = call;
    const closesLoop = repeats !== null && result === null;
    const term = h(
      'span',
      { class: 'sw-call-text' },
      code(text),
      result !== null && h('span', { class: 'sw-call-result' }, ' = ', h('code', {}, result)),
      repeats !== null && h('span', { class: 'sw-call-again' }, ` ↺ call ${repeats + 1} again`),
    );
    term.style.setProperty('--depth', String(Math.min(depth, DEEPEST_INDENT)));
    const bars = h('span', { class: 'sw-bars' }, ...measure.map((each) => this.bar(call, each)));
    const label = h('span', { class: 'sw-call-number', 'aria-hidden': 'true' }, String(number + 1));
    const row = h('li', { class: closesLoop ? 'sw-loop' : undefined }, label, term, bars);
    row.addEventListener('click', () => this.choose(number));
    return row;
  }

  private bar(call: TracedCall, { of, value }: Measure): HTMLElement {
    const name = h('span', { class: 'sw-unseen' }, `, ${of}: `);
    const bar = h('span', { class: 'sw-bar', title: `${of}: ${value}` }, name, String(value));
    bar.style.setProperty('--filled', String(value / (this.scales.get(`${call.function} ${of}`) ?? 1)));
    return bar;
  }
}
