import { colouredTokens, comments } from '../editor/tokens.ts';
import { h } from './dom.ts';

const LONGEST_COLOURED = 20_000;

/** Program text, coloured as in the editor. */
export function code(text: string): HTMLElement {
  if (text.length > LONGEST_COLOURED) return h('code', {}, text);
  const element = h('code');
  let inComment = false;
  for (const line of text.split(/(?<=\n)/)) {
    const { tokens, open } = comments(line, inComment);
    let shown = 0;
    for (const { from, to, kind } of colouredTokens(line, tokens)) {
      element.append(line.slice(shown, from), h('span', { class: `sw-t-${kind}` }, line.slice(from, to)));
      shown = to;
    }
    element.append(line.slice(shown));
    inComment = open;
  }
  return element;
}

/** `name : type`, or the type alone. */
export function typing(name: string | null, type: string): HTMLElement {
  return h('span', { class: 'sw-typing' }, name && h('code', { class: 'sw-name' }, name), name && ' : ', code(type));
}
