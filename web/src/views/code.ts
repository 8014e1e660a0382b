import { highlightCode } from '@lezer/highlight';
import { highlighter, miniAgda } from '../editor/language.ts';
import { h } from './dom.ts';

const LONGEST_COLOURED = 20_000;

/** Program text, coloured as in the editor. */
export function code(text: string): HTMLElement {
  if (text.length > LONGEST_COLOURED) return h('code', {}, text);
  const element = h('code');
  highlightCode(
    text,
    miniAgda.parser.parse(text),
    highlighter,
    (piece, classes) => element.append(classes ? h('span', { class: classes }, piece) : piece),
    () => element.append('\n'),
  );
  return element;
}

/** `name : type`, or the type alone. */
export function typing(name: string | null, type: string): HTMLElement {
  return h('span', { class: 'sw-typing' }, name && h('code', { class: 'sw-name' }, name), name && ' : ', code(type));
}
