import { startCompletion } from '@codemirror/autocomplete';
import { redo, toggleComment, undo } from '@codemirror/commands';
import { nextDiagnostic } from '@codemirror/lint';
import { openSearchPanel, search, searchKeymap } from '@codemirror/search';
import { keymap } from '@codemirror/view';
import type { Editor } from '../editor/editor.ts';
import { quickFix } from '../editor/fixes.ts';
import { button, h, show } from '../views/dom.ts';
import { byId } from './elements.ts';
import { notify } from './notices.ts';

const APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);
export const MOD = APPLE ? '⌘' : 'Ctrl';

interface Command {
  label: string;
  keys: string;
  run(editor: Editor): boolean | Promise<boolean>;
  /** What to say when there was nothing to do. */
  otherwise?: string;
}

/** The editor's keys, as a menu: a touch screen has none of them. */
export const COMMANDS: Command[] = [
  { label: 'Undo', keys: `${MOD} Z`, run: ({ view }) => undo(view) },
  { label: 'Redo', keys: APPLE ? '⌘ Shift Z' : 'Ctrl Y', run: ({ view }) => redo(view) },
  { label: 'Toggle comment', keys: `${MOD} /`, run: ({ view }) => toggleComment(view) },
  { label: 'Complete name', keys: 'Ctrl Space', run: ({ view }) => startCompletion(view) },
  {
    label: 'Go to definition',
    keys: 'F12',
    run: (editor) => editor.goToDefinition(),
    otherwise: 'The cursor is on no name that is defined in this text or in the library.',
  },
  { label: 'Next problem', keys: 'F8', run: ({ view }) => nextDiagnostic(view) },
  {
    label: 'Quick fix',
    keys: `${MOD} .`,
    run: quickFix,
    otherwise: 'No problem or hole on this line has a quick fix.',
  },
  { label: 'Find and replace', keys: `${MOD} F`, run: ({ view }) => openSearchPanel(view) },
];

export function setUpEditMenu(editor: Editor): void {
  editor.extend([search({ top: true }), keymap.of(searchKeymap)]);
  byId<HTMLButtonElement>('edit').disabled = false;
  const menu = byId('edit-menu');
  const perform = async ({ run, otherwise }: Command): Promise<void> => {
    menu.hidePopover();
    editor.view.focus();
    if (!(await run(editor)) && otherwise) notify('command', { text: otherwise });
  };
  const item = (command: Command): HTMLElement =>
    button({ class: 'sw-row' }, () => perform(command), command.label, h('kbd', {}, command.keys));
  show(menu, ...COMMANDS.map(item));
  menu.addEventListener('beforetoggle', () => {
    const { bottom, right } = byId('edit').getBoundingClientRect();
    menu.style.inset = `${bottom + scrollY + 4}px ${document.documentElement.clientWidth - right}px auto auto`;
  });
}
