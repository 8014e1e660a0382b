// Each folder of lessons/ is a lesson. docs/playground.md describes its files.

import type { Exercise } from '../checker/marking.ts';

/** What plugins/imports.ts makes of lesson.md: its title, and the HTML before and from the heading "Exercise". */
interface Page {
  title: string;
  html: string;
  task: string;
}

const PAGES = import.meta.glob<Page>('./lessons/*/lesson.md', { query: '?lesson', import: 'default', eager: true });
const PROGRAMS = import.meta.glob<string>('./lessons/*/*.ma', { query: '?raw', import: 'default', eager: true });

/** The parts of the course, by the lesson that each begins with. */
export const PARTS: Record<string, string> = {
  values: 'The language',
  'one-word': 'Programs with no sizes',
  'reading-bounds': 'Reading what was inferred',
  'puzzle-logarithm': 'Does it loop, or is it only unproved?',
  sizes: 'Writing sizes',
  'fixed-points': 'The paper, and beyond',
};

export interface Lesson extends Page {
  id: string;
  number: number;
  exercise: Exercise & { given: string[]; solution: string };
}

export const LESSONS: Lesson[] = Object.entries(PAGES)
  .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
  .map(([path, page], index) => {
    const folder = path.split('/')[2] ?? '';
    const file = (name: string): string => PROGRAMS[`./lessons/${folder}/${name}.ma`]?.replaceAll('\r', '') ?? '';
    const given = [file('given')].filter(Boolean);
    const exercise = { text: file('exercise'), given, solution: file('solution'), goals: file('goals') };
    // Drafts, solved marks and addresses hold the id, so it leaves out the number, which may change.
    return { ...page, id: folder.replace(/^\d+-/, ''), number: index + 1, exercise };
  });

export function lessonNamed(id: string): Lesson | undefined {
  return LESSONS.find((lesson) => lesson.id === id);
}
