// Marks the clause of the current call in the editor. The focus and the selection stay where they are.

import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import type { Range } from '../../checker/report.ts';
import { spanOf } from '../../editor/checked.ts';

const MARGIN_PX = 40;

const setSpotlight = StateEffect.define<DecorationSet>();

const spot = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    for (const effect of effects) if (effect.is(setSpotlight)) return effect.value;
    return docChanged ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function spotlight(view: EditorView, clause: Range | null): void {
  if (!view.state.field(spot, false)) view.dispatch({ effects: StateEffect.appendConfig.of(spot) });
  const { from, to } = clause ? spanOf(view.state, clause) : { from: 0, to: 0 };
  const marks = from < to ? [Decoration.mark({ class: 'sw-spotlight' }).range(from, to)] : [];
  view.dispatch({ effects: setSpotlight.of(Decoration.set(marks)) });
  if (from < to) reveal(view, from);
}

/** Scrolls the editor alone. Scrolling the page too would take the stepper out of sight. */
function reveal(view: EditorView, offset: number): void {
  const { top, bottom } = view.lineBlockAt(offset);
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || bottom > scrollTop + clientHeight - MARGIN_PX)
    view.scrollDOM.scrollTop = top - clientHeight / 3;
}
