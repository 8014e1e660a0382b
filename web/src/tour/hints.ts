import { button, h, prose, show } from '../views/dom.ts';

/** Gives out the hints that fit the learner's text, one at each request. */
export class Hints {
  readonly list = h('div', { class: 'hints', role: 'log', 'aria-label': 'Hints' });
  readonly button = button({}, () => this.reveal());
  private fitting: string[] = [];
  private shown: string[] = [];

  constructor(private readonly onReveal: () => void) {
    this.offer([]);
  }

  /** What is on show stays until the next request, so that it does not vanish while the learner follows it. */
  offer(fitting: string[]): void {
    this.fitting = fitting;
    const exhausted = this.next === undefined;
    this.button.ariaDisabled = String(exhausted);
    this.button.textContent = this.shown.length === 0 ? 'Hint' : exhausted ? 'No more hints' : 'Another hint';
  }

  clear(): void {
    this.shown = [];
    show(this.list);
    this.offer([]);
  }

  private get next(): string | undefined {
    return this.fitting.find((hint) => !this.shown.includes(hint));
  }

  private reveal(): void {
    const { next } = this;
    if (next === undefined) return;
    [...this.list.children].forEach((item, at) => this.fitting.includes(this.shown[at] ?? '') || item.remove());
    this.shown = [...this.shown.filter((hint) => this.fitting.includes(hint)), next];
    this.list.append(h('p', {}, prose(next)));
    this.offer(this.fitting);
    this.onReveal();
  }
}
