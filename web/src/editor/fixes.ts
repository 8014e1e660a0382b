// Quick fixes by keyboard: those of the problems and holes at the cursor, in a menu when there is a choice.

import { StateEffect, StateField, type EditorState, type Extension } from '@codemirror/state';
import { showTooltip, type Tooltip, type TooltipView } from '@codemirror/view';
import type { Fix } from '../checker/report.ts';
import { button, h, prose } from '../views/dom.ts';
import { checked, spanOf } from './checked.ts';
import type { Editor } from './editor.ts';

const setMenu = StateEffect.define<Tooltip | null>();

export const fixMenu: Extension = StateField.define<Tooltip | null>({
  create: () => null,
  update(menu, { effects, docChanged, selection }) {
    for (const effect of effects) if (effect.is(setMenu)) return effect.value;
    return docChanged || selection ? null : menu;
  },
  provide: (field) => showTooltip.from(field),
});

/** Applies the only fix, or offers the choice. Tells whether there was any. */
export async function quickFix(editor: Editor): Promise<boolean> {
  if (editor.readOnly || !(await editor.upToDate())) return false;
  const { state } = editor.view;
  const fixes = fixesAtCursor(state);
  if (fixes.length < 2) return editor.applyEdits(fixes[0]?.edits ?? []);
  editor.view.dispatch({ effects: setMenu.of({ pos: state.selection.main.head, create: () => menu(fixes, editor) }) });
  return true;
}

/** The fixes of what the cursor touches, or else of what is on its line. */
function fixesAtCursor(state: EditorState): Fix[] {
  const { holes, diagnostics } = state.field(checked).report;
  const touching = (from: number, to: number): Fix[] =>
    [...holes, ...diagnostics].flatMap((each) => {
      const span = spanOf(state, each);
      return span.from <= to && from <= span.to ? (each.fixes ?? []) : [];
    });
  const { head } = state.selection.main;
  const line = state.doc.lineAt(head);
  const here = touching(head, head);
  const fixes = here.length > 0 ? here : touching(line.from, line.to);
  return [...new Map(fixes.map((fix) => [JSON.stringify(fix.edits), fix])).values()];
}

function menu(fixes: Fix[], editor: Editor): TooltipView {
  const items = fixes.map(({ title, edits }) =>
    button(
      { class: 'sw-row', role: 'menuitem', tabindex: -1 },
      () => editor.applyEdits(edits),
      h('span', {}, prose(title)),
    ),
  );
  const dom = h('div', { class: 'sw-fix-menu', role: 'menu', 'aria-label': 'Quick fixes' }, ...items);
  dom.addEventListener('keydown', (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) items.at((items.findIndex((item) => item === event.target) + step) % items.length)?.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') editor.view.focus();
    else return;
    event.preventDefault();
  });
  // Safari gives a clicked button no focus, which would close the menu before the click.
  dom.addEventListener('mousedown', (event) => event.preventDefault());
  dom.addEventListener('focusout', ({ relatedTarget }) => {
    if (items.some((item) => item === relatedTarget)) return;
    // The editor may be in the update that removes this menu.
    queueMicrotask(() => editor.view.dispatch({ effects: setMenu.of(null) }));
  });
  return { dom, mount: () => queueMicrotask(() => items[0]?.focus({ preventScroll: true })) };
}
