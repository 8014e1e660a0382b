// The gutter that marks each definition total, assumed or rejected, and each `fail`, with the reason on hover or tap.

import { RangeSet, StateEffect, StateField, type Extension } from '@codemirror/state';
import {
  gutter,
  GutterMarker,
  showTooltip,
  type BlockInfo,
  type EditorView,
  type Tooltip,
  type TooltipView,
} from '@codemirror/view';
import type { Definition, Failure } from '../checker/report.ts';
import { h } from '../views/dom.ts';
import { definitionMark, verdictReason } from '../views/marks.ts';
import { failureCard, failureMark, trialLine } from '../views/trials/known.ts';
import { amendReport, checked, setReport, type Checked } from './checked.ts';

type Marked = Definition | Failure;

function badness(marked: Marked): number {
  return 'verdict' in marked ? { total: marked.uncertified ? 1 : 0, assumed: 3, rejected: 4 }[marked.verdict] : 2;
}

/** The definitions of one line, marked as the worst of them. */
class VerdictMarker extends GutterMarker {
  private readonly worst: Marked;

  constructor(readonly definitions: Marked[]) {
    super();
    this.worst = definitions.reduce((worst, each) => (badness(each) > badness(worst) ? each : worst));
  }

  override eq(other: VerdictMarker): boolean {
    return badness(other.worst) === badness(this.worst);
  }

  override toDOM(): Node {
    return 'verdict' in this.worst ? definitionMark(this.worst) : failureMark();
  }
}

function markersOf({ report, locator }: Checked): RangeSet<VerdictMarker> {
  const lines = new Map<number, Marked[]>();
  for (const definition of [...report.definitions, ...report.failures]) {
    const onLine = lines.get(definition.line) ?? [];
    onLine.push(definition);
    lines.set(definition.line, onLine);
  }
  const ranges = [...lines].map(([line, all]) => new VerdictMarker(all).range(locator.offset({ line, column: 1 })));
  return RangeSet.of(ranges, true);
}

const markers = StateField.define<RangeSet<VerdictMarker>>({
  create: () => RangeSet.empty,
  update: (set, { effects, changes, state }) =>
    effects.some((effect) => effect.is(setReport) || effect.is(amendReport))
      ? markersOf(state.field(checked))
      : set.map(changes),
});

const setReason = StateEffect.define<Tooltip | null>();

const reason = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, { effects, docChanged, selection }) {
    for (const effect of effects) if (effect.is(setReason)) return effect.value;
    return docChanged || selection || effects.some((effect) => effect.is(setReport)) ? null : tooltip;
  },
  provide: (field) => showTooltip.from(field),
});

export function verdictCard(definition: Definition): HTMLElement {
  const { name, verdict } = definition;
  const heading = h('p', { class: 'sw-verdict' }, definitionMark(definition), h('code', {}, name), ` is ${verdict}`);
  return h('div', { class: 'sw-card' }, heading, verdictReason(definition), trialLine(definition));
}

function showReason(view: EditorView, line: BlockInfo): boolean {
  if (view.state.field(reason)?.pos === line.from) return false;
  const definitions: Marked[] = [];
  view.state.field(markers).between(line.from, line.to, (_from, _to, marker) => {
    definitions.push(...marker.definitions);
  });
  if (definitions.length === 0) return hideReason(view);
  const card = (marked: Marked): HTMLElement => ('verdict' in marked ? verdictCard(marked) : failureCard(marked));
  const hide = (): boolean => hideReason(view);
  const create = (): TooltipView => ({
    dom: h('div', { role: 'tooltip' }, ...definitions.map(card)),
    mount: () => addEventListener('touchstart', hide),
    destroy: () => removeEventListener('touchstart', hide),
  });
  view.dispatch({ effects: setReason.of({ pos: line.from, create }) });
  return false;
}

function hideReason(view: EditorView): boolean {
  if (view.state.field(reason)) view.dispatch({ effects: setReason.of(null) });
  return false;
}

export const verdictGutter: Extension = [
  markers,
  reason,
  gutter({
    class: 'sw-verdict-gutter',
    markers: (view) => view.state.field(markers),
    // Not `mouseleave`, which also follows a tap while a mouse rests elsewhere.
    domEventHandlers: { mousemove: showReason, click: showReason, pointerleave: hideReason },
  }),
];
