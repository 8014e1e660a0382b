// The last net under deep input. The checker measures its stack as it goes, but an engine may run out before it looks.

import type { Report } from './report.ts';

/** Whether an error, or its text, is an engine's way of saying that its stack is full. */
export function isStackOverflow(error: unknown): boolean {
  return /Maximum call stack size|too much recursion/.test(String(error));
}

export function overflowReport(): Report {
  const start = { line: 1, column: 1, endLine: 1, endColumn: 1 };
  const message = 'Something in this text is nested more deeply than this browser has room for.';
  const help = 'Give inner parts names of their own with top-level `let`s, or check the text with the command.';
  const problem = { ...start, code: 'limit/nesting', message, help, notes: [], related: [], fixes: [] };
  return {
    diagnostics: [{ severity: 'error', ...problem }],
    definitions: [],
    evals: [],
    hints: [],
    holes: [],
    failures: [],
  };
}
