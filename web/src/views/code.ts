import { colouredPieces } from '../editor/tokens.ts';
import { h } from './dom.ts';

const LONGEST_COLOURED = 20_000;

/** Program text, coloured as in the editor. */
export function code(text: string): HTMLElement {
  if (text.length > LONGEST_COLOURED) return h('code', {}, text);
  const element = h('code');
  for (const piece of colouredPieces(text)) {
    element.append(piece.kind ? h('span', { class: `sw-t-${piece.kind}` }, piece.text) : piece.text);
  }
  return element;
}

/** `name : type`, or the type alone. */
export function typing(name: string | null, type: string): HTMLElement {
  return h('span', { class: 'sw-typing' }, name && h('code', { class: 'sw-name' }, name), name && ' : ', code(type));
}
