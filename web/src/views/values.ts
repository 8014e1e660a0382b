import { messageOf } from '../checker/failure.ts';
import type { Eval, Part, Value } from '../checker/report.ts';
import type { ViewActions } from './actions.ts';
import { typing } from './code.ts';
import { button, h, pagedList, plural, prose, show, type Child } from './dom.ts';
import { outline, type Piece } from './outline.ts';
import { plot } from './plot.ts';
import { stepperControl, type RunActions } from './running.ts';

const ELEMENTS_PER_CLICK = 10;

/** The value of each `eval`. */
export function valuesView(evals: Eval[], actions: RunActions): HTMLElement {
  return pagedList('sw-values', evals, (result) =>
    h(
      'div',
      { role: 'group', 'aria-label': `Value of ${result.name}` },
      button({ class: 'sw-row' }, () => actions.jump(result), typing(result.name, result.type)),
      new ValueView(result, actions).element,
      uncheckedNote(result),
      stepperControl({ kind: 'eval', line: result.line, column: result.column }, result.name, actions),
    ),
  );
}

export function uncheckedNote({ unchecked }: Eval): Child {
  const cause = prose(` It uses \`${unchecked}\`, which was rejected.`);
  return unchecked && h('p', { class: 'sw-unchecked' }, h('strong', {}, 'Unchecked.'), cause);
}

/** Cells need no separator for the eye, but they do when copied or read out. */
function comma(): HTMLElement {
  return h('span', { class: 'sw-comma' }, ', ');
}

/** A value that can go on: a stream by "more", a paused one by "keep going", any other by a click on a `…`. */
export class ValueView {
  readonly element: HTMLElement;
  private readonly body = h('span', { class: 'sw-value-body' });
  private readonly control = button({ class: 'sw-button sw-more' }, () => this.toggle());
  private readonly progress = h('span', { class: 'sw-progress' });
  private readonly chart = h('div');
  private readonly items: string[] = [];
  private running: { stopped: boolean } | null = null;

  /** A value with a `depth` takes the place of a `…` that deep within another. */
  constructor(
    private value: Value,
    private readonly actions: Pick<ViewActions, 'resume'>,
    private readonly depth: number | null = null,
  ) {
    const nested = depth !== null;
    const attributes = { class: nested ? 'sw-nested' : 'sw-value', tabindex: -1 };
    const chart = !nested && this.chart;
    this.element = h(nested ? 'span' : 'div', attributes, this.body, this.control, this.progress, chart);
    this.add(value);
    this.rest();
  }

  /** The value as far as it is shown. */
  get text(): string {
    return this.body.textContent;
  }

  /** Runs slice after slice until the next elements, or the whole value, are there, or the user stops it. */
  async run(wanted: number = ELEMENTS_PER_CLICK): Promise<void> {
    const running = (this.running = { stopped: false });
    const goal = this.items.length + wanted;
    let steps = 0;
    let problem: string | null = null;
    try {
      while (this.value.handle !== null && !running.stopped) {
        const next = await this.actions.resume(this.value.handle, Math.max(goal - this.items.length, 1));
        if (!next) {
          problem = 'The text has changed, so this value cannot go on.';
          break;
        }
        this.add(next);
        if (next.status !== 'paused' || !this.element.isConnected) break;
        steps += next.steps;
        this.showProgress(steps);
      }
    } catch (failure) {
      problem = messageOf(failure);
    }
    this.running = null;
    const stopped = running.stopped && this.value.status === 'paused';
    this.rest(problem ?? (stopped ? `Stopped after ${plural(steps, 'step')}.` : null));
  }

  private toggle(): void {
    if (!this.running) void this.run();
    else if (this.control.textContent === 'stop') this.running.stopped = true;
  }

  private showProgress(steps: number): void {
    this.control.hidden = false;
    this.control.textContent = 'stop';
    if (!this.progress.querySelector('progress')) {
      show(this.progress, h('progress', { 'aria-label': 'Evaluating' }), h('span'));
    }
    this.progress.lastElementChild?.replaceChildren(plural(steps, 'step'));
  }

  /** Shows the controls of a value that is not running. */
  private rest(remark: string | null = null): void {
    const { handle, status, note } = this.value;
    if (handle === null && this.control.matches(':focus')) this.element.focus();
    this.control.hidden = handle === null;
    this.control.textContent = status === 'paused' ? 'keep going' : 'more';
    const text = remark ?? note;
    show(this.progress, text && prose(text));
  }

  private add(value: Value): void {
    this.value = value;
    if (value.items && this.items.length + value.items.length > 0) this.addCells(value.items);
    else if (value.parts.length > 0) this.showParts(value.parts);
    else if (this.items.length === 0) show(this.body, value.text || (value.status === 'done' ? '(empty)' : '…'));
  }

  private addCells(items: string[]): void {
    if (this.items.length === 0) this.body.replaceChildren();
    this.body.querySelector(':scope > .sw-rest')?.remove();
    for (const item of items) {
      if (this.items.push(item) > 1) this.body.append(comma());
      this.body.append(h('span', { class: 'sw-cell' }, item));
    }
    if (this.value.status !== 'done') this.body.append(h('span', { class: 'sw-rest' }, comma(), '…'));
    this.body.classList.add('sw-cells');
    if (this.depth === null && items.length > 0) show(this.chart, plot(this.items));
  }

  private showParts(parts: Part[]): void {
    show(this.body, ...outline(parts, this.depth ?? 0).map((piece) => this.piece(piece)));
  }

  private piece({ text, handle, depth }: Piece): Node | string {
    if (handle === null) return text;
    const unfold = (): void => {
      const folded: Value = { text, parts: [], status: 'paused', handle, note: null, steps: 0 };
      const inner = new ValueView(folded, this.actions, depth);
      inner.control.hidden = true;
      fold.replaceWith(inner.element);
      inner.element.focus();
      void inner.run();
    };
    const fold = button({ class: 'sw-button sw-fold', 'aria-label': 'Unfold', title: 'Unfold' }, unfold, text);
    return fold;
  }
}
