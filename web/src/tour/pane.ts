import type { CheckerDocument } from '../checker/client.ts';
import type { Report } from '../checker/report.ts';
import { byId } from '../page/elements.ts';
import { OPENING } from '../page/opening.ts';
import type { Playground } from '../page/playground.ts';
import { changeSettings, settings } from '../page/settings.ts';
import { code } from '../views/code.ts';
import { button, h, prose, show } from '../views/dom.ts';
import { mark as verdictMark } from '../views/marks.ts';
import { LESSONS, type Lesson } from './lessons.ts';
import { markExercise, unmarked, type Mark } from './marking.ts';

/** Takes up the tour where the learner left it. */
export function open(playground: Playground): void {
  const lesson = LESSONS.find(({ id }) => id === settings().lastLesson) ?? LESSONS[0];
  if (playground.work.lesson === undefined && lesson) openLesson(lesson, playground);
  else byId('lesson').querySelector('h2')?.focus();
}

/** Whether the next pane is one that the learner asked for, and so takes the focus. */
let requested = false;

function openLesson({ id, number, title, given, exercise }: Lesson, playground: Playground): void {
  requested = id !== playground.work.lesson;
  if (!requested) return;
  changeSettings({ lastLesson: id });
  const begun = playground.drafts.list().find(({ draft }) => draft.lesson === id);
  if (begun) playground.openEntry(begun);
  else playground.open({ title: `Lesson ${number}: ${title}`, source: exercise, prelude: given, lesson: id });
}

/** A lesson's text beside the editor, with its goals ticked off as the learner meets them. */
export class LessonPane {
  readonly id: string;
  private readonly document: CheckerDocument;
  private readonly goals = h('ul', { class: 'goals', 'aria-label': 'Goals' });
  private readonly outcome = h('div', { class: 'outcome', role: 'status' });
  private readonly steps = h('nav', { class: 'steps', 'aria-label': 'Lessons' });

  /** Gives `null` for a lesson that this release does not have. */
  static show(id: string, playground: Playground): LessonPane | null {
    const lesson = LESSONS.find((each) => each.id === id);
    return lesson ? new LessonPane(lesson, playground) : null;
  }

  private constructor(
    private readonly lesson: Lesson,
    private readonly playground: Playground,
  ) {
    this.id = lesson.id;
    this.document = playground.checker.open();
    const heading = h('h2', { tabindex: -1 }, lesson.title);
    const pane = byId('lesson');
    show(
      pane,
      h(
        'div',
        { class: 'lesson-head' },
        h('p', {}, `Lesson ${lesson.number} of ${LESSONS.length}`),
        button({ class: 'close', 'aria-label': 'Leave the tour' }, () => this.leave(), '×'),
      ),
      this.steps,
      heading,
      ...lesson.blocks.map((block) =>
        block.startsWith('## ') ? h('h3', {}, block.slice(3)) : h('p', {}, prose(block)),
      ),
      this.goals,
      this.outcome,
      h('details', {}, h('summary', {}, 'Show a solution'), h('pre', {}, code(lesson.solution.trimEnd()))),
      button({}, () => playground.editor.replace(lesson.exercise), 'Start over'),
    );
    pane.hidden = false;
    pane.scrollTop = 0;
    if (requested) heading.focus();
    requested = false;
    this.showSteps();
    this.showMarks(unmarked(lesson));
    // The first report may have come before this pane did.
    void playground.editor.check();
  }

  /** `report` is on the editor's text; `null` when that could not be checked. */
  mark(report: Report | null): void {
    const { lesson } = this;
    if (!report) return this.showMarks(unmarked(lesson));
    markExercise(lesson, this.playground.editor.source, report, this.document).then(
      (marks) => marks && this.showMarks(marks),
      () => this.showMarks(unmarked(lesson)),
    );
  }

  close(): void {
    this.document.close();
    byId('lesson').hidden = true;
    show(byId('lesson'));
  }

  private leave(): void {
    const { playground } = this;
    const own = playground.drafts.list().find(({ draft }) => draft.lesson === undefined);
    if (own) playground.openEntry(own);
    else playground.open(OPENING);
    byId('tour').focus();
  }

  private showSteps(): void {
    const { solved } = settings();
    const step = (lesson: Lesson): HTMLElement => {
      const done = solved.includes(lesson.id);
      const name = `${lesson.number}. ${lesson.title}${done ? ' (solved)' : ''}`;
      const attributes = { class: done ? 'solved' : '', title: name, 'aria-label': name };
      const current = lesson === this.lesson && 'step';
      const go = (): void => openLesson(lesson, this.playground);
      return button({ ...attributes, 'aria-current': current }, go, String(lesson.number));
    };
    show(this.steps, ...LESSONS.map(step));
  }

  private showMarks(marks: Mark[]): void {
    const item = ({ text, met, found }: Mark): HTMLElement =>
      h(
        'li',
        {},
        met ? verdictMark('total', 'met') : h('span', { class: 'unmet', role: 'img', 'aria-label': 'not met' }),
        h('span', {}, prose(text), found && prose(`; yours gives \`${found.slice(0, 80)}\``)),
      );
    show(this.goals, ...marks.map(item));
    if (!marks.every(({ met }) => met)) show(this.outcome);
    else if (!this.outcome.hasChildNodes()) this.congratulate();
  }

  private congratulate(): void {
    changeSettings({ solved: [...new Set([...settings().solved, this.id])] });
    this.showSteps();
    const next = LESSONS[LESSONS.indexOf(this.lesson) + 1];
    const onward = next
      ? button({ class: 'primary' }, () => openLesson(next, this.playground), 'Next lesson')
      : button({ class: 'primary' }, () => byId('examples').click(), 'See the examples');
    show(this.outcome, h('strong', {}, next ? 'Solved.' : 'Solved. That was the last lesson.'), onward);
    // Only where the pane scrolls by itself: the editor must stay where the learner is typing.
    const pane = byId('lesson');
    pane.scrollTop += Math.max(
      this.outcome.getBoundingClientRect().bottom + 16 - pane.getBoundingClientRect().bottom,
      0,
    );
  }
}
