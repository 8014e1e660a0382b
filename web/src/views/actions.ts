import type { Edit, Range, Value } from '../checker/report.ts';

/** Where error codes link to. With `open`, a plain click shows the explanation in place. */
export interface Explanations {
  href(code: string): string;
  open?(code: string): void;
}

/** What the views can ask of the editor whose report they show. `Editor` implements it. */
export interface ViewActions {
  readonly readOnly: boolean;
  readonly explanations: Explanations;
  jump(range: Range): void;
  applyEdits(edits: Edit[]): boolean;
  /** Runs one slice of a value. Gives `null` once the text has been checked anew. */
  resume(handle: number, count: number): Promise<Value | null>;
}
