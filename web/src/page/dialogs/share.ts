import { messageOf } from '../../checker/failure.ts';
import { iframeCode, scriptCode } from '../../share/embed-code.ts';
import { encodeLink, LONG_LINK } from '../../share/link.ts';
import { button, h } from '../../views/dom.ts';
import { notify } from '../notices.ts';
import type { Playground } from '../playground.ts';
import { openDialog } from './dialog.ts';

/** Copies the link at once, and offers the embed code. */
export async function open(playground: Playground): Promise<void> {
  const { source, prelude, take, safe, title, lesson } = playground.work;
  const program = { source, prelude, take, safe };
  const site = location.origin + location.pathname;
  let link: string;
  try {
    link = `${site}#${await encodeLink({ ...program, title, lesson })}`;
  } catch (error) {
    return notify('command', { text: messageOf(error), problem: true });
  }
  const linkField = copyField('Link', 'Copy link', link);
  const warning =
    `This link has ${link.length.toLocaleString('en')} characters. Some chat and mail programs cut links past ` +
    `${LONG_LINK.toLocaleString('en')}; a downloaded file is safer.`;
  openDialog(
    'Share',
    '',
    h('p', { class: 'sw-muted' }, 'The link holds the whole program. Nothing is sent to a server.'),
    linkField.element,
    link.length > LONG_LINK && h('p', { class: 'notice problem' }, warning),
    h('h3', {}, 'Put it on a course page'),
    copyField('Frame, for sites that allow no scripts', 'Copy embed code', await iframeCode(program, site)).element,
    copyField('Script, for your own site', 'Copy script code', scriptCode(program, site)).element,
  );
  await linkField.copy();
}

function copyField(label: string, action: string, text: string): { element: HTMLElement; copy(): Promise<void> } {
  const field = h('textarea', { readonly: true, rows: 2, spellcheck: 'false' }, text);
  field.addEventListener('focus', () => field.select());
  const outcome = h('span', { class: 'sw-muted', role: 'status' });
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      outcome.textContent = 'Copied.';
    } catch {
      field.focus();
      outcome.textContent = 'This browser does not let the page copy. The text is selected for you.';
    }
  };
  const actions = h('p', { class: 'sw-actions' }, button({}, copy, action), outcome);
  return { element: h('div', { class: 'copy' }, h('label', {}, label, field), actions), copy };
}
