// The sections under an example's editor.

import type { Explanation, Report } from '../../checker/report.ts';
import type { ViewActions } from '../../views/actions.ts';
import { code } from '../../views/code.ts';
import { button, h, pagedList, prose, type Child } from '../../views/dom.ts';
import { problemsView } from '../../views/problems.ts';
import type { RunActions } from '../../views/running.ts';
import { scopeView } from '../../views/scope.ts';
import { hasSizes, sizesView, verdictsView } from '../../views/sizes.ts';
import { trialsView } from '../../views/trials/view.ts';
import { valuesView } from '../../views/values.ts';

/** What always shows: problems, trials and values. */
export function results(report: Report, actions: RunActions): Child[] {
  const { diagnostics, evals } = report;
  return [
    diagnostics.length > 0 && problemsView(diagnostics, actions),
    trialsView(report, actions),
    evals.length > 0 && valuesView(evals, actions),
  ];
}

/** What "Why" unfolds: what is known at each hole, the descent at each recursive call, and the reason for each verdict. */
export function reasons({ definitions, holes }: Report, actions: ViewActions): Child[] {
  return [
    holes.length > 0 && pagedList('sw-holes', holes, (hole) => section(`Hole at line ${hole.line}`, scopeView(hole))),
    definitions.some(hasSizes) && section('Recursive calls', sizesView(definitions, actions)),
    section('Verdicts', definitions.length > 0 ? verdictsView(definitions, actions) : 'Nothing is defined.'),
  ];
}

export function solution(text: string, use: (() => void) | null): HTMLElement {
  return section('Solution', listing(text), use && button({}, use, 'Copy into the editor'));
}

export function explanation({ title, text, failing, mended }: Explanation, close: () => void): HTMLElement {
  return section(
    title,
    ...text.split(/\n{2,}/).map((paragraph) => h('p', {}, prose(paragraph))),
    failing && section('This fails', listing(failing)),
    mended && section('Mended', listing(mended)),
    button({}, close, 'Close the explanation'),
  );
}

function listing(text: string): HTMLElement {
  return h('pre', { class: 'sw-embed-listing' }, code(text.trimEnd()));
}

function section(title: string, ...content: Child[]): HTMLElement {
  return h('div', { class: 'sw-embed-section' }, h('p', { class: 'sw-embed-title' }, prose(title)), ...content);
}
