import source from '../../../examples/fibonacci.ma?raw';
import type { Work } from './draft.ts';

/** What a first visit shows. */
export const OPENING: Work = { title: 'The Fibonacci stream', source };

/** Its cursor starts on the size of the recursive call, where there is most to see. */
export const OPENING_CURSOR = source.replaceAll('\r', '').indexOf('(fib k)') + '(fib k'.length;
