// The part of the editor that the first answer does not need: keys, undo, underlines, hover and completion.

import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { nextDiagnostic, previousDiagnostic } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, hoverTooltip, keymap, type Tooltip } from '@codemirror/view';
import { typing } from '../views/code.ts';
import { h } from '../views/dom.ts';
import { checked, spanOf } from './checked.ts';
import { inComment } from './colouring.ts';
import type { Editor } from './editor.ts';
import { completeSymbol, symbolAtSpace } from './symbols.ts';
import { KEYWORDS, NAME } from './tokens.ts';
import { verdictCard } from './verdicts.ts';

export { underline } from './underlines.ts';

const LANGUAGE_DATA = [{ commentTokens: { line: '--', block: { open: '{-', close: '-}' } }, wordChars: "'′" }];
const NAME_BEHIND = new RegExp(`${NAME.source}$`, 'u');
const WHOLE_NAME = new RegExp(`^${NAME.source}$`, 'u');
const SHORTEST_UNASKED_PREFIX = 2;

export function assistance(editor: Editor): Extension {
  const handled = (act: () => unknown) => (): boolean => {
    act();
    return true;
  };
  return [
    history(),
    bracketMatching(),
    EditorState.languageData.of(() => LANGUAGE_DATA),
    hoverTooltip((_view, offset, side) => typeTooltip(editor, side < 0 ? offset - 1 : offset), { hideOnChange: true }),
    autocompletion({ override: [completeSymbol, (context) => completeName(editor, context)], icons: false }),
    symbolAtSpace,
    keymap.of([
      // Tab leaves the editor, unless a completion is on offer.
      { key: 'Tab', run: acceptCompletion },
      { key: 'F12', run: handled(() => editor.goToDefinition()) },
      { key: 'F8', run: nextDiagnostic, shift: previousDiagnostic },
      { key: 'Mod-.', run: handled(() => editor.quickFix()) },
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

async function typeTooltip(editor: Editor, offset: number): Promise<Tooltip | null> {
  const hover = await editor.askAt('hover', Math.max(offset, 0));
  if (!hover) return null;
  const { state } = editor.view;
  const { from, to } = spanOf(state, hover);
  const { definitions } = state.field(checked).report;
  const declared = definitions.find(({ line, column }) => line === hover.line && column === hover.column);
  const type = h('div', { class: 'sw-card' }, typing(hover.name, hover.type));
  const dom = h('div', { role: 'tooltip' }, type, declared && verdictCard(declared));
  // An expression may span many lines: its tooltip stays on the line under the pointer.
  const line = state.doc.lineAt(Math.min(Math.max(offset, from), to));
  return { pos: Math.max(from, line.from), end: Math.min(to, line.to), above: true, create: () => ({ dom }) };
}

async function completeName(editor: Editor, context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const typed = context.matchBefore(NAME_BEHIND)?.text ?? '';
  const from = pos - typed.length;
  if (inComment(editor.view, pos)) return null;
  if (!explicit && (typed.length < SHORTEST_UNASKED_PREFIX || state.sliceDoc(from - 1, from) === '\\')) return null;
  const names = (await editor.askAt('completions', pos)) ?? [];
  const options = [
    ...names.map(({ name, kind, type }) => ({ label: name, detail: type, boost: kind === 'variable' ? 1 : 0 })),
    ...KEYWORDS.map((label) => ({ label, boost: -1 })),
  ];
  // Once a name is complete the list closes, so that Enter starts a new line.
  const labels = new Set(options.map(({ label }) => label));
  if (!explicit && labels.has(typed)) return null;
  return { from, options, validFor: (text) => WHOLE_NAME.test(text) && !labels.has(text) };
}
