import { byId } from './elements.ts';
import { lazily, notify } from './notices.ts';
import type { Playground } from './playground.ts';
import { changeSettings, settings } from './settings.ts';

export function setUpToolbar(playground: Playground): void {
  const { editor } = playground;
  byId('status').addEventListener('click', () => {
    const goals = byId('status').className === 'unsolved' ? document.getElementById('task') : null;
    (goals ?? byId('results')).focus();
  });
  byId('stop').addEventListener('click', () => editor.document.stop());
  byId('hints').addEventListener('click', () => {
    changeSettings({ hints: !settings().hints });
    playground.showHints();
  });
  playground.showHints();
  byId('write-sizes').addEventListener('click', async () => {
    if (!(await editor.writeSizes())) notify('command', { text: 'This text has no inferred sizes to write.' });
  });
  void editor.ready.then(() => lazily(import('./edit-menu.ts'), ({ setUpEditMenu }) => setUpEditMenu(editor)));
}
