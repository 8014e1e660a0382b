import { Prec, type Extension } from '@codemirror/state';
import { EditorView, highlightActiveLine, highlightSpecialChars, lineNumbers } from '@codemirror/view';
import { colouring } from './colouring.ts';

/** How the text looks. */
export const basics: Extension = [
  lineNumbers(),
  highlightSpecialChars({ addSpecialChars: /[\u00a0\u202f\u2060]/ }),
  highlightActiveLine(),
  // Innermost, so that an underline stays one element across the tokens under it.
  Prec.high(colouring),
  EditorView.lineWrapping,
  EditorView.editorAttributes.of({ class: 'sw-editor' }),
];
