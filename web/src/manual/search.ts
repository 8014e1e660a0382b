import MiniSearch from 'minisearch';
import passages from 'virtual:manual-passages';
import { h, plural } from '../views/dom.ts';
import type { Passage } from './passage.ts';

const MOST_RESULTS = 30;
const EXCERPT = { before: 60, length: 220 };

/** Signs such as `#`, `++` and `|i|` are searched for as words are. */
const TERM = /[\p{L}\p{N}]+|[#$@?|]|[-+*<>=:&^%]+(?![\p{L}])/gu;

const index = new MiniSearch<Passage & { id: number }>({
  fields: ['heading', 'text'],
  tokenize: (text) => text.match(TERM) ?? [],
  searchOptions: {
    boost: { heading: 4 },
    combineWith: 'AND',
    prefix: (term) => term.length > 2,
    fuzzy: (term) => (term.length > 4 ? 0.2 : false),
  },
});
index.addAll(passages.map((passage, id) => ({ ...passage, id })));

export function resultsFor(query: string): HTMLElement {
  const results = index.search(query);
  const items = results.slice(0, MOST_RESULTS).flatMap(({ id, terms }) => {
    const passage = passages[id];
    return passage ? [item(passage, terms)] : [];
  });
  const count = h('p', { class: 'sw-muted', role: 'status' }, `${plural(results.length, 'result')} for “${query}”`);
  return h('div', {}, h('h1', {}, 'Search'), count, h('ul', {}, ...items));
}

function item({ href, page, heading, text }: Passage, terms: string[]): HTMLElement {
  const place = heading !== page && h('span', { class: 'sw-muted' }, ` in ${page}`);
  return h('li', {}, h('a', { href }, heading), place, h('p', {}, ...excerpt(text, terms)));
}

/** The text around the first of the terms, with each of them marked. */
function excerpt(text: string, terms: string[]): (Node | string)[] {
  const hits = [...text.matchAll(TERM)].filter(([term]) => terms.includes(term.toLowerCase()));
  const start = text.lastIndexOf(' ', (hits[0]?.index ?? 0) - EXCERPT.before) + 1;
  const end = start + EXCERPT.length;
  const pieces: (Node | string)[] = [start > 1 ? '… ' : ''];
  let shown = start;
  for (const { 0: term, index } of hits.filter(({ index }) => index < end)) {
    pieces.push(text.slice(shown, index), h('mark', {}, term));
    shown = index + term.length;
  }
  return [...pieces, text.slice(shown, end), end < text.length ? ' …' : ''];
}
