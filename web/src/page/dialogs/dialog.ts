import { button, h, type Child } from '../../views/dom.ts';

/** Shows a modal dialog. Escape, its close button and a click outside it all close it. */
export function openDialog(title: string, className: string, ...content: Child[]): HTMLDialogElement {
  document.querySelector('dialog')?.close();
  const close = button({ class: 'close', 'aria-label': 'Close' }, () => dialog.close(), '×');
  const dialog = h(
    'dialog',
    { class: className, 'aria-label': title },
    h('div', { class: 'dialog-head' }, h('h2', {}, title), close),
    h('div', { class: 'dialog-body' }, ...content),
  );
  dialog.addEventListener('close', () => dialog.remove());
  dialog.addEventListener('mousedown', ({ target }) => target === dialog && dialog.close());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
