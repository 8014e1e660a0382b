import source from '../../../examples/fibonacci.ma?raw';
import report from '../../../examples/fibonacci.ma?report';
import type { Report } from '../checker/report.ts';
import type { Work } from './draft.ts';

/** What a first visit shows. */
export const OPENING: Work = { title: 'The Fibonacci stream', source };

/** The report that was made when the site was built, if this is the program that it is on. */
export function reportMadeBeforehand({ source, prelude, take, safe }: Work): Report | undefined {
  return source === OPENING.source && !prelude && take === undefined && !safe ? report : undefined;
}
