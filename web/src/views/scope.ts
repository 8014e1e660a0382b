import type { Hypothesis, Scope } from '../checker/report.ts';
import { typing } from './code.ts';
import { h } from './dom.ts';

/** What is known at a cursor or a hole: the sizes in their order, the goal and the local variables. */
export function scopeView({ sizes, hypotheses, goal, variables }: Scope): HTMLElement {
  const chains = sizeChains(sizes, hypotheses).map(drawChain);
  const locals = variables.map(({ name, type, erased }) =>
    h('div', {}, typing(name, type), erased && h('span', { class: 'sw-muted' }, ' erased')),
  );
  return h(
    'dl',
    { class: 'sw-scope' },
    ...entry('Sizes', chains),
    ...entry('Goal', goal ? [typing(null, goal)] : []),
    ...entry('Variables', locals),
  );
}

function entry(title: string, content: HTMLElement[]): HTMLElement[] {
  if (content.length === 0) return [];
  return [h('dt', {}, title), h('dd', { class: `sw-scope-${title.toLowerCase()}` }, ...content)];
}

interface Chain {
  least: string;
  steps: Hypothesis[];
}

/** Strings the hypotheses into chains such as `k < j < i`, using each once. A size in none stands alone. */
function sizeChains(sizes: string[], hypotheses: Hypothesis[]): Chain[] {
  const unused = [...hypotheses];
  const take = (fits: (hypothesis: Hypothesis) => boolean): Hypothesis | undefined => {
    const index = unused.findLastIndex(fits);
    return index < 0 ? undefined : unused.splice(index, 1)[0];
  };
  const chains: Chain[] = [];
  for (let first = unused.pop(); first; first = unused.pop()) {
    const steps = [first];
    let [least, greatest] = [first.lower, first.upper];
    for (let step; (step = take(({ lower }) => lower === greatest)); greatest = step.upper) steps.push(step);
    for (let step; (step = take(({ upper }) => upper === least)); least = step.lower) steps.unshift(step);
    chains.push({ least, steps });
  }
  const ordered = new Set(hypotheses.flatMap(({ lower, upper }) => [lower, upper]));
  return [...chains, ...sizes.filter((size) => !ordered.has(size)).map((least) => ({ least, steps: [] }))];
}

function drawChain({ least, steps }: Chain): HTMLElement {
  const size = (text: string): HTMLElement => h('span', { class: 'sw-size' }, text);
  const rest = steps.flatMap(({ strict, upper }) => [strict ? ' < ' : ' ≤ ', size(upper)]);
  return h('div', { class: 'sw-chain' }, size(least), ...rest);
}
