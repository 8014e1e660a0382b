import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView, highlightActiveLine, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { highlighter, miniAgda } from './language.ts';

/** Editing that needs no checker. */
export const basics: Extension = [
  lineNumbers(),
  history(),
  highlightSpecialChars({ addSpecialChars: /[\u00a0\u202f\u2060]/ }),
  highlightActiveLine(),
  bracketMatching({ brackets: '()[]{}' }),
  miniAgda,
  syntaxHighlighting(highlighter),
  EditorView.lineWrapping,
  EditorView.editorAttributes.of({ class: 'sw-editor' }),
  keymap.of([...defaultKeymap, ...historyKeymap]),
];
