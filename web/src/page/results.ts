// The panes that show the report and what is known at the cursor.

import type { Hole, Report } from '../checker/report.ts';
import type { Editor } from '../editor/editor.ts';
import { typing } from '../views/code.ts';
import { button, h, pagedList, prose, show } from '../views/dom.ts';
import { place, problemsView } from '../views/problems.ts';
import { scopeView } from '../views/scope.ts';
import { hasSizes, sizesView, verdictsView } from '../views/sizes.ts';
import { trialsView } from '../views/trials/view.ts';
import { valuesView } from '../views/values.ts';
import { byId } from './elements.ts';

/** Without a report, the panes say that nothing is known. */
export function showResults(report: Report | null, editor: Editor): void {
  showPane('problems', report?.diagnostics, problemsView, editor, 'None.');
  const trials = trialsView(report, editor);
  if (!trials.isConnected) byId('trials').append(trials);
  showPane('holes', report?.holes, holesView, editor, '');
  showPane('values', report?.evals, valuesView, editor, 'The value of each `eval` shows here.');
  byId('holes').hidden = !report?.holes.length;
  showVerdicts(report, editor);
}

/** The panes that certification changes. */
export function showVerdicts(report: Report | null, editor: Editor): void {
  const sized = report?.definitions.some(hasSizes) === false ? [] : report?.definitions;
  showPane('sizes', sized, sizesView, editor, 'Inferred signatures show here, and why each recursive call descends.');
  showPane('verdicts', report?.definitions, verdictsView, editor, 'No definitions yet.');
  const certified = report?.definitions.filter((definition) => definition.certified).length;
  show(byId('certified'), !!certified && `${certified} of ${report?.definitions.length} certified`);
}

function showPane<T>(
  name: string,
  items: T[] | undefined,
  view: (items: T[], editor: Editor) => Node,
  editor: Editor,
  empty: string,
): void {
  show(byId(`${name}-view`), items?.length ? view(items, editor) : hint(items ? empty : 'Not checked.'));
}

function holesView(holes: Hole[], editor: Editor): HTMLElement {
  return pagedList('holes', holes, (hole) => {
    const row = button({ class: 'sw-row' }, () => editor.jump(hole), typing('?', hole.goal ?? '_'), place(hole));
    const fixes = (hole.fixes ?? []).map(({ title, edits }) =>
      button({ class: 'sw-button sw-fix' }, () => editor.applyEdits(edits), prose(title)),
    );
    const actions = fixes.length > 0 && h('p', { class: 'sw-actions' }, ...fixes);
    return h('div', {}, row, scopeView({ ...hole, goal: null }), actions);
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
