import type { Checker } from '../../checker/client.ts';
import type { Exercise, Goal, Marking } from '../../checker/marking.ts';
import { button, h, prose, show } from '../../views/dom.ts';
import { mark } from '../../views/marks.ts';
import type { Earlier } from './earlier.ts';
import type { Example } from './example.ts';

type Word = 'solution' | 'goals';

export interface Companions {
  readonly checker: Checker;
  /** A way to read an example's solution or goals, if it has them. */
  companion(element: Element, word: Word): (() => Promise<string>) | null;
}

/** An exercise's marking, with its written goals and the hints that the reader has asked for. */
export class ExercisePanel {
  readonly hintButton = button({ hidden: true }, () => this.reveal(), 'Hint');
  private readonly hints = h('div', { class: 'sw-embed-hints', 'aria-live': 'polite', tabindex: -1 });
  private readonly revealed = new Set<string>();
  private readonly texts = { solution: new WeakMap<Element, string>(), goals: new WeakMap<Element, string>() };
  private marking: Marking | null = null;

  constructor(
    private readonly example: Example,
    private readonly panel: HTMLElement,
    private readonly page: Companions,
  ) {}

  get notices(): string[] {
    return this.marking?.faults.map((fault) => `This exercise has a fault, for its author to mend. ${fault}`) ?? [];
  }

  async mark(earlier: Earlier[]): Promise<Marking> {
    const { element, original, source, edited } = this.example;
    const goals = await this.read(element, 'goals');
    // As it was set it is unsolved by any measure, so only goals need a solution to be fetched before an edit.
    const solutionOf = async (holder: Element | null): Promise<string | null> =>
      holder?.hasAttribute('exercise') && (edited || goals !== null) ? this.read(holder, 'solution') : null;
    const parts = earlier.map(async (each) => ({
      text: each.original,
      answer: each.source === each.original ? null : each.source,
      solution: await solutionOf(each.element),
    }));
    const [before, solution] = await Promise.all([Promise.all(parts), solutionOf(element)]);
    const exercise: Exercise = { text: original, earlier: before, solution, goals };
    return this.page.checker.call('mark', exercise, source);
  }

  show(marking: Marking): void {
    this.marking = marking;
    const goals = marking.goals.filter(({ kind }) => kind === 'written');
    const hints = marking.hints.filter((hint) => this.revealed.has(hint));
    show(this.hints, ...hints.map((hint) => h('p', {}, h('strong', {}, 'Hint: '), prose(hint))));
    const list = goals.length > 0 && h('ul', { 'aria-label': 'Goals' }, ...goals.map(goalItem));
    show(this.panel, list, hints.length > 0 && this.hints);
    // Once there it stays, so that Reset does not move under the pointer.
    this.hintButton.hidden &&= marking.hints.length === 0;
    this.hintButton.disabled = hints.length === marking.hints.length;
  }

  private reveal(): void {
    const next = this.marking?.hints.find((hint) => !this.revealed.has(hint));
    if (!this.marking || next === undefined) return;
    this.revealed.add(next);
    this.show(this.marking);
    if (this.hintButton.disabled) this.hints.focus();
  }

  private async read(element: Element, word: Word): Promise<string | null> {
    const text = this.texts[word].get(element) ?? (await this.page.companion(element, word)?.());
    if (text !== undefined) this.texts[word].set(element, text);
    return text ?? null;
  }
}

function goalItem({ text, met, lack }: Goal): HTMLElement {
  const sign = met
    ? mark('total', 'met')
    : h('span', { class: 'sw-embed-unmet', role: 'img', 'aria-label': 'not met' });
  return h('li', {}, sign, h('span', {}, prose(lack ? `${text}; ${lack}` : text)));
}
