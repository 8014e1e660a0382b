// Prints figures as Markdown tables.

import type { Cost } from './processes.ts';

export const figure = (value: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits: value < 10 ? 2 : 3 });
export const time = (ms: number): string => (ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`);
export const cost = ({ ms, megabytes }: Cost): string => `${time(ms)}, ${figure(megabytes)} MB`;
export const ratio = (a: number, b: number): string =>
  `${(a / b).toLocaleString('en', { maximumSignificantDigits: 3 })}×`;
export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export const row = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

export function table(...headings: string[]): void {
  row(...headings);
  console.log(`|${'---|'.repeat(headings.length)}`);
}
