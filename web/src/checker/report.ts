// The plain data that the checker takes and returns. crates/analysis/src/report documents each field.

export interface Options {
  safe?: boolean;
  /** Whether the kernel rechecks the total definitions in the same call, as it does by default. */
  certify?: boolean;
  /** Reports each definition that is not certified as an error. */
  certified?: boolean;
  /** Whether definitions whose only faults concern sizes or descent are run in the same call, as they are by default. */
  trials?: boolean;
  /** Gives each eval and each trial its whole trace. */
  trace?: boolean;
  /** The steps that an eval may take. */
  steps?: number;
  take?: number;
  preludes?: string[];
}

export interface Report {
  diagnostics: Diagnostic[];
  definitions: Definition[];
  evals: Eval[];
  hints: Hint[];
  holes: Hole[];
  failures: Failure[];
}

/** Lines and columns count from 1, columns in Unicode code points. */
export interface Position {
  line: number;
  column: number;
}

/** The end is exclusive. */
export interface Range extends Position {
  endLine: number;
  endColumn: number;
}

export interface Diagnostic extends Range {
  severity: 'error' | 'warning';
  code: string;
  /** Program text stands in backticks, here and in every other message. */
  message: string;
  notes: string[];
  help: string | null;
  related: Related[];
  fixes: Fix[];
}

export interface Related extends Range {
  message: string;
}

export interface Fix {
  title: string;
  edits: Edit[];
}

export interface Edit extends Range {
  text: string;
}

export type Verdict = 'total' | 'assumed' | 'rejected';

export interface Definition extends Range, Certification {
  name: string;
  kind: string;
  type: string;
  verdict: Verdict;
  reason: string;
  assumptions: Assumption[];
  measure: string | null;
  calls: Call[];
  /** Present if its signature leaves sizes out. */
  inferred?: Inferred;
  trial?: Trial;
}

export interface Inferred {
  /** With every size, `#` too. */
  signature: string;
  /** What it promises, one phrase for each bound. */
  words: string[];
  /** The limit that the search has met. */
  note: string | null;
}

/** A total definition with neither `certified` nor `uncertified` has not been before the kernel yet. */
export interface Certification {
  certified: boolean;
  uncertified?: Uncertified;
}

export interface Uncertified {
  /** One sentence. */
  reason: string;
  /** The definition that the kernel refused, if that is another one, which this one uses. */
  definition?: string;
  /** Where the refused definition is declared, if that is in this text. */
  range?: Range;
}

export interface Assumption {
  kind: string;
  source: string;
  path: string[];
}

export interface Call extends Range {
  callee: string;
  descent: string;
  status: 'descends' | 'level' | 'fails';
}

export interface Hint extends Range {
  kind: string;
  value: string;
  label: string;
  at: Position;
}

export interface Scope extends Range {
  goal: string | null;
  variables: Variable[];
  sizes: string[];
  hypotheses: Hypothesis[];
}

export interface Hole extends Scope {
  /** Ways to go on from here, such as splitting a variable into its cases. */
  fixes?: Fix[];
}

export interface Variable {
  name: string;
  type: string;
  erased: boolean;
}

export interface Hypothesis {
  lower: string;
  strict: boolean;
  upper: string;
}

export interface Hover extends Range {
  name: string | null;
  type: string;
  /** On the name of a definition whose signature was inferred: what that promises. */
  words?: string[];
  /** The comment on an imported name. */
  doc?: string;
}

/** Where a name is declared. */
export interface Location extends Range {
  /** The module of the library whose text the range is in, if it is not in the checked text. */
  module?: string;
}

export interface Completion {
  name: string;
  kind: string;
  type: string;
  /** For an imported name: its module, and the comment on it. */
  module?: string;
  doc?: string;
}

export interface Eval extends Value, Range {
  name: string;
  type: string;
  /** A rejected definition that it uses. */
  unchecked?: string;
  trace?: Trace;
}

export interface Value {
  text: string;
  items?: string[];
  parts: Part[];
  status: 'done' | 'more' | 'paused' | 'stuck';
  handle: number | null;
  note: string | null;
  steps: number;
}

export interface Part {
  text: string;
  handle: number | null;
}

/** A `fail` declaration that fails, as it should. Its range is the keyword's. */
export interface Failure extends Range {
  diagnostics: Diagnostic[];
  definitions: Definition[];
}

export type RunOutcome = 'loops' | 'unfinished' | 'ran';

export interface Trial {
  outcome: RunOutcome;
  summary: string;
  advice: string;
  inputs: number;
  input: string;
  chain: string[];
  elements?: string[];
  trace?: Trace;
}

export interface TrialSlice {
  trials: { at: Position; trial: Trial }[];
  next: number | null;
}

export type TraceSubject = ({ kind: 'eval' | 'trial' } & Position) | { kind: 'expression'; text: string };

export interface TraceRequest {
  subject: TraceSubject;
  elements: number;
  first: number;
  count: number;
}

export interface Trace {
  title: string;
  outcome: RunOutcome;
  summary: string;
  elements?: TracedElement[];
  goesOn: boolean;
  callCount: number;
  first: number;
  calls: TracedCall[];
}

export interface TracedElement {
  text: string | null;
  needs: number[];
  waitsFor: number | null;
  firstCall: number;
  callCount: number;
}

export interface TracedCall {
  function: string;
  text: string;
  result: string | null;
  depth: number;
  clause: Range | null;
  repeats: number | null;
  measure: Measure[];
}

export interface Measure {
  of: string;
  value: number;
}

export interface Answer {
  diagnostics: Diagnostic[];
  eval: Eval | null;
}

export interface Explanation {
  code: string;
  title: string;
  text: string;
  failing: string | null;
  mended: string | null;
}

/** A file's bytes read as text, or the reason why they cannot be. */
export interface Decoded {
  text: string | null;
  notice: string | null;
  error: string | null;
}

/** The most source that the checker takes, in bytes of UTF-8. */
export const SOURCE_LIMIT = 4 * 1024 * 1024;
