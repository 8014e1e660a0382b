import type { Goal, Marking } from '../checker/marking.ts';
import { openDialog } from '../page/dialogs/dialog.ts';
import { byId } from '../page/elements.ts';
import type { Playground } from '../page/playground.ts';
import { markSolved, settings } from '../page/settings.ts';
import type { Progress } from '../page/status.ts';
import { code } from '../views/code.ts';
import { button, h, prose, show } from '../views/dom.ts';
import { mark as verdictMark } from '../views/marks.ts';
import { Hints } from './hints.ts';
import { lessonNamed, LESSONS, type Lesson } from './lessons.ts';
import { leave, showContents, turnTo } from './tour.ts';

/** A lesson's text beside the editor, with its goals ticked off as the learner meets them. */
export class LessonPane {
  private readonly heading: HTMLElement;
  private readonly bar = h('div', { class: 'progress', 'aria-hidden': 'true' });
  private readonly task = h('div', { id: 'task', role: 'group', 'aria-label': 'Exercise', tabindex: 0 });
  private readonly goals = h('ul', { class: 'goals', 'aria-label': 'Goals' });
  private readonly hints = new Hints(() => this.scrollToEnd());
  private readonly outcome = h('div', { class: 'outcome', role: 'status' });
  private lastGoals: Goal[] = [];

  /** Gives `null` for a lesson that this release does not have. */
  static show(id: string, playground: Playground): LessonPane | null {
    const lesson = lessonNamed(id);
    return lesson ? new LessonPane(lesson, playground) : null;
  }

  private constructor(
    private readonly lesson: Lesson,
    private readonly playground: Playground,
  ) {
    this.heading = h('h2', { tabindex: -1 }, lesson.title);
    const text = h('div', { class: 'lesson-text', role: 'group', 'aria-label': 'Text of the lesson', tabindex: 0 });
    // Both were made from lesson.md when the site was built.
    text.innerHTML = lesson.html;
    this.task.innerHTML = lesson.task;
    text.prepend(this.heading);
    const actions = h(
      'p',
      { class: 'sw-actions' },
      this.hints.button,
      button({}, () => this.showSolution(), 'Show a solution'),
      button({}, () => playground.editor.replace(lesson.exercise.text), 'Start over'),
    );
    this.task.append(this.goals, this.hints.list, this.outcome, actions);
    show(byId('lesson'), this.navigation(), this.bar, text, this.task);
    byId('lesson').hidden = false;
    this.showBar();
  }

  focus(): void {
    this.heading.focus();
  }

  /** Marks the editor's text, which is `answer`. A failure of the checker leaves every goal open. */
  async mark(answer: string): Promise<Progress> {
    const { checker, editor } = this.playground;
    const marking = await checker.call('mark', this.lesson.exercise, answer).catch(() => null);
    if (!marking) this.unmark();
    else if (this.heading.isConnected && answer === editor.source) this.showMarking(marking);
    return { met: this.lastGoals.filter(({ met }) => met).length, goals: Math.max(this.lastGoals.length, 1) };
  }

  unmark(): void {
    const goals = this.lastGoals.map((goal) => ({ ...goal, met: false, lack: null }));
    this.showMarking({ solved: false, goals, hints: [], faults: [] });
  }

  close(): void {
    if (!this.heading.isConnected) return;
    byId('lesson').hidden = true;
    show(byId('lesson'));
  }

  private navigation(): HTMLElement {
    const { lesson, playground } = this;
    const arrow = (label: string, sign: string, to: Lesson | undefined): HTMLElement =>
      button({ class: 'turn', 'aria-label': label, disabled: !to }, () => to && turnTo(to, playground), sign);
    const place = `Lesson ${lesson.number} of ${LESSONS.length}`;
    return h(
      'nav',
      { class: 'lesson-head', 'aria-label': 'Lessons' },
      arrow('Previous lesson', '‹', LESSONS[lesson.number - 2]),
      button({ class: 'place', 'aria-haspopup': 'dialog' }, () => showContents(playground), place),
      arrow('Following lesson', '›', LESSONS[lesson.number]),
      button({ class: 'close', 'aria-label': 'Leave the tour' }, () => leave(playground), '×'),
    );
  }

  private showBar(): void {
    const { solved } = settings();
    const segment = ({ id }: Lesson): HTMLElement =>
      h('span', { class: `${solved.includes(id) ? 'solved' : ''} ${id === this.lesson.id ? 'current' : ''}` });
    show(this.bar, ...LESSONS.map(segment));
  }

  private showSolution(): void {
    const { solution } = this.lesson.exercise;
    const use = (): void => {
      dialog.close();
      this.playground.editor.replace(solution);
    };
    const actions = h('p', { class: 'sw-actions' }, button({}, use, 'Put it in the editor'));
    const dialog = openDialog('A solution', 'explanation', h('pre', {}, code(solution.trimEnd())), actions);
  }

  private showMarking({ solved, goals, hints }: Marking): void {
    const item = ({ text, met, lack }: Goal): HTMLElement =>
      h(
        'li',
        {},
        met ? verdictMark('total', 'met') : h('span', { class: 'unmet', role: 'img', 'aria-label': 'not met' }),
        h('span', {}, prose(text), lack && h('span', { class: 'sw-muted' }, prose(`: ${lack}`))),
      );
    // That the definitions are still there is worth a line only when they are not.
    this.lastGoals = goals.filter(({ kind, met }) => kind !== 'statements' || !met);
    show(this.goals, ...this.lastGoals.map(item));
    if (solved) return this.congratulate();
    show(this.outcome);
    this.hints.offer(hints);
  }

  private congratulate(): void {
    const { lesson, playground } = this;
    // An answer that came in a link, and has not been touched, is someone else's.
    if (playground.drafts.current.id !== null) markSolved([lesson.id]);
    this.showBar();
    if (this.outcome.hasChildNodes()) return;
    this.hints.clear();
    const next = LESSONS[lesson.number];
    const onward = next
      ? button({ class: 'primary' }, () => turnTo(next, playground), 'Next lesson')
      : button({ class: 'primary' }, () => byId('examples').click(), 'See the examples');
    show(this.outcome, h('strong', {}, next ? 'Solved.' : 'Solved. That was the last lesson.'), onward);
    this.scrollToEnd();
  }

  /** Only where the exercise scrolls by itself: the editor must stay where the learner is typing. */
  private scrollToEnd(): void {
    this.task.scrollTop = this.task.scrollHeight;
  }
}
