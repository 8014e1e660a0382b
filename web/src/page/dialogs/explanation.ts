import { messageOf } from '../../checker/failure.ts';
import { code as programText } from '../../views/code.ts';
import { button, h, prose } from '../../views/dom.ts';
import { notify } from '../notices.ts';
import type { Playground } from '../playground.ts';
import { openDialog } from './dialog.ts';

/** Shows what an error code means, with a failing and a mended program that each open in the editor. */
export async function explain(code: string, playground: Playground): Promise<void> {
  const explanation = await playground.checker.call('explain', code).catch(messageOf);
  if (explanation === null || typeof explanation === 'string') {
    return notify('command', { text: explanation ?? `There is no error code \`${code}\`.`, problem: true });
  }
  const example = (heading: string, source: string | null): HTMLElement | null => {
    if (source === null) return null;
    const tryIt = (): void => {
      dialog.close();
      playground.open({ title: `${code} (${heading.toLowerCase()})`, source });
    };
    const head = h('div', { class: 'example-head' }, h('h3', {}, heading), button({}, tryIt, 'Open in the editor'));
    return h('section', { 'aria-label': heading }, head, h('pre', {}, programText(source.trimEnd())));
  };
  const dialog = openDialog(
    explanation.title.replaceAll('`', ''),
    'explanation',
    h(
      'p',
      { class: 'sw-muted' },
      h('code', {}, code),
      ' · ',
      h('a', { href: playground.editor.manualLink('errors'), target: '_blank' }, 'All error codes'),
    ),
    ...explanation.text.split(/\n\s*\n/).map((paragraph) => h('p', {}, prose(paragraph))),
    example('Failing', explanation.failing),
    example('Mended', explanation.mended),
  );
}
