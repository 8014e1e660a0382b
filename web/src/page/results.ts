// The panes that show the report and what is known at the cursor.

import type { Report, Scope } from '../checker/report.ts';
import type { Editor } from '../editor/editor.ts';
import { typing } from '../views/code.ts';
import { button, h, pagedList, prose, show } from '../views/dom.ts';
import { place, problemsView } from '../views/problems.ts';
import { scopeView } from '../views/scope.ts';
import { isRecursive, sizesView, verdictsView } from '../views/sizes.ts';
import { valuesView } from '../views/values.ts';
import { byId } from './elements.ts';

/** Without a report, the panes say that nothing is known. */
export function showResults(report: Report | null, editor: Editor): void {
  const pane = <T>(
    name: string,
    items: T[] | undefined,
    view: (items: T[], editor: Editor) => Node,
    empty: string,
  ): void => show(byId(`${name}-view`), items?.length ? view(items, editor) : hint(report ? empty : 'Not checked.'));
  const recursive = report?.definitions.some(isRecursive) ? report.definitions : [];
  pane('problems', report?.diagnostics, problemsView, 'None.');
  pane('holes', report?.holes, holesView, '');
  pane('values', report?.evals, valuesView, 'The value of each `eval let` shows here.');
  pane('sizes', recursive, sizesView, 'Each recursive call shows here, with what makes it descend.');
  pane('verdicts', report?.definitions, verdictsView, 'No definitions yet.');
  byId('holes').hidden = !report?.holes.length;
}

function holesView(holes: Scope[], editor: Editor): HTMLElement {
  return pagedList('holes', holes, (hole) => {
    const row = button({ class: 'sw-row' }, () => editor.jump(hole), typing('?', hole.goal ?? '_'), place(hole));
    return h('div', {}, row, scopeView({ ...hole, goal: null }));
  });
}

let cursorRequests = 0;

export async function showCursor(editor: Editor): Promise<void> {
  const request = ++cursorRequests;
  const [scope, hover] = await Promise.all([editor.askAt('scopeAt'), editor.askAt('hover')]);
  if (request !== cursorRequests) return;
  const known = scope && (scope.goal !== null || scope.sizes.length + scope.variables.length > 0);
  show(byId('cursor-name'), hover?.name && typing(hover.name, hover.type));
  show(byId('cursor-view'), known ? scopeView(scope) : hint('Inside a definition: its sizes, goal and variables.'));
}

function hint(text: string): HTMLElement {
  return h('p', { class: 'empty' }, prose(text));
}
