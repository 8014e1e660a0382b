// The programs of examples/. Each begins with two comment lines: its title and its summary.

const SOURCES = import.meta.glob<string>('../../../examples/*.ma', { query: '?raw', import: 'default', eager: true });

export const GROUPS = {
  'Streams and other infinite values': ['fibonacci', 'hamming', 'thue-morse', 'infinite-trees', 'collatz'],
  'Recursion that terminates': [
    'quicksort',
    'merge-sort',
    'gcd',
    'rose-trees',
    'helpers',
    'mutual-recursion',
    'proofs',
  ],
  'With the sizes written, as in the paper': [
    'fibonacci-paper',
    'fibonacci-inferred',
    'ackermann',
    'polarities',
    'stream-processors',
    'copatterns',
    'sized-data',
    'well-founded',
  ],
};

export interface Example {
  title: string;
  summary: string;
  source: string;
}

export function exampleNamed(name: string): Example | null {
  const source = SOURCES[`../../../examples/${name}.ma`];
  if (source === undefined) return null;
  const [title = name, summary = ''] = source.split('\n', 2).map((line) => line.replace(/^-- /, '').trim());
  return { title, summary, source };
}
