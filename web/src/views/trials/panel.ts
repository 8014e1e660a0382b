import type { Definition, Failure, Position, Report, TrialSlice } from '../../checker/report.ts';
import { button, h, pagedList, plural, prose, show, type Child } from '../dom.ts';
import { place, problemDetails } from '../problems.ts';
import { stepperControl, type RunActions } from '../running.ts';
import { adopt } from '../stepper/styles.ts';
import { failureTitle, knownTrials, OUTCOMES, rejectedIn, trialOf } from './known.ts';
import rules from './trials.css?inline';

/** Trials share the worker with the next check, so they wait to see whether typing goes on. */
const PAUSE_MS = 150;
/** A pass that takes longer shows its progress, and can be stopped. */
const PATIENCE_MS = 300;

interface Pass {
  stopped: boolean;
}

const keyOf = ({ line, column }: Position): string => `${line}:${column}`;

export class TrialsPanel {
  private pass: Pass | null = null;

  constructor(
    private readonly element: HTMLElement,
    private readonly actions: RunActions,
  ) {
    adopt(actions.view.root, rules);
  }

  cancel(): void {
    this.pass = null;
    this.element.ariaBusy = 'false';
  }

  /** Runs the trials of a report a few at a time. Until they are done, those of the report before stay on show. */
  async follow(report: Report): Promise<void> {
    const pass: Pass = (this.pass = { stopped: false });
    const candidates = [...report.definitions, ...report.failures.flatMap(({ definitions }) => definitions)];
    const byPlace = new Map(candidates.map((definition) => [keyOf(definition), definition]));
    const tally = h('span', {}, 'Running trials…');
    const stop = button({}, () => (pass.stopped = true), 'stop');
    const progress = h('p', { class: 'sw-trials-state' }, h('progress', { 'aria-label': 'Trials' }), tally, stop);
    this.element.ariaBusy = 'true';
    await new Promise((paused) => setTimeout(paused, PAUSE_MS));
    const timer = setTimeout(() => this.pass === pass && this.draw(report, progress), PATIENCE_MS);
    let [next, done]: [number | null, number] = [0, 0];
    while (next !== null && this.pass === pass && !pass.stopped) {
      const slice: TrialSlice | null = await this.actions.ask('trials', next);
      if (!slice || this.pass !== pass) break;
      for (const { at, trial } of slice.trials) {
        const definition = byPlace.get(keyOf(at));
        if (definition) knownTrials.set(definition, trial);
      }
      done += slice.trials.length;
      tally.textContent = `${plural(done, 'trial')} done…`;
      next = slice.next;
    }
    clearTimeout(timer);
    if (this.pass !== pass) return;
    const hadFocus = stop.matches(':focus');
    const again = button({}, () => void this.follow(report), 'keep going');
    const stopped = h('p', { class: 'sw-trials-state' }, `Stopped after ${plural(done, 'trial')}.`, again);
    this.draw(report, next !== null && pass.stopped && stopped);
    if (hadFocus) again.focus();
    this.cancel();
  }

  private draw({ definitions, failures }: Report, state: Child): void {
    const entries = [...definitions.filter(trialOf), ...failures].sort((a, b) => a.line - b.line);
    const card = (entry: Definition | Failure): HTMLElement =>
      'verdict' in entry ? this.definitionCard(entry) : this.failureCard(entry);
    this.element.hidden = entries.length === 0 && !state;
    show(this.element, state, entries.length > 0 && pagedList('sw-trial-list', entries, card));
  }

  private definitionCard(definition: Definition): HTMLElement {
    const title = h('span', {}, 'Trial of ', h('code', { class: 'sw-name' }, definition.name));
    const row = button({ class: 'sw-row' }, () => this.actions.jump(definition), title, place(definition));
    const attributes = { class: 'sw-trial-card', role: 'group', 'aria-label': `Trial of ${definition.name}` };
    return h('div', attributes, row, this.trial(definition));
  }

  private failureCard(failure: Failure): HTMLElement {
    const rejected = rejectedIn(failure);
    const names = rejected.map(({ name }) => name).join(', ');
    const row = button({ class: 'sw-row' }, () => this.actions.jump(failure), ...failureTitle(failure), place(failure));
    const errors = failure.diagnostics.map((error) =>
      h(
        'div',
        {},
        button(
          { class: 'sw-row' },
          () => this.actions.jump(error),
          h('span', { class: 'sw-message' }, prose(error.message)),
        ),
        h('details', {}, h('summary', {}, 'Details'), problemDetails({ ...error, fixes: [] }, this.actions)),
      ),
    );
    const attributes = {
      class: 'sw-trial-card sw-expected',
      role: 'group',
      'aria-label': `Failure of ${names || 'a declaration'}`,
    };
    return h('div', attributes, row, ...errors, ...rejected.map((definition) => this.trial(definition)));
  }

  private trial(definition: Definition): Child {
    const { line, column, name } = definition;
    const trial = trialOf(definition);
    if (!trial) return null;
    const outcome = h('strong', { class: `sw-outcome sw-${trial.outcome}` }, OUTCOMES[trial.outcome]);
    return h(
      'div',
      { class: 'sw-trial' },
      h('p', { class: 'sw-note' }, outcome, ' ', prose(trial.summary)),
      h('p', { class: 'sw-note sw-muted' }, prose(trial.advice)),
      stepperControl({ kind: 'trial', line, column }, name, this.actions),
    );
  }
}
