import type { Report } from './report.ts';

/** A report whose `definitions` and `hints` lack their first entries, which are those of the session's last report. */
export interface Update {
  keptDefinitions: number;
  keptHints: number;
  report: Report;
}

/** The whole report. A new session keeps nothing, so `last` may be that of an earlier one. */
export function applyUpdate(last: Report | null, { keptDefinitions, keptHints, report }: Update): Report {
  if (!last) return report;
  return {
    ...report,
    definitions: last.definitions.slice(0, keptDefinitions).concat(report.definitions),
    hints: last.hints.slice(0, keptHints).concat(report.hints),
  };
}
