import { StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';
import type { Hint, Report } from '../checker/report.ts';
import { h } from '../views/dom.ts';
import { checked, setReport, type Checked } from './checked.ts';

const LONGEST_LABEL = 24;

class HintWidget extends WidgetType {
  constructor(private readonly hint: Hint) {
    super();
  }

  override eq({ hint }: HintWidget): boolean {
    return hint.label === this.hint.label && hint.kind === this.hint.kind && hint.value === this.hint.value;
  }

  /** The label is drawn by the style sheet, so that it is never selected, copied or read out as program text. */
  toDOM(): HTMLElement {
    const { kind, value, label } = this.hint;
    const characters = [...label.trim()];
    const shown = characters.slice(0, LONGEST_LABEL).join('') + (characters.length > LONGEST_LABEL ? '…' : '');
    const title = `Inferred ${kind}: ${value}`;
    // A hint that ends in an arrow stands before its term; all others stand after theirs.
    const side = label.trimEnd().endsWith('->') ? 'before' : 'after';
    return h('span', {
      class: `sw-hint sw-hint-${kind} sw-${side}`,
      'data-label': shown,
      title,
      'aria-hidden': 'true',
    });
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

/** Which inferred things show inline: none, those about sizes, or every hidden argument as well. */
export type HintLevel = 'none' | 'sizes' | 'all';

/**
 * A text that leaves sizes out of its signatures gets the signatures that were found, but for those that did not help.
 * The sizes in its clauses, which are the hints with an `@`, would bury it. An error can stop the search before it
 * begins, so a rejected definition whose type binds no size gets no hints either.
 */
function sizeHints({ hints, definitions }: Report): Hint[] {
  const leavesOut = definitions.some(({ inferred }) => inferred);
  const bare = definitions.flatMap(({ verdict, type, line }, at) =>
    verdict === 'rejected' && (leavesOut || !type.includes('Size'))
      ? [{ from: line, to: definitions[at + 1]?.line ?? Infinity }]
      : [],
  );
  const isBare = (line: number): boolean => bare.some(({ from, to }) => from <= line && line < to);
  return hints.filter(
    ({ kind, label, at }) => kind !== 'argument' && !(leavesOut && label.includes('@')) && !isBare(at.line),
  );
}

export function inlineHints(level: HintLevel): Extension {
  if (level === 'none') return [];
  const decorate = ({ report, locator, changesSince }: Checked): DecorationSet => {
    const hints = level === 'all' ? report.hints : sizeHints(report);
    const widget = (hint: Hint): Decoration => Decoration.widget({ widget: new HintWidget(hint), side: 1 });
    const widgets = hints.map((hint) => widget(hint).range(locator.offset(hint.at)));
    return Decoration.set(widgets, true).map(changesSince);
  };
  return StateField.define<DecorationSet>({
    create: (state) => decorate(state.field(checked)),
    update: (hints, { effects, changes, state }) =>
      effects.some((effect) => effect.is(setReport)) ? decorate(state.field(checked)) : hints.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
}
