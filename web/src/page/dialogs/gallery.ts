import { button, h } from '../../views/dom.ts';
import { exampleNamed, GROUPS } from '../examples.ts';
import type { Playground } from '../playground.ts';
import { openDialog } from './dialog.ts';

export function open(playground: Playground): void {
  const card = (name: string): HTMLElement | null => {
    const example = exampleNamed(name);
    if (!example) return null;
    const { title, summary, source } = example;
    const choose = (): void => {
      dialog.close();
      playground.open({ title, source }, { example: name });
    };
    return h('li', {}, button({ class: 'card' }, choose, h('strong', {}, title), ' ', h('span', {}, summary)));
  };
  const groups = Object.entries(GROUPS).flatMap(([heading, names]) => [
    h('h3', {}, heading),
    h('ul', { class: 'cards' }, ...names.map(card)),
  ]);
  const dialog = openDialog('Examples', 'wide', ...groups);
}
