// Each folder of lessons/ is a lesson. docs/playground.md describes its five files.

const FILES = import.meta.glob<string>('./lessons/*/*', { query: '?raw', import: 'default', eager: true });

export interface Lesson {
  id: string;
  number: number;
  title: string;
  /** Paragraphs and `## ` headings. */
  blocks: string[];
  given: string;
  exercise: string;
  solution: string;
  goals: string;
}

const folders = new Set(Object.keys(FILES).map((path) => path.split('/')[2] ?? ''));

export const LESSONS: Lesson[] = [...folders].map(readLesson).sort((a, b) => a.number - b.number);

function readLesson(folder: string): Lesson {
  const file = (name: string): string => FILES[`./lessons/${folder}/${name}`]?.replaceAll('\r', '') ?? '';
  const [heading = '', ...blocks] = file('lesson.md').trim().split('\n\n');
  return {
    // Drafts store the id, so it leaves out the number, which may change.
    id: folder.replace(/^\d+-/, ''),
    number: parseInt(folder),
    title: heading.replace(/^# /, ''),
    blocks,
    given: file('given.ma'),
    exercise: file('exercise.ma'),
    solution: file('solution.ma'),
    goals: file('goals.ma'),
  };
}
