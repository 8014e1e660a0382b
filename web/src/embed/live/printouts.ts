// A browser prints at once, and cannot wait for a check. So the examples that have not started are checked in the
// background, and each is given a plain copy with its results, which shows on paper alone.

import type { Checker } from '../../checker/client.ts';
import type { Report } from '../../checker/report.ts';
import { code } from '../../views/code.ts';
import { h, prose } from '../../views/dom.ts';
import { mark } from '../../views/marks.ts';
import { blame, type Earlier } from './earlier.ts';
import type { Example } from './example.ts';
import { addStyles } from './frame.ts';
import { failOutcome, plainOutcome } from './outcome.ts';

const MOST_LINES = 20;

export class Printouts {
  /** What each was checked with. One that hangs the checker is not tried twice. */
  private readonly made = new WeakMap<Element, { from: string; box: HTMLElement | null }>();

  constructor(private readonly checker: Checker) {}

  /** An example that cannot be loaded or checked says so when it starts, and until then prints as its markup. */
  async update(loading: Promise<Example>, context: Promise<Earlier[]>, isWanted: () => boolean): Promise<void> {
    const [example, earlier] = (await Promise.all([loading, context]).catch(() => null)) ?? [];
    if (!example || !earlier) return;
    const { element, source } = example;
    const options = example.optionsAfter(earlier);
    const from = JSON.stringify([source, options, example.has('fail'), example.has('exercise')]);
    const known = this.made.get(element);
    if (known?.from === from && known.box?.isConnected !== false) return;
    known?.box?.remove();
    const made = { from, box: null as HTMLElement | null };
    this.made.set(element, made);
    const document = this.checker.open();
    const report = await document.check(source, { ...options, certify: false }).catch(() => null);
    document.close();
    if (!report || !element.shadowRoot || this.made.get(element) !== made) return;
    blame(report, earlier);
    made.box = printout(example, report);
    addStyles(element.shadowRoot);
    if (isWanted()) element.shadowRoot.prepend(made.box);
  }
}

function printout(example: Example, report: Report): HTMLElement {
  const outcome = example.has('fail') ? failOutcome(report, example.edited) : plainOutcome(report);
  const status = example.has('exercise') ? `Exercise: ${outcome.text.toLowerCase()}` : outcome.text;
  const lines = [
    ...report.diagnostics.map(({ severity, line, message }) => `Line ${line}, ${severity}: ${message}`).map(prose),
    ...report.definitions.flatMap(({ trial }) => (trial ? [prose(trial.summary)] : [])),
    ...report.evals.map(({ name, text }) => h('code', {}, `${name} = ${text}`)),
  ];
  return h(
    'div',
    { class: 'sw-embed sw-printout', lang: 'en' },
    h('pre', { class: 'sw-embed-listing' }, code(example.source)),
    h('div', { class: 'sw-embed-bar' }, h('span', { class: 'sw-embed-status' }, mark(outcome.mark), status)),
    h('div', { class: 'sw-embed-panel' }, ...lines.slice(0, MOST_LINES).map((line) => h('p', {}, line))),
  );
}
