import { lazily, notify } from './notices.ts';
import type { Playground } from './playground.ts';

/** A file dropped anywhere on the page is opened: neither pasted into the text nor shown by the browser. */
export function acceptDrops(playground: Playground): void {
  const onFiles = (type: 'dragover' | 'dragleave' | 'drop', handle?: (files: File[]) => void): void => {
    const listener = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle('dropping', type === 'dragover');
      handle?.([...event.dataTransfer.files]);
    };
    addEventListener(type, listener, { capture: true });
  };
  onFiles('dragover');
  onFiles('dragleave');
  onFiles('drop', async ([first, ...others]) => {
    document.querySelector('dialog')?.close();
    if (first) await lazily(import('./files.ts'), ({ openFile }) => openFile(first, playground));
    if (others.length > 0) notify('command', { text: 'One file opens at a time, so the others were left out.' });
  });
}
