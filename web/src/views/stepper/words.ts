// Each step as a sentence, with program text in backticks.

import type { TracedCall, TracedElement } from '../../checker/report.ts';

const list = new Intl.ListFormat('en');

export function describeElement({ text, needs, waitsFor }: TracedElement, index: number): string {
  const value = text === null ? `Element ${index} does not come.` : `Element ${index} is \`${text}\`.`;
  const needed =
    needs.length > 0 && `It needs element${needs.length > 1 ? 's' : ''} ${list.format(needs.map(String))}.`;
  const wait = waitsFor !== null && `It waits for ${waitsFor === index ? 'itself' : `element ${waitsFor}`}.`;
  return [value, needed, wait].filter(Boolean).join(' ');
}

export function describeCall({ text, result, clause, repeats, measure }: TracedCall): string {
  const outcome = result === null ? 'has no result' : `is \`${result}\``;
  const call = `\`${text}\` ${outcome}${clause ? `, by the clause in line ${clause.line}` : ''}.`;
  const repetition = repeats !== null && `It is the same as call ${repeats + 1}.`;
  const heights = measure.length > 0 && `Measure: ${measure.map(({ of, value }) => `${value} (${of})`).join(', ')}.`;
  return [call, repetition, heights].filter(Boolean).join(' ');
}
