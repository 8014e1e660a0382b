import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { h, prose } from '../views/dom.ts';
import { problemDetails } from '../views/problems.ts';
import { checked, spanOf } from './checked.ts';
import type { Editor } from './editor.ts';

/** Underlines the problems of the last report. Each shows its message and its fixes on hover. */
export function underline(editor: Editor): void {
  const { state } = editor.view;
  const underlines = state.field(checked).report.diagnostics.map((diagnostic): Diagnostic => ({
    ...spanOf(state, diagnostic),
    severity: diagnostic.severity,
    message: diagnostic.message,
    renderMessage: () =>
      h('div', {}, h('p', { class: 'sw-message' }, prose(diagnostic.message)), problemDetails(diagnostic, editor)),
  }));
  editor.view.dispatch(setDiagnostics(state, underlines));
}
