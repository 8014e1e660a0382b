import { button, h, pagedList, plural, show, type Child } from '../../views/dom.ts';
import type { SavedEntry } from '../drafts.ts';
import { download, exportDrafts, importDrafts, openFile } from '../files.ts';
import { askForPersistence, isPersistent } from '../persistence.ts';
import type { Playground } from '../playground.ts';
import { openDialog } from './dialog.ts';

const NEW_FILE = 'import Prelude\n\n';
const MAY_BE_CLEARED =
  'This browser may clear your drafts: Safari does after a week without a visit. Export them to be safe.';
const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function open(playground: Playground): void {
  const closing = (act: () => unknown) => (): void => {
    dialog.close();
    act();
  };
  const fileButton = (label: string, use: typeof openFile, accept?: string): HTMLElement[] => {
    const picker = h('input', { type: 'file', hidden: true, accept });
    picker.addEventListener(
      'change',
      closing(() => picker.files?.[0] && use(picker.files[0], playground)),
    );
    return [button({}, () => picker.click(), label), picker];
  };
  const startAfresh = (): void => {
    playground.open({ title: 'Untitled', source: NEW_FILE });
    playground.editor.view.dispatch({ selection: { anchor: NEW_FILE.length } });
    playground.editor.view.focus();
  };
  const name = h('input', { value: playground.work.title });
  name.addEventListener('input', () => {
    playground.amend({ title: name.value.trim() || 'Untitled' });
    showDrafts();
  });

  const drafts = h('div', { class: 'drafts', tabindex: -1 });
  const showDrafts = (): void => {
    const entries = playground.drafts.list();
    const unreadable = playground.drafts.countUnreadable();
    show(
      drafts,
      entries.length > 0 ? pagedList('', entries, row) : h('p', { class: 'sw-muted' }, 'What you edit is kept here.'),
      unreadable > 0 &&
        h('p', { class: 'sw-muted' }, `Left untouched: ${plural(unreadable, 'draft')} that this release cannot read.`),
    );
  };
  const row = (entry: SavedEntry): HTMLElement => {
    const remove = (): void => {
      playground.drafts.remove(entry.id);
      showDrafts();
      drafts.focus();
    };
    const choose = closing(() => playground.openEntry(entry));
    return draftRow(entry, entry.id === playground.drafts.current.id, choose, remove);
  };
  showDrafts();

  const dialog = openDialog(
    'Files',
    '',
    h(
      'p',
      { class: 'sw-actions' },
      button({}, closing(startAfresh), 'New'),
      ...fileButton('Open a file…', openFile),
      button({}, () => download(playground.work), 'Download'),
      h('span', { class: 'sw-muted by-mouse' }, 'or drop a file on the page'),
    ),
    h('label', { class: 'field' }, 'Name', name),
    h('h3', {}, 'Drafts in this browser'),
    drafts,
    safekeeping(),
    h(
      'p',
      { class: 'sw-actions' },
      button({}, () => exportDrafts(playground), 'Export all'),
      ...fileButton('Import…', importDrafts, '.json'),
    ),
  );
}

/** Says whether the browser has promised to keep the drafts. */
function safekeeping(): HTMLElement {
  const element = h('p', { class: 'sw-muted', role: 'status' });
  const ask = async (): Promise<void> => {
    await askForPersistence();
    await tell('It was asked to keep them, and has not agreed.');
  };
  const tell = async (request: Child): Promise<void> => {
    if (await isPersistent()) show(element, 'This browser has agreed to keep your drafts until you clear its data.');
    else show(element, MAY_BE_CLEARED, ' ', request);
  };
  void tell(button({ class: 'link' }, ask, 'Ask it to keep them'));
  return element;
}

function draftRow({ draft }: SavedEntry, isOpen: boolean, choose: () => void, remove: () => void): HTMLElement {
  const facts = [
    isOpen && 'open now',
    WHEN.format(draft.updated),
    plural(draft.source.trimEnd().split('\n').length, 'line'),
  ];
  const firstLine = /\S.{0,100}/.exec(draft.source)?.[0];
  // Deleting cannot be undone, so it takes a second click.
  const confirm = (): void => {
    if (deleter.classList.contains('danger')) return remove();
    deleter.classList.add('danger');
    deleter.textContent = 'Delete for good?';
  };
  const deleter = button({}, confirm, 'Delete');
  const description = [h('span', {}, facts.filter(Boolean).join(' · ')), ' ', h('code', {}, firstLine)];
  const card = button(
    { class: 'card', 'aria-current': isOpen && 'true' },
    choose,
    h('strong', {}, draft.title),
    ' ',
    ...description,
  );
  return h('div', { class: 'draft' }, card, deleter);
}
