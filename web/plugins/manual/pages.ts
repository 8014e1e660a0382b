// What the manual holds, as Markdown.

import { readdirSync, readFileSync } from 'node:fs';
import { errorIndex } from './errors.ts';

const DOCS = new URL('../../../docs/', import.meta.url);

/** A page of docs/ that is not named here goes at the end of the last group. */
const GROUPS = {
  'Using Sizewise': [
    'index',
    'playground',
    'language',
    'inference',
    'library',
    'totality',
    'evaluation',
    'trials',
    'stepper',
    'errors',
  ],
  Teaching: ['embedding', 'exercises', 'sharing', 'command'],
  Background: ['kernel', 'limits', 'compatibility', 'performance', 'architecture'],
};

export interface Page {
  name: string;
  group: string;
  markdown: string;
}

export async function manualPages(): Promise<Page[]> {
  const texts = new Map<string, string>([['errors', await errorIndex()]]);
  for (const file of readdirSync(DOCS).filter((name) => name.endsWith('.md'))) {
    texts.set(file.slice(0, -'.md'.length), readFileSync(new URL(file, DOCS), 'utf8'));
  }
  texts.set('index', readFileSync(new URL('../../manual/index.md', import.meta.url), 'utf8'));
  const unlisted = [...texts.keys()].filter((name) => !Object.values(GROUPS).flat().includes(name));
  return Object.entries({ ...GROUPS, Background: [...GROUPS.Background, ...unlisted] }).flatMap(([group, names]) =>
    names.filter((name) => texts.has(name)).map((name) => ({ name, group, markdown: texts.get(name) ?? '' })),
  );
}
