// What the pointer is on: its type and verdict from the checker, and its meaning from the glossary.

import type { Extension } from '@codemirror/state';
import {
  closeHoverTooltips,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
  type EditorView,
  type Tooltip,
} from '@codemirror/view';
import { typing } from '../views/code.ts';
import { h, prose } from '../views/dom.ts';
import { promises } from '../views/sizes.ts';
import { checked, spanOf } from './checked.ts';
import { commentsOf } from './colouring.ts';
import type { Editor } from './editor.ts';
import { termAt } from './glossary.ts';
import { verdictCard } from './verdicts.ts';

export function hover(editor: Editor): Extension {
  const tooltips = [typeTooltip, glossaryTooltip].map((tooltip) =>
    hoverTooltip((_view, offset, side) => tooltip(editor, Math.max(side < 0 ? offset - 1 : offset, 0)), {
      hideOnChange: true,
    }),
  );
  return [tooltips, keymap.of([{ key: 'Escape', run: closeTooltips }])];
}

/** Also that of a problem, which F8 opens with no pointer to move away. */
function closeTooltips(view: EditorView): boolean {
  if (!hasHoverTooltips(view.state)) return false;
  view.dispatch({ effects: closeHoverTooltips });
  return true;
}

async function typeTooltip(editor: Editor, offset: number): Promise<Tooltip | null> {
  const hover = await editor.askAt('hover', offset);
  if (!hover) return null;
  const { state } = editor.view;
  const { from, to } = spanOf(state, hover);
  const { definitions } = state.field(checked).report;
  const declared = definitions.find(({ line, column }) => line === hover.line && column === hover.column);
  const doc = hover.doc && h('p', { class: 'sw-muted' }, prose(hover.doc));
  const type = h('div', { class: 'sw-card' }, typing(hover.name, hover.type), promises(hover.words ?? []), doc);
  const dom = h('div', { role: 'tooltip' }, type, declared && verdictCard(declared));
  // An expression may span many lines: its tooltip stays on the line under the pointer.
  const line = state.doc.lineAt(Math.min(Math.max(offset, from), to));
  return { pos: Math.max(from, line.from), end: Math.min(to, line.to), above: true, create: () => ({ dom }) };
}

function glossaryTooltip(editor: Editor, offset: number): Tooltip | null {
  const line = editor.view.state.doc.lineAt(offset);
  const term = termAt(line.text, commentsOf(editor.view, line), offset - line.from);
  if (!term) return null;
  const link = h('a', { class: 'sw-manual-link', href: editor.manualLink(term.topic), target: '_blank' }, 'Manual');
  const dom = h('div', { role: 'tooltip', class: 'sw-card' }, prose(term.text), ' ', link);
  return { pos: line.from + term.from, end: line.from + term.to, above: true, create: () => ({ dom }) };
}
