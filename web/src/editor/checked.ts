import { ChangeSet, StateEffect, StateField, type ChangeDesc, type EditorState } from '@codemirror/state';
import type { Range, Report } from '../checker/report.ts';
import { Locator, type Span } from './positions.ts';

/** The last report, with what is needed to find its ranges after further typing. */
export interface Checked {
  report: Report;
  locator: Locator;
  changesSince: ChangeDesc;
}

export const EMPTY_REPORT: Report = { diagnostics: [], definitions: [], evals: [], hints: [], holes: [], failures: [] };

/** Delivers the report on the current text. */
export const setReport = StateEffect.define<Report>();

/** Delivers the same report again, with what a second pass has added to it. */
export const amendReport = StateEffect.define<Report>();

export const checked = StateField.define<Checked>({
  create: (state) => fresh(EMPTY_REPORT, state),
  update(value, transaction) {
    for (const effect of transaction.effects) {
      if (effect.is(setReport)) return fresh(effect.value, transaction.state);
      if (effect.is(amendReport)) return { ...value, report: effect.value };
    }
    if (!transaction.docChanged) return value;
    return { ...value, changesSince: value.changesSince.composeDesc(transaction.changes.desc) };
  },
});

function fresh(report: Report, { doc }: EditorState): Checked {
  return { report, locator: new Locator(doc), changesSince: ChangeSet.empty(doc.length).desc };
}

/** Where a range of the last report stands now. */
export function spanOf(state: EditorState, range: Range): Span {
  const { locator, changesSince } = state.field(checked);
  const span = locator.span(range);
  const from = changesSince.mapPos(span.from, 1);
  return { from, to: Math.max(from, changesSince.mapPos(span.to, -1)) };
}
