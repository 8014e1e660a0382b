import type { Diagnostic, Range, Report } from '../checker/report.ts';
import type { Explanations, ViewActions } from './actions.ts';
import { button, h, pagedList, plural, prose } from './dom.ts';
import { mark } from './marks.ts';

/** The errors and warnings of a report. A click on one jumps to it. */
export function problemsView(diagnostics: Diagnostic[], actions: ViewActions): HTMLElement {
  return pagedList('sw-problems', diagnostics, (diagnostic) =>
    h(
      'div',
      { class: `sw-problem sw-${diagnostic.severity}` },
      button(
        { class: 'sw-row' },
        () => actions.jump(diagnostic),
        severityMark(diagnostic),
        h('span', { class: 'sw-message' }, prose(diagnostic.message)),
        place(diagnostic),
      ),
      problemDetails(diagnostic, actions),
    ),
  );
}

export function severityMark({ severity }: Diagnostic): SVGElement {
  return mark(severity === 'error' ? 'rejected' : 'assumed', severity);
}

/** All of a problem but its message: notes, related places, help, fixes and the link to its explanation. */
export function problemDetails(diagnostic: Diagnostic, actions: ViewActions): HTMLElement {
  const { notes, related, help, fixes, code } = diagnostic;
  return h(
    'div',
    { class: 'sw-details' },
    ...notes.map((note) => h('p', { class: 'sw-note' }, prose(note))),
    ...related.map((other) =>
      button({ class: 'sw-row' }, () => actions.jump(other), h('span', {}, prose(other.message)), place(other)),
    ),
    help && h('p', { class: 'sw-help' }, prose(help)),
    h(
      'p',
      { class: 'sw-actions' },
      ...(actions.readOnly ? [] : fixes).map(({ title, edits }) =>
        button({ class: 'sw-button sw-fix' }, () => actions.applyEdits(edits), prose(title)),
      ),
      codeLink(code, actions.explanations),
    ),
  );
}

export function place({ line, column }: Range): HTMLElement {
  return h('span', { class: 'sw-place' }, h('span', { class: 'sw-unseen' }, ' at line '), `${line}:${column}`);
}

function codeLink(code: string, { href, open }: Explanations): HTMLElement {
  const link = h('a', { class: 'sw-code-link', href: href(code), target: '_blank', title: 'Explain this' }, code);
  link.addEventListener('click', (event) => {
    if (!open || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    open(code);
  });
  return link;
}

/** A report in a few words, such as "2 errors, 1 warning". */
export function summary({ diagnostics, definitions }: Report): string {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const warnings = diagnostics.length - errors;
  const counts = [errors > 0 && plural(errors, 'error'), warnings > 0 && plural(warnings, 'warning')].filter(Boolean);
  if (counts.length > 0) return counts.join(', ');
  return definitions.length > 0 && definitions.every(({ verdict }) => verdict === 'total')
    ? 'All total'
    : 'No problems';
}
