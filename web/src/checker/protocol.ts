// The messages between the client and the worker. The worker answers each request with exactly one reply, and a
// check with an `Update`.

import type { Exercise, Marking } from './marking.ts';
import type * as data from './report.ts';

/** Questions about a session's last check. */
export interface Queries {
  certify(): data.Certification[];
  trials(first: number): data.TrialSlice;
  trace(request: data.TraceRequest): data.Trace | null;
  scopeAt(line: number, column: number): data.Scope | null;
  hover(line: number, column: number): data.Hover | null;
  definitionAt(line: number, column: number): data.Location | null;
  completions(line: number, column: number): data.Completion[];
  sizeEdits(): data.Edit[];
  elaborate(): string | null;
  evaluate(expression: string): data.Answer;
  resume(handle: number, count: number): data.Value | null;
}

/** Functions that need no session. */
export interface Utilities {
  explain(code: string): data.Explanation | null;
  codes(): string[];
  decode(bytes: Uint8Array): data.Decoded;
  mark(exercise: Exercise, answer: string): Marking;
}

export type Request =
  | { kind: 'start'; module: WebAssembly.Module }
  | { kind: 'rest'; module: WebAssembly.Module }
  | { kind: 'check'; session: number; source: string; options: data.Options }
  | { kind: 'query'; session: number; method: keyof Queries; args: unknown[] }
  | { kind: 'close'; session: number }
  | { kind: 'utility'; method: keyof Utilities; args: unknown[] };

/** `cramped` says that the engine's stack was too small for the request, so the segmented build would get further. */
export type Reply = ({ value: unknown } | { crash: string }) & { cramped?: boolean };

/** The checker, or its first part with a way to get the rest, which holds the second passes, queries and utilities. */
export interface Build {
  module: WebAssembly.Module;
  loadRest?: () => Promise<WebAssembly.Module>;
}

/** crates/bindgen/src/split cuts the checker along the same line. */
export function needsRest(request: Request): boolean {
  if (request.kind !== 'check') return 'method' in request;
  const { certify, certified, trials } = request.options;
  return certify !== false || trials !== false || certified === true;
}
