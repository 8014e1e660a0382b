import type { Checker } from '../checker/client.ts';
import type { CheckerFailure } from '../checker/failure.ts';
import type { Options, Report } from '../checker/report.ts';
import { Editor } from '../editor/editor.ts';
import type { HintLevel } from '../editor/hints.ts';
import type { LessonPane } from '../tour/pane.ts';
import { code } from '../views/code.ts';
import { show } from '../views/dom.ts';
import { recordArrival, recordDraft, type Arrival } from './address.ts';
import type { Work } from './draft.ts';
import { Drafts, untouched, type Entry } from './drafts.ts';
import { byId } from './elements.ts';
import { dismiss, lazily, notify } from './notices.ts';
import { OPENING, reportMadeBeforehand } from './opening.ts';
import { wantPersistence } from './persistence.ts';
import { Prompt } from './prompt.ts';
import { showCursor, showResults, showVerdicts } from './results.ts';
import { settings } from './settings.ts';
import { Status } from './status.ts';
import { browserStore } from './storage.ts';

/** A text up to this long is saved at every keystroke, a longer one after a pause. */
const SAVED_AT_ONCE = 100_000;
const SAVE_PAUSE_MS = 500;
const CURSOR_PAUSE_MS = 60;

/** Ties the editor to the drafts and to the panes around it. */
export class Playground {
  readonly editor: Editor;
  readonly drafts: Drafts;
  private readonly status = new Status();
  private readonly prompt: Prompt;
  /** The open lesson. Its pane is fetched on first use, and is `null` if that fails or there is no such lesson. */
  private lesson: { id: string; pane: Promise<LessonPane | null> } | null = null;
  private allStored = true;
  private saveTimer: ReturnType<typeof setTimeout> | undefined;
  private cursorTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly checker: Checker) {
    this.drafts = new Drafts(OPENING, {
      onStored: (all) => this.stored(all),
      // The first fork may come before there is an editor.
      onFork: (title) => queueMicrotask(() => this.forked(title)),
    });
    if (browserStore.blocked) this.stored(false);
    const { draft } = this.drafts.current;
    const report = reportMadeBeforehand(draft);
    document.querySelectorAll('.preview').forEach((preview) => preview.remove());
    this.editor = new Editor({
      parent: byId('editor'),
      checker,
      source: draft.source,
      options: optionsOf(draft),
      report,
      hints: hintLevel(),
      explanations: { href: (code) => `?explain=${encodeURIComponent(code)}`, open: (code) => this.explain(code) },
      showModule: (module, range) =>
        lazily(import('./dialogs/library.ts'), ({ showModule }) => showModule(module, range, this)),
      onEdit: () => this.edited(),
      onCursor: () => this.cursorMoved(),
      onChecking: () => this.status.checking(),
      onReport: (report) => this.reported(report),
      onAmended: (report) => showVerdicts(report, this.editor),
      onFailure: (failure) => this.failed(failure),
      onQueryFailure: ({ message }) => notify('checker', { text: message, problem: true }),
    });
    this.prompt = new Prompt(this.editor);
    if (report) showResults(report, this.editor);
    this.showSurroundings();
    document.addEventListener('visibilitychange', () => this.flush());
    addEventListener('beforeunload', (event) => {
      this.flush();
      if (this.drafts.atRisk) event.preventDefault();
    });
  }

  /** What is open, with the latest edits. */
  get work(): Work {
    this.flush();
    return this.drafts.current.draft;
  }

  get lessonPane(): Promise<LessonPane | null> {
    return this.lesson?.pane ?? Promise.resolve(null);
  }

  /** Opens an example, a file or a link. The draft that was open stays among the drafts. */
  open(work: Work, arrival: Arrival = {}): void {
    this.flush();
    const left = this.drafts.current;
    this.openEntry(untouched(work), arrival);
    if (left.id === null || (work.lesson && left.draft.lesson)) return;
    const back = (): void => this.openEntry(this.drafts.list().find(({ id }) => id === left.id) ?? left);
    notify('opening', { text: 'Your draft is kept under Files.', action: { label: 'Back to it', run: back } });
  }

  openEntry(entry: Entry, arrival: Arrival = {}): void {
    this.flush();
    dismiss('opening');
    dismiss('fork');
    this.drafts.open(entry);
    recordArrival(entry, arrival);
    this.prompt.clear();
    byId('results').scrollTop = 0;
    this.editor.load(entry.draft.source, optionsOf(entry.draft));
    this.showSurroundings();
  }

  /** Changes something about the open draft other than its text. */
  amend(changes: Partial<Omit<Work, 'source'>>): void {
    this.drafts.save({ ...changes, source: this.editor.source });
    recordDraft(this.drafts.current);
    this.editor.setOptions(optionsOf(this.work));
    this.showSurroundings();
  }

  showHints(): void {
    byId('hints').ariaPressed = String(settings().hints);
    this.editor.setHints(hintLevel());
  }

  explain(code: string): void {
    void lazily(import('./dialogs/explanation.ts'), ({ explain }) => explain(code, this));
  }

  private showSurroundings(): void {
    const { title, prelude, lesson } = this.work;
    byId('title').textContent = title;
    document.title = `${title} · Sizewise`;
    byId('prelude').hidden = !prelude;
    show(byId('prelude-text'), code(prelude?.trimEnd() ?? ''));
    byId('welcome').hidden = title !== OPENING.title;
    if (lesson === this.lesson?.id) return;
    void this.lessonPane.then((pane) => pane?.close());
    this.lesson = lesson === undefined ? null : { id: lesson, pane: this.showLesson(lesson) };
  }

  private async showLesson(id: string): Promise<LessonPane | null> {
    let pane: LessonPane | null = null;
    await lazily(import('../tour/pane.ts'), ({ LessonPane }) => {
      if (this.lesson?.id === id) pane = LessonPane.show(id, this);
    });
    return pane;
  }

  private forked(title: string): void {
    recordDraft(this.drafts.current);
    this.showSurroundings();
    notify('fork', {
      text: `Another tab has changed this draft. Both versions are kept: the one here is now “${title}”.`,
      action: { label: 'Open Files', run: () => byId('files').click() },
    });
  }

  private edited(): void {
    this.status.edited();
    dismiss('command');
    clearTimeout(this.saveTimer);
    this.saveTimer = setTimeout(() => {
      this.flush();
      recordDraft(this.drafts.current);
    }, SAVE_PAUSE_MS);
    if (this.editor.view.state.doc.length <= SAVED_AT_ONCE) this.flush();
    recordDraft(this.drafts.current);
    wantPersistence();
  }

  private flush(): void {
    if (this.saveTimer === undefined) return;
    clearTimeout(this.saveTimer);
    this.saveTimer = undefined;
    this.drafts.save({ source: this.editor.source });
  }

  private stored(all: boolean): void {
    if (all === this.allStored) return;
    this.allStored = all;
    if (all) return dismiss('storage');
    const cause = browserStore.blocked ? 'This browser blocks storage' : "This browser's storage is full";
    notify('storage', {
      text: `${cause}, so your work is not being saved. Download it, or share it as a link, to keep it.`,
      problem: true,
      action: { label: 'Open Files', run: () => byId('files').click() },
    });
  }

  private cursorMoved(): void {
    dismiss('command');
    clearTimeout(this.cursorTimer);
    this.cursorTimer = setTimeout(() => void showCursor(this.editor), CURSOR_PAUSE_MS);
  }

  private reported(report: Report): void {
    dismiss('checker');
    showResults(report, this.editor);
    void this.showStatus(report);
    void showCursor(this.editor);
    void this.prompt.refresh();
  }

  /** In a lesson the status waits for the marking: a total program may still be a wrong answer. */
  private async showStatus(report: Report): Promise<void> {
    const { doc } = this.editor.view.state;
    const progress = await (await this.lessonPane)?.mark(doc.toString());
    if (doc === this.editor.view.state.doc) this.status.report(report, progress);
  }

  private failed({ kind, message }: CheckerFailure): void {
    showResults(null, this.editor);
    this.status.failed();
    void this.lessonPane.then((pane) => pane?.unmark());
    const label = kind === 'load' ? 'Try again' : 'Check again';
    notify('checker', {
      text: message,
      problem: kind !== 'stopped',
      action: { label, run: () => this.editor.check() },
    });
  }
}

function optionsOf({ prelude, take, safe }: Work): Options {
  return { preludes: prelude ? [prelude] : [], safe: safe ?? false, ...(take === undefined ? {} : { take }) };
}

function hintLevel(): HintLevel {
  const { hints, argumentHints } = settings();
  return hints ? (argumentHints ? 'all' : 'sizes') : 'none';
}
