import type { Call, Definition, Inferred } from '../checker/report.ts';
import type { ViewActions } from './actions.ts';
import { code } from './code.ts';
import { button, h, pagedList, prose } from './dom.ts';
import { definitionMark, verdictReason } from './marks.ts';
import { place } from './problems.ts';

const MOST_LANES = 6;

/**
 * The inferred signatures, and a call graph for each group of definitions that call one another. Failing groups come
 * first, then the latest.
 */
export function sizesView(definitions: Definition[], actions: ViewActions): HTMLElement {
  const fails = (group: Definition[]): number => Number(group.some(({ calls }) => calls.some(isFailing)));
  const groups = recursiveGroups(definitions)
    .reverse()
    .sort((a, b) => fails(b) - fails(a));
  return pagedList('sw-graphs', groups, (group) => callGraph(group, actions));
}

/** Every definition with its verdict and the reason: what the gutter shows, within reach of a keyboard. */
export function verdictsView(definitions: Definition[], actions: ViewActions): HTMLElement {
  return pagedList('sw-verdicts', definitions, (definition) =>
    h('div', {}, definitionRow(definition, actions), h('div', { class: 'sw-details' }, verdictReason(definition))),
  );
}

/** Whether the Sizes view has something to say about it. */
export function hasSizes({ calls, inferred }: Definition): boolean {
  return calls.length > 0 || (inferred !== undefined && (inferred.words.length > 0 || inferred.note !== null));
}

/** What an inferred signature promises. */
export function promises(words: readonly string[]): HTMLElement | false {
  return words.length > 0 && h('ul', { class: 'sw-promises' }, ...words.map((phrase) => h('li', {}, prose(phrase))));
}

function isFailing({ status }: Call): boolean {
  return status === 'fails';
}

/** The connected components of the call graph, in source order. */
function recursiveGroups(definitions: Definition[]): Definition[][] {
  const leaders = new Map<string, string>();
  const leaderOf = (name: string): string => {
    let leader = name;
    for (let next = leaders.get(leader); next !== undefined; next = leaders.get(leader)) leader = next;
    if (leader !== name) leaders.set(name, leader);
    return leader;
  };
  const called = new Set<string>();
  for (const { name, calls } of definitions) {
    for (const { callee } of calls) {
      called.add(callee);
      if (leaderOf(callee) !== leaderOf(name)) leaders.set(leaderOf(callee), leaderOf(name));
    }
  }
  const groups = new Map<string, Definition[]>();
  for (const definition of definitions.filter((each) => hasSizes(each) || called.has(each.name))) {
    const group = groups.get(leaderOf(definition.name)) ?? [];
    group.push(definition);
    groups.set(leaderOf(definition.name), group);
  }
  return [...groups.values()];
}

/**
 * A grid with a row for each definition and, under it, for each of its calls. An arrow leads from a call's row to
 * its callee's row, through the callee's lane on the left.
 */
function callGraph(group: Definition[], actions: ViewActions): HTMLElement {
  const rows: HTMLElement[] = [];
  const targets = new Map<string, { row: number; lane: number }>();
  const sources: { call: Call; row: number }[] = [];
  for (const definition of group) {
    const row = rows.push(definitionRow(definition, actions));
    if (definition.inferred) rows.push(signatureRow(definition.type, definition.inferred));
    targets.set(definition.name, { row, lane: 1 + (targets.size % MOST_LANES) });
    for (const call of definition.calls) sources.push({ call, row: rows.push(callRow(call, actions)) });
  }
  const label = `${sources.length > 0 ? 'Calls' : 'Sizes'} of ${group.map(({ name }) => name).join(', ')}`;
  const graph = h('div', { class: 'sw-graph', role: 'group', 'aria-label': label });
  graph.style.setProperty('--lanes', String(Math.min(group.length, MOST_LANES)));
  rows.forEach((element, index) => {
    element.style.gridRow = String(index + 1);
    graph.append(element);
  });
  for (const { call, row } of sources) {
    const target = targets.get(call.callee);
    if (!target) continue;
    const arrow = h('span', { class: `sw-arrow sw-${call.status} sw-${target.row < row ? 'up' : 'down'}` });
    arrow.style.gridArea = `${Math.min(row, target.row)} / ${target.lane} / ${Math.max(row, target.row)} / -2`;
    graph.append(arrow);
  }
  return graph;
}

function definitionRow(definition: Definition, actions: ViewActions): HTMLElement {
  const { name, measure } = definition;
  return button(
    { class: 'sw-row sw-node' },
    () => actions.jump(definition),
    definitionMark(definition),
    h('code', { class: 'sw-name' }, name),
    measure && h('span', { class: 'sw-measure' }, ' measure ', h('code', {}, measure)),
  );
}

function signatureRow(type: string, { words, note }: Inferred): HTMLElement {
  const remark = note && h('p', { class: 'sw-note' }, prose(note));
  return h('div', { class: 'sw-details sw-inferred' }, code(type), promises(words), remark);
}

function callRow(call: Call, actions: ViewActions): HTMLElement {
  return button(
    { class: `sw-row sw-call sw-${call.status}` },
    () => actions.jump(call),
    h('span', {}, h('span', { class: 'sw-muted' }, 'calls '), h('code', {}, call.callee), ' '),
    h('span', { class: 'sw-descent' }, prose(call.descent)),
    isFailing(call) && h('span', { class: 'sw-remark' }, ' fails'),
    place(call),
  );
}
