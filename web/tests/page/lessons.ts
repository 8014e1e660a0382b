import { existsSync, readdirSync, readFileSync } from 'node:fs';

const LESSONS = new URL('../../src/tour/lessons/', import.meta.url);
const FOLDERS = readdirSync(LESSONS).sort();

export const LESSON_IDS = FOLDERS.map((folder) => folder.replace(/^\d+-/, ''));

export function lessonFile(id: string, name: string) {
  const file = new URL(`${FOLDERS[LESSON_IDS.indexOf(id)]}/${name}.ma`, LESSONS);
  return existsSync(file) ? readFileSync(file, 'utf8') : '';
}
