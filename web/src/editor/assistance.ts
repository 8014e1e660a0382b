// The part of the editor that the first answer does not need: keys, undo, underlines, hover and completion.

import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { nextDiagnostic, previousDiagnostic } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { brackets } from './brackets.ts';
import { completion } from './completion.ts';
import type { Editor } from './editor.ts';
import { fixMenu, quickFix } from './fixes.ts';
import { hover } from './hover.ts';

export { underline } from './underlines.ts';

const LANGUAGE_DATA = [{ commentTokens: { line: '--', block: { open: '{-', close: '-}' } }, wordChars: "'′" }];

export function assistance(editor: Editor): Extension {
  const handled = (act: () => unknown) => (): boolean => {
    act();
    return true;
  };
  return [
    history(),
    EditorState.languageData.of(() => LANGUAGE_DATA),
    hover(editor),
    completion(editor),
    brackets,
    fixMenu,
    keymap.of([
      { key: 'F12', run: handled(() => editor.goToDefinition()) },
      { key: 'F8', run: nextDiagnostic, shift: previousDiagnostic },
      { key: 'Mod-.', run: handled(() => quickFix(editor)) },
      { key: 'Mod-Enter', run: handled(() => editor.check()) },
      ...defaultKeymap,
      ...historyKeymap,
    ]),
    EditorView.domEventHandlers({
      mousedown(event, view) {
        const offset = (event.ctrlKey || event.metaKey) && event.button === 0 ? view.posAtCoords(event) : null;
        if (offset !== null) void editor.goToDefinition(offset);
        return offset !== null;
      },
    }),
  ];
}
