import { Compartment, EditorState, type Extension, type Text } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import type { Checker, CheckerDocument } from '../checker/client.ts';
import { CheckerFailure } from '../checker/failure.ts';
import type { Queries } from '../checker/protocol.ts';
import type { Edit, Options, Range, Report, Value } from '../checker/report.ts';
import type { Explanations, ViewActions } from '../views/actions.ts';
import { basics } from './basics.ts';
import { amendReport, checked, EMPTY_REPORT, setReport, spanOf } from './checked.ts';
import { inlineHints, type HintLevel } from './hints.ts';
import { lineAndColumn, Locator } from './positions.ts';
import { verdictGutter } from './verdicts.ts';

export interface EditorConfig {
  /** Its document or shadow root must have the rules of `styles/components.css`. */
  parent: Element;
  /** The shadow root that holds `parent`, if there is one. */
  root?: ShadowRoot;
  checker: Checker;
  source: string;
  explanations: Explanations;
  options?: Options;
  /** A report on `source` that was made beforehand. It shows until the checker's own comes. */
  report?: Report;
  readOnly?: boolean;
  hints?: HintLevel;
  /** The name that screen readers give the editor. */
  label?: string;
  extensions?: Extension;
  /** Shows a place in the library. Without this, the module's page of the manual opens. */
  showModule?(module: string, range: Range): void;
  /** The text was edited. Not called for `load`. */
  onEdit?(): void;
  onCursor?(): void;
  /** A check has begun. It ends in `onReport` or `onFailure`, unless another begins first. */
  onChecking?(): void;
  onReport?(report: Report): void;
  /** A second pass has added to the last report: what the kernel certifies. */
  onAmended?(report: Report): void;
  onFailure?(failure: CheckerFailure): void;
  /** A question about the checked text failed. The report still holds. */
  onQueryFailure?(failure: CheckerFailure): void;
}

const TYPING_PAUSE_MS = 120;
/** Second passes share the worker with the next check, so they wait to see whether typing goes on. */
const SECOND_PASS_PAUSE_MS = 200;
/** The history joins only typing and deleting onto the step before. */
const OWN_UNDO_STEP = 'input.replace';

type PlaceQuery = 'scopeAt' | 'hover' | 'definitionAt' | 'completions';

/** The editor of the playground and of the embeds. It checks its text at once, and again after each change. */
export class Editor implements ViewActions {
  readonly view: EditorView;
  readonly document: CheckerDocument;
  readonly explanations: Explanations;
  readonly readOnly: boolean;
  /** Settles when `assistance.ts` is in place. That is fetched after the first answer, or at the first focus. */
  readonly ready: Promise<void>;
  private readonly hintSlot = new Compartment();
  private readonly extensionSlot = new Compartment();
  private extensions: Extension;
  private underline: ((editor: Editor) => void) | null = null;
  private wantAssistance = (): void => {};
  private hints: HintLevel;
  private options: Options;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** The text last sent to the checker, and the end of that check. */
  private sent: { text: Text; done: Promise<void> } | null = null;

  constructor(private readonly config: EditorConfig) {
    this.document = config.checker.open();
    this.explanations = config.explanations;
    this.readOnly = config.readOnly ?? false;
    this.hints = config.hints ?? 'sizes';
    this.options = config.options ?? {};
    this.extensions = config.extensions ?? [];
    this.ready = new Promise<void>((wanted) => (this.wantAssistance = wanted)).then(() => this.assist());
    this.view = new EditorView({ parent: config.parent, root: config.root, state: this.stateFor(config.source) });
    if (config.report) this.view.dispatch({ effects: setReport.of(config.report) });
    void this.check();
  }

  get source(): string {
    return this.view.state.doc.toString();
  }

  /** Opens another text, with an undo history of its own. */
  load(source: string, options: Options = this.options): void {
    this.options = options;
    this.view.setState(this.stateFor(source));
    this.view.scrollDOM.scrollTo(0, 0);
    void this.check();
  }

  /** Replaces the text by one edit, which undo takes back. */
  replace(source: string): void {
    const changes = { from: 0, to: this.view.state.doc.length, insert: source };
    this.view.dispatch({ changes, userEvent: OWN_UNDO_STEP });
  }

  setOptions(options: Options): Promise<void> {
    this.options = options;
    return this.check();
  }

  setHints(level: HintLevel): void {
    this.hints = level;
    this.view.dispatch({ effects: this.hintSlot.reconfigure(inlineHints(level)) });
  }

  extend(extension: Extension): void {
    this.extensions = [this.extensions, extension];
    this.view.dispatch({ effects: this.extensionSlot.reconfigure(this.extensions) });
  }

  /** Checks the text now. */
  check(): Promise<void> {
    clearTimeout(this.timer);
    this.config.onChecking?.();
    const text = this.view.state.doc;
    const done = this.document.check(text.toString(), { ...this.options, certify: false, trials: false }).then(
      (report) => {
        if (!report || text !== this.view.state.doc) return;
        this.showReport(report);
        this.config.onReport?.(report);
        this.timer = setTimeout(() => void this.secondPasses(text), SECOND_PASS_PAUSE_MS);
      },
      (failure: unknown) => this.fail(failure),
    );
    this.sent = { text, done };
    return done;
  }

  /** Waits for the report on the text as it is now. Tells whether there is one, and the text is still the same. */
  async upToDate(): Promise<boolean> {
    const text = this.view.state.doc;
    await (this.sent?.text === text ? this.sent.done : this.check());
    return text === this.view.state.doc && this.view.state.field(checked).report !== EMPTY_REPORT;
  }

  /** Asks the checker about the text as it is now. Gives `null` if the text changes meanwhile, or on a failure. */
  async ask<M extends keyof Queries>(
    method: M,
    ...args: Parameters<Queries[M]>
  ): Promise<ReturnType<Queries[M]> | null> {
    const text = this.view.state.doc;
    return (await this.upToDate()) ? this.answerOn(text, this.document.ask(method, ...args)) : null;
  }

  askAt<M extends PlaceQuery>(
    method: M,
    offset: number = this.view.state.selection.main.head,
  ): Promise<ReturnType<Queries[M]> | null> {
    return this.ask(method, ...(lineAndColumn(this.view.state.doc, offset) as Parameters<Queries[M]>));
  }

  resume(handle: number, count: number): Promise<Value | null> {
    // A handle belongs to the report on show; a later check gives the same numbers to other values.
    const current = this.view.state.field(checked).changesSince.empty;
    return current ? this.document.ask('resume', handle, count) : Promise.resolve(null);
  }

  jump(range: Range): void {
    const { from, to } = spanOf(this.view.state, range);
    const effects = EditorView.scrollIntoView(from, { y: 'nearest', yMargin: 80 });
    this.view.dispatch({ selection: { anchor: to, head: from }, effects });
    this.view.focus();
  }

  /** Applies edits of the last report as one undo step. Refuses if the text has changed since. */
  applyEdits(edits: Edit[]): boolean {
    const { state } = this.view;
    if (this.readOnly || edits.length === 0 || !state.field(checked).changesSince.empty) return false;
    const locator = new Locator(state.doc);
    const changes = edits.map((edit) => ({ ...locator.span(edit), insert: edit.text }));
    this.view.dispatch({ changes, userEvent: OWN_UNDO_STEP });
    this.view.focus();
    return true;
  }

  /** Writes the inferred sizes into the text. Tells whether there were any. */
  async writeSizes(): Promise<boolean> {
    return this.applyEdits((await this.ask('sizeEdits')) ?? []);
  }

  async goToDefinition(offset?: number): Promise<boolean> {
    const place = await this.askAt('definitionAt', offset);
    if (!place) return false;
    if (!place.module) this.jump(place);
    else if (this.config.showModule) this.config.showModule(place.module, place);
    else window.open(this.manualLink(`library-${place.module}`));
    return true;
  }

  /** The address of `PAGE` or `PAGE#HEADING` in the manual, which lies beside the page that explains error codes. */
  manualLink(topic: string): string {
    const playground = new URL(this.explanations.href(''), document.baseURI);
    return new URL(`manual/${topic.replace(/#|$/, '.html$&')}`, playground).href;
  }

  destroy(): void {
    clearTimeout(this.timer);
    this.document.close();
    this.view.destroy();
  }

  private async answerOn<T>(text: Text, question: Promise<T | null>): Promise<T | null> {
    const answer = await question.catch((failure: unknown) => {
      if (!(failure instanceof CheckerFailure)) throw failure;
      this.config.onQueryFailure?.(failure);
      return null;
    });
    return text === this.view.state.doc ? answer : null;
  }

  private async secondPasses(text: Text): Promise<void> {
    const report = await this.answerOn(text, this.document.certify());
    if (!report) return;
    this.view.dispatch({ effects: amendReport.of(report) });
    this.config.onAmended?.(report);
  }

  /** Editing and checking work without assistance, so a failure to fetch it is passed over. */
  private async assist(): Promise<void> {
    const module = await import('./assistance.ts').catch(() => null);
    if (!module) return;
    this.extend(module.assistance(this));
    this.underline = module.underline;
    this.underline(this);
  }

  private stateFor(doc: string): EditorState {
    const extensions = [
      checked,
      this.extensionSlot.of(this.extensions),
      basics,
      verdictGutter,
      this.hintSlot.of(inlineHints(this.hints)),
      EditorState.readOnly.of(this.readOnly),
      EditorView.contentAttributes.of({ 'aria-label': this.config.label ?? 'Program', tabindex: '0' }),
      EditorView.domEventObservers({ focus: () => this.wantAssistance() }),
      EditorView.updateListener.of((update) => this.updated(update)),
    ];
    return EditorState.create({ doc, extensions });
  }

  private updated({ docChanged, selectionSet }: ViewUpdate): void {
    if (docChanged) {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.check(), TYPING_PAUSE_MS);
      this.config.onEdit?.();
    } else if (selectionSet) {
      this.config.onCursor?.();
    }
  }

  private showReport(report: Report): void {
    this.view.dispatch({ effects: setReport.of(report) });
    this.underline?.(this);
    this.wantAssistance();
  }

  /** Takes down the verdicts, which no longer speak for the text, and passes the failure on. */
  private fail(failure: unknown): void {
    if (!(failure instanceof CheckerFailure)) throw failure;
    this.showReport(EMPTY_REPORT);
    this.config.onFailure?.(failure);
  }
}
