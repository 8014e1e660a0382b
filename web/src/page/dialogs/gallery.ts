import { button, h } from '../../views/dom.ts';
import type { Playground } from '../playground.ts';
import { openDialog } from './dialog.ts';

const FOLDER = '../../../../examples/';
const SOURCES = import.meta.glob<string>('../../../../examples/*.ma', {
  query: '?raw',
  import: 'default',
  eager: true,
});

const GROUPS = {
  'Streams and other infinite values': [
    'fibonacci',
    'fibonacci-inferred',
    'hamming',
    'stream-processors',
    'infinite-trees',
    'collatz',
  ],
  'Recursion that terminates': ['merge-sort', 'quicksort', 'gcd', 'rose-trees', 'ackermann', 'mutual-recursion'],
  'More of the language': ['polarities', 'copatterns', 'sized-data', 'well-founded', 'proofs'],
};

export function open(playground: Playground): void {
  const card = (name: string): HTMLElement => {
    const source = SOURCES[`${FOLDER}${name}.ma`] ?? '';
    // An example begins with two comment lines: its title and its summary.
    const [title = name, summary] = source.split('\n', 2).map((line) => line.replace(/^-- /, '').trim());
    const choose = (): void => {
      dialog.close();
      playground.open({ title, source });
    };
    return h('li', {}, button({ class: 'card' }, choose, h('strong', {}, title), ' ', h('span', {}, summary)));
  };
  const groups = Object.entries(GROUPS).flatMap(([heading, names]) => [
    h('h3', {}, heading),
    h('ul', { class: 'cards' }, ...names.map(card)),
  ]);
  const dialog = openDialog('Examples', 'wide', ...groups);
}
