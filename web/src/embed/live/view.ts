import type { Checker } from '../../checker/client.ts';
import { messageOf } from '../../checker/failure.ts';
import type { Options, Report } from '../../checker/report.ts';
import { Editor } from '../../editor/editor.ts';
import { encodeLink } from '../../share/link.ts';
import { button, h, show } from '../../views/dom.ts';
import type { ReportDetail, SizewiseExample } from '../element.ts';
import { Bar, disclosure } from './bar.ts';
import type { Example } from './example.ts';
import { notice, type Frame } from './frame.ts';
import { exerciseOutcome, failOutcome, plainOutcome, type Outcome, type Rubric } from './outcome.ts';
import { explanation, reasons, results, solution } from './results.ts';
import { typeOverSelection } from './typing.ts';

/** What an example needs from the page around it. */
export interface Surroundings {
  readonly checker: Checker;
  readonly playground: URL;
  solutionFor(element: Element): (() => Promise<string>) | null;
  recheckSoon(): void;
}

const panel = (name: string): HTMLElement => h('div', { class: `sw-embed-panel sw-embed-${name}`, tabindex: -1 });

/** A live example: the editor, a bar of controls, and the results. */
export class ExampleView {
  private readonly editor: Editor;
  private readonly bar: Bar;
  private readonly reset = button({}, () => this.replace(this.example.original), 'Reset');
  private readonly open = h('a', { class: 'sw-button', target: '_blank', rel: 'noopener' }, 'Open in playground');
  private readonly notices = h('div');
  private readonly panels = {
    solution: panel('solution'),
    reasons: panel('reasons'),
    results: panel('results'),
    explanation: panel('explanation'),
  };
  private readonly solution: (() => Promise<string>) | null;
  private rubric: Promise<Rubric> | null = null;
  private report: Report | null = null;
  private failure: string | null = null;
  private shownNotices = '';

  constructor(
    private readonly example: Example,
    /** Null while one of them cannot be loaded. */
    private preludes: string[] | null,
    frame: Frame,
    private readonly page: Surroundings,
  ) {
    this.solution = page.solutionFor(example.element);
    const controls = [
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
      onFailure: ({ message }) => this.failed(message),
    });
    this.showState();
  }

  /** Checks again if what the example builds on has changed. */
  async recheckIn(loading: Promise<string[]>): Promise<void> {
    const preludes = await loading.catch((failure: unknown) => this.failed(messageOf(failure)));
    const known = this.preludes;
    if (preludes && known?.length === preludes.length && preludes.every((text, i) => text === known[i])) return;
    this.preludes = preludes ?? null;
    this.rubric = null;
    if (preludes) await this.editor.setOptions(this.options);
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
    const { take } = this.example;
    return { preludes: this.preludes ?? [], safe: this.example.has('safe'), ...(take !== undefined && { take }) };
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
    show(this.panels.results, ...results(report, this.editor));
    this.showReasons();
    this.showState();
    const outcome = await this.judge(report);
    if (this.report !== report) return;
    this.bar.finish(outcome);
    const element = this.example.element as SizewiseExample;
    const detail: ReportDetail = { report, source: this.example.source, passed: outcome.passed };
    element.report = report;
    element.dispatchEvent(new CustomEvent('sizewise-report', { detail, bubbles: true, composed: true }));
  }

  private async judge(report: Report): Promise<Outcome> {
    const { edited } = this.example;
    if (!this.example.has('exercise'))
      return this.example.has('fail') ? failOutcome(report, edited) : plainOutcome(report);
    try {
      // The exercise as it was set is unsolved by any rubric, so the solution is not fetched before an edit.
      const rubric = edited ? await (this.rubric ??= this.makeRubric()) : { exercise: report, solution: null };
      return exerciseOutcome(report, edited, rubric);
    } catch (failure) {
      this.rubric = null;
      this.failure = `This exercise could not be marked. ${messageOf(failure)}`;
      this.showState();
      return { ...plainOutcome(report), passed: false };
    }
  }

  private async makeRubric(): Promise<Rubric> {
    const check = async (source: string): Promise<Report> => {
      const document = this.page.checker.open();
      // Nothing else checks this document, so the answer is never stale.
      return (await document.check(source, this.options).finally(() => document.close())) as Report;
    };
    const exercise = await check(this.example.original);
    return { exercise, solution: this.solution && (await check(await this.solution())) };
  }

  private failed(message: string): undefined {
    this.report = null;
    this.failure = message;
    this.bar.finish(null);
    show(this.panels.results);
    this.showReasons();
    this.showState();
  }

  private retry(): void {
    if (this.preludes) void this.editor.check();
    else this.page.recheckSoon();
  }

  private showState(): void {
    this.reset.disabled = !this.example.edited;
    const messages = this.example.notices;
    const wanted = JSON.stringify([this.failure, messages]);
    if (wanted === this.shownNotices) return;
    this.shownNotices = wanted;
    show(this.notices, this.failure && notice(this.failure, () => this.retry()), ...messages.map((m) => notice(m)));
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
    const { preludes = [], ...options } = this.options;
    try {
      const fragment = await encodeLink({ ...options, source: this.example.source, prelude: preludes.join('\n\n') });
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
