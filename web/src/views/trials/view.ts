import type { Report } from '../../checker/report.ts';
import { h, show } from '../dom.ts';
import type { RunActions } from '../running.ts';
import type { TrialsPanel } from './panel.ts';

interface Place {
  element: HTMLElement;
  latest: Report | null;
  panel?: TrialsPanel;
}

const places = new WeakMap<RunActions, Place>();

/**
 * Why each `fail` fails, and the trial of each rejected definition, which it runs as a second pass. An editor always
 * gets the same element, which is hidden while there is nothing to show.
 */
export function trialsView(report: Report | null, actions: RunActions): HTMLElement {
  const place = places.get(actions) ?? { element: h('div', { class: 'sw-trials', hidden: true }), latest: null };
  places.set(actions, place);
  place.latest = report;
  if (report && (report.failures.length > 0 || report.definitions.some(({ verdict }) => verdict === 'rejected'))) {
    void fill(place, report, actions);
  } else {
    place.panel?.cancel();
    place.element.hidden = true;
    show(place.element);
  }
  return place.element;
}

/** The verdicts stand without trials, so a failure to fetch the panel is passed over. */
async function fill(place: Place, report: Report, actions: RunActions): Promise<void> {
  const module = await import('./panel.ts').catch(() => null);
  if (!module || place.latest !== report) return;
  place.panel ??= new module.TrialsPanel(place.element, actions);
  await place.panel.follow(report);
}
