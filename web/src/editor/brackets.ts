// Brackets close and match, and a new line is indented by those that are open.

import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { bracketMatching, indentOnInput, indentService, type IndentContext } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { indentation } from './indentation.ts';

const CHARACTERS_LOOKED_BACK = 10_000;

const LANGUAGE_DATA = [
  {
    // No quotes: `'` is part of a name.
    closeBrackets: { brackets: ['(', '[', '{'], before: ')]},;' },
    indentOnInput: /^\s*[{;})\]]$/,
  },
];

function indentAt(context: IndentContext, offset: number): number {
  const { doc } = context.state;
  const line = context.lineAt(offset, 1);
  const above = doc.sliceString(doc.lineAt(Math.max(line.from - CHARACTERS_LOOKED_BACK, 0)).from, line.from);
  // At a break that is about to be made, the text above has no newline at its end yet.
  const lines = (context.simulatedBreak === line.from ? above : above.slice(0, -1)).split('\n');
  return indentation(lines, context.textAfterPos(line.from, 1));
}

export const brackets: Extension = [
  EditorState.languageData.of(() => LANGUAGE_DATA),
  bracketMatching(),
  closeBrackets(),
  indentService.of(indentAt),
  indentOnInput(),
  keymap.of(closeBracketsKeymap),
];
