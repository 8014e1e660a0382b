// Ways into the tour, through it and out of it.

import type { Arrival } from '../page/address.ts';
import { openDialog } from '../page/dialogs/dialog.ts';
import { byId } from '../page/elements.ts';
import { OPENING } from '../page/opening.ts';
import type { Playground } from '../page/playground.ts';
import { changeSettings, settings } from '../page/settings.ts';
import { button, h, plural } from '../views/dom.ts';
import { mark } from '../views/marks.ts';
import { lessonNamed, LESSONS, PARTS, type Lesson } from './lessons.ts';

/** Takes up the tour where the learner left it. Within the tour, lists its lessons. */
export function open(playground: Playground): void {
  const lesson = lessonNamed(settings().lastLesson) ?? LESSONS[0];
  if (playground.work.lesson === undefined && lesson) void turnTo(lesson, playground);
  else showContents(playground);
}

/** Opens the learner's latest answer, or else the exercise. Tells whether there is such a lesson. */
export function openLesson(id: string, playground: Playground, arrival?: Arrival): boolean {
  const lesson = lessonNamed(id);
  if (!lesson) return false;
  changeSettings({ lastLesson: id });
  const { text, given } = lesson.exercise;
  const begun = playground.drafts.list().find(({ draft }) => draft.lesson === id);
  if (begun) playground.openEntry(begun, arrival);
  else playground.open({ title: `Lesson: ${lesson.title}`, source: text, prelude: given[0], lesson: id }, arrival);
  return true;
}

/** Opens a lesson that the learner has asked for, and so gives it the focus. */
export async function turnTo({ id }: Lesson, playground: Playground): Promise<void> {
  if (id !== playground.work.lesson) openLesson(id, playground);
  (await playground.lessonPane)?.focus();
}

export function leave(playground: Playground): void {
  const own = playground.drafts.list().find(({ draft }) => draft.lesson === undefined);
  if (own) playground.openEntry(own);
  else playground.open(OPENING);
  byId('tour').focus();
}

export function showContents(playground: Playground): void {
  const solved = LESSONS.filter(({ id }) => settings().solved.includes(id));
  const row = (lesson: Lesson): HTMLElement => {
    const choose = (): void => {
      dialog.close();
      void turnTo(lesson, playground);
    };
    const attributes = { class: 'sw-row', 'aria-current': lesson.id === playground.work.lesson && 'step' };
    const tick = solved.includes(lesson) && mark('total', '(solved)');
    return h('li', {}, button(attributes, choose, h('span', {}, `${lesson.number}. ${lesson.title} `), tick));
  };
  const parts: HTMLElement[] = [];
  for (const lesson of LESSONS) {
    if (PARTS[lesson.id]) parts.push(h('div', {}, h('h3', {}, PARTS[lesson.id]), h('ul')));
    parts.at(-1)?.lastElementChild?.append(row(lesson));
  }
  const count = h('p', { class: 'sw-muted' }, `${solved.length} of ${plural(LESSONS.length, 'lesson')} solved`);
  const dialog = openDialog('The tour', 'contents', count, h('div', { class: 'parts' }, ...parts));
}
