import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

/**
 * When Chromium itself types over a selection, it copies the colours into `style` attributes, which a strict
 * Content-Security-Policy reports as a violation. So the editor makes that edit.
 */
export const typeOverSelection: Extension = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const { state } = view;
    if (inputType !== 'insertText' || data === null || state.readOnly || state.selection.main.empty) return false;
    view.dispatch(state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});
