import { messageOf } from '../../checker/failure.ts';
import type { Marking } from '../../checker/marking.ts';
import type { Options, Report } from '../../checker/report.ts';
import { Editor } from '../../editor/editor.ts';
import { encodeLink } from '../../share/link.ts';
import { button, h, show } from '../../views/dom.ts';
import type { ReportDetail, SizewiseExample } from '../element.ts';
import { Bar, disclosure } from './bar.ts';
import { blame, joined, sameSources, type Earlier } from './earlier.ts';
import type { Example } from './example.ts';
import { ExercisePanel, type Companions } from './exercise.ts';
import { notice, type Frame } from './frame.ts';
import { exerciseOutcome, failOutcome, plainOutcome, type Outcome } from './outcome.ts';
import { explanation, reasons, results, solution } from './results.ts';
import { typeOverSelection } from './typing.ts';

/** What an example needs from the page around it. */
export interface Surroundings extends Companions {
  readonly playground: URL;
  goTo(element: HTMLElement, line: number): Promise<void>;
  recheckSoon(): void;
}

const OFFER = 'You have an earlier answer under this name, to another version of this example or on another page.';

const panel = (name: string): HTMLElement => h('div', { class: `sw-embed-panel sw-embed-${name}`, tabindex: -1 });

/** A live example: the editor, a bar of controls, and the results. */
export class ExampleView {
  private readonly editor: Editor;
  private readonly bar: Bar;
  private readonly reset = button({}, () => this.replace(this.example.original), 'Reset');
  private readonly open = h('a', { class: 'sw-button', target: '_blank', rel: 'noopener' }, 'Open in playground');
  private readonly notices = h('div');
  private readonly panels = {
    goals: panel('goals'),
    solution: panel('solution'),
    reasons: panel('reasons'),
    results: panel('results'),
    explanation: panel('explanation'),
  };
  private readonly solution: (() => Promise<string>) | null;
  private readonly exercise: ExercisePanel | null;
  private report: Report | null = null;
  private failure: string | null = null;
  private shownNotices = '';

  constructor(
    private readonly example: Example,
    /** Null while one of them cannot be loaded. */
    private earlier: Earlier[] | null,
    frame: Frame,
    private readonly page: Surroundings,
  ) {
    this.solution = page.companion(example.element, 'solution');
    this.exercise = example.has('exercise') ? new ExercisePanel(example, this.panels.goals, page) : null;
    const controls = [
      this.exercise?.hintButton,
      disclosure('Why', this.panels.reasons, () => this.showReasons()),
      this.solution && disclosure('Solution', this.panels.solution, () => void this.showSolution()),
      !example.has('readonly') && this.reset,
      this.open,
    ].filter((control) => control instanceof HTMLElement);
    this.bar = new Bar(controls, () => this.editor.document.stop());
    const parent = h('div', { class: 'sw-embed-editor' });
    const below = h('div', { class: 'sw-embed-below' }, this.notices, ...Object.values(this.panels));
    frame.show(parent, this.bar.element, below);
    parent.addEventListener('focusin', () => this.bar.announce(true));
    parent.addEventListener('focusout', () => this.bar.announce(false));
    for (const type of ['pointerdown', 'focus']) this.open.addEventListener(type, () => void this.updateLink());
    this.editor = new Editor({
      parent,
      root: frame.root,
      checker: page.checker,
      source: example.source,
      options: this.options,
      readOnly: example.has('readonly'),
      hints: example.hints,
      extensions: typeOverSelection,
      explanations: {
        href: (code) => this.playgroundAt(`?explain=${encodeURIComponent(code)}`),
        open: (code) => void this.explain(code),
      },
      onEdit: () => this.edited(),
      onChecking: () => this.checking(),
      onReport: (report) => void this.reported(report),
      onAmended: (report) => this.amended(report),
      onFailure: ({ message }) => this.failed(message),
    });
    this.showState();
  }

  /** Checks again if what the example builds on has changed. */
  async recheckIn(loading: Promise<Earlier[]>): Promise<void> {
    const earlier = await loading.catch((failure: unknown) => this.failed(messageOf(failure)));
    if (earlier && this.earlier && sameSources(earlier, this.earlier)) return;
    this.earlier = earlier ?? null;
    if (earlier) await this.editor.setOptions(this.options);
  }

  goTo(line: number): void {
    this.editor.jump({ line, column: 1, endLine: line, endColumn: 1 });
  }

  /** Catches up with a change that another tab has made. */
  showSource(): void {
    if (this.example.source !== this.editor.source) this.editor.replace(this.example.source);
  }

  destroy(): void {
    this.report = null;
    this.bar.finish(null);
    this.editor.destroy();
  }

  private get options(): Options {
    return this.example.optionsAfter(this.earlier ?? []);
  }

  private replace(source: string): void {
    this.editor.replace(source);
    this.editor.view.focus();
  }

  private edited(): void {
    this.example.edit(this.editor.source);
    this.report = null;
    this.showState();
    this.page.recheckSoon();
  }

  private checking(): void {
    this.bar.checking(() => this.page.checker.isRunning(this.editor.document));
    void this.updateLink();
  }

  private async reported(report: Report): Promise<void> {
    this.report = report;
    this.failure = null;
    this.showResults(report);
    this.showCertified(report);
    this.showState();
    const { outcome, marking } = await this.judge(report);
    if (this.report !== report) return;
    this.bar.finish(outcome);
    if (marking) this.exercise?.show(marking);
    this.showState();
    const element = this.example.element as SizewiseExample;
    const { source } = this.example;
    const detail: ReportDetail = { report, source, passed: outcome.passed, ...(marking && { marking }) };
    element.report = report;
    element.dispatchEvent(new CustomEvent('sizewise-report', { detail, bubbles: true, composed: true }));
  }

  /** Scripts hold the report that the event gave them, so what a second pass finds goes into that one. */
  private amended(report: Report): void {
    if (!this.report) return;
    Object.assign(this.report, report);
    this.showCertified(report);
    this.showReasons();
  }

  /** Beside an exercise's status, the word would seem to speak of its goals. */
  private showCertified({ definitions }: Report): void {
    this.bar.certify(this.exercise ? [] : definitions);
  }

  private showResults(report: Report): void {
    const culprit = blame(report, this.earlier ?? []);
    const visit = culprit && button({}, () => void this.page.goTo(culprit.element, culprit.line), culprit.label);
    show(this.panels.results, visit && h('p', { class: 'sw-embed-visit' }, visit), ...results(report, this.editor));
    this.showReasons();
  }

  private async judge(report: Report): Promise<{ outcome: Outcome; marking?: Marking }> {
    const { example, exercise } = this;
    if (!exercise) return { outcome: example.has('fail') ? failOutcome(report, example.edited) : plainOutcome(report) };
    try {
      const marking = await exercise.mark(this.earlier ?? []);
      return { outcome: exerciseOutcome(report, marking), marking };
    } catch (failure) {
      this.failure = `This exercise could not be marked. ${messageOf(failure)}`;
      return { outcome: { ...plainOutcome(report), passed: false } };
    }
  }

  private failed(message: string): undefined {
    this.report = null;
    this.failure = message;
    this.bar.finish(null);
    this.bar.certify([]);
    show(this.panels.results);
    this.showReasons();
    this.showState();
  }

  private retry(): void {
    if (this.earlier) void this.editor.check();
    else this.page.recheckSoon();
  }

  private showState(): void {
    this.reset.disabled = !this.example.edited;
    const { offered } = this.example;
    const messages = [...this.example.notices, ...(this.exercise?.notices ?? [])];
    const wanted = JSON.stringify([this.failure, offered, messages]);
    if (wanted === this.shownNotices) return;
    this.shownNotices = wanted;
    show(
      this.notices,
      this.failure && notice(this.failure, () => this.retry()),
      offered !== null && notice(OFFER, () => this.replace(offered), 'Open it here'),
      ...messages.map((message) => notice(message)),
    );
  }

  private showReasons(): void {
    const { report } = this;
    show(this.panels.reasons, ...(report && !this.panels.reasons.hidden ? reasons(report, this.editor) : []));
  }

  private async showSolution(): Promise<void> {
    try {
      const text = (await this.solution?.()) ?? '';
      show(this.panels.solution, solution(text, this.editor.readOnly ? null : () => this.replace(text)));
    } catch (failure) {
      show(this.panels.solution, notice(messageOf(failure)));
    }
  }

  private async explain(code: string): Promise<void> {
    const target = this.panels.explanation;
    const close = (): void => {
      show(target);
      this.panels.results.focus();
    };
    try {
      const found = await this.page.checker.call('explain', code);
      show(target, found ? explanation(found, close) : notice(`\`${code}\` has no explanation.`));
    } catch (failure) {
      show(target, notice(messageOf(failure)));
    }
    target.focus();
  }

  /** A real link, so that it can be copied, or opened as the reader likes. */
  private async updateLink(): Promise<void> {
    const { preludes = [], safe, take } = this.options;
    try {
      const fragment = await encodeLink({ safe, take, source: this.example.source, prelude: joined(preludes) });
      this.open.href = this.playgroundAt(`#${fragment}`);
    } catch (failure) {
      this.open.removeAttribute('href');
      this.open.title = messageOf(failure);
    }
  }

  private playgroundAt(suffix: string): string {
    return new URL(suffix, this.page.playground).href;
  }
}
