// What the manual holds, as Markdown.

import { readdirSync, readFileSync } from 'node:fs';
import { licences } from '../licences.ts';
import { errorIndex } from './errors.ts';
import { libraryPages } from './library.ts';

const DOCS = new URL('../../../docs/', import.meta.url);

/** A page of docs/ that is not named here joins the last group. */
const GROUPS = {
  'Using Sizewise': [
    'index',
    'playground',
    'language',
    'inferred-sizes',
    'library',
    'totality',
    'evaluation',
    'trials',
    'stepper',
    'messages',
    'errors',
  ],
  Teaching: ['embedding', 'exercises', 'sharing', 'command'],
  Background: ['kernel', 'limits', 'compatibility', 'performance', 'architecture', 'licences'],
};

export interface Page {
  name: string;
  group: string;
  markdown: string;
}

export async function manualPages(): Promise<Page[]> {
  const modules = libraryPages();
  const texts = new Map([...modules, ['errors', await errorIndex()], ['licences', licences()]]);
  for (const file of readdirSync(DOCS).filter((name) => name.endsWith('.md'))) {
    texts.set(file.slice(0, -'.md'.length), readFileSync(new URL(file, DOCS), 'utf8'));
  }
  texts.set('index', readFileSync(new URL('../../manual/index.md', import.meta.url), 'utf8'));
  const { Background, ...first } = GROUPS;
  const groups = { ...first, Modules: modules.map(([name]) => name), Background };
  const unlisted = [...texts.keys()].filter((name) => !Object.values(groups).flat().includes(name));
  return Object.entries({ ...groups, Background: [...Background, ...unlisted] }).flatMap(([group, names]) =>
    names.filter((name) => texts.has(name)).map((name) => ({ name, group, markdown: texts.get(name) ?? '' })),
  );
}
