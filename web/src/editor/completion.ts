import {
  acceptCompletion,
  autocompletion,
  currentCompletions,
  selectedCompletionIndex,
  setSelectedCompletion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { keymap, type EditorView } from '@codemirror/view';
import { h, prose } from '../views/dom.ts';
import { inComment } from './colouring.ts';
import type { Editor } from './editor.ts';
import { completeSymbol, symbolAtSpace } from './symbols.ts';
import { KEYWORDS, NAME } from './tokens.ts';

const NAME_BEHIND = new RegExp(`${NAME.source}$`, 'u');
const WHOLE_NAME = new RegExp(`^${NAME.source}$`, 'u');
/** These are not typed, and would fill the line before the part that tells two names apart. */
const HIDDEN_BINDERS = /^(?:\{[^{}]+ : (?:Set|Size)\} -> )+/;
const SHORTEST_UNASKED_PREFIX = 2;

export function completion(editor: Editor): Extension {
  return [
    // Nothing is selected until the user moves into the list, so Enter never rewrites what was typed.
    autocompletion({
      override: [completeSymbol, (context) => completeName(editor, context)],
      icons: false,
      selectOnOpen: false,
    }),
    symbolAtSpace,
    // Tab leaves the editor, unless a completion is on offer.
    keymap.of([{ key: 'Tab', run: acceptChosenOrFirst }]),
  ];
}

function acceptChosenOrFirst(view: EditorView): boolean {
  if (currentCompletions(view.state).length === 0) return false;
  view.dispatch({ effects: setSelectedCompletion(selectedCompletionIndex(view.state) ?? 0) });
  return acceptCompletion(view);
}

async function completeName(editor: Editor, context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const typed = context.matchBefore(NAME_BEHIND)?.text ?? '';
  const from = pos - typed.length;
  if (inComment(editor.view, pos)) return null;
  if (!explicit && (typed.length < SHORTEST_UNASKED_PREFIX || state.sliceDoc(from - 1, from) === '\\')) return null;
  const names = (await editor.askAt('completions', pos)) ?? [];
  const options = [
    ...names.map(({ name, kind, type, doc }) => ({
      label: name,
      detail: type.replace(HIDDEN_BINDERS, ''),
      info: doc ? () => h('p', {}, prose(doc)) : undefined,
      boost: kind === 'variable' ? 1 : 0,
    })),
    ...KEYWORDS.map((label) => ({ label, boost: -1 })),
  ];
  // Once a name is complete the list closes, and gives the arrow keys back.
  const labels = new Set(options.map(({ label }) => label));
  if (!explicit && labels.has(typed)) return null;
  return { from, options, validFor: (text) => WHOLE_NAME.test(text) && !labels.has(text) };
}
