// The little of trials and failures that the editor's gutter shows.

import type { Definition, Failure, Trial } from '../../checker/report.ts';
import { h, prose, type Child } from '../dom.ts';
import { mark } from '../marks.ts';

/** The trials that the second pass has found. A definition that an edit leaves alone keeps its own. */
export const knownTrials = new WeakMap<Definition, Trial>();

export function trialOf(definition: Definition): Trial | undefined {
  return definition.trial ?? knownTrials.get(definition);
}

export const OUTCOMES: Record<Trial['outcome'], string> = {
  loops: 'It loops',
  unfinished: 'Unfinished',
  ran: 'It ran',
};

export function trialLine(definition: Definition): Child {
  const trial = trialOf(definition);
  return trial && h('p', {}, h('strong', {}, `${OUTCOMES[trial.outcome]}: `), prose(trial.summary));
}

export function failureMark(): SVGElement {
  const sign = mark('rejected', 'fails, as expected');
  sign.classList.add('sw-expected');
  return sign;
}

export function rejectedIn({ definitions }: Failure): Definition[] {
  return definitions.filter(({ verdict }) => verdict === 'rejected');
}

/** The mark, and a sentence that names what fails. */
export function failureTitle(failure: Failure): Child[] {
  const names = rejectedIn(failure).map(({ name }) => name);
  const sign = failureMark();
  sign.ariaHidden = 'true';
  const subject = names.length > 0 ? h('code', { class: 'sw-name' }, names.join(', ')) : 'This';
  return [sign, h('span', {}, subject, names.length > 1 ? ' fail, as expected' : ' fails, as expected')];
}

export function failureCard(failure: Failure): HTMLElement {
  const errors = failure.diagnostics.map(({ message }) => h('p', {}, prose(message)));
  const heading = h('p', { class: 'sw-verdict' }, ...failureTitle(failure));
  return h('div', { class: 'sw-card' }, heading, ...errors, ...failure.definitions.map(trialLine));
}
