export const TAG = 'sizewise-example';

/** The attributes of an example, which are also the words of a Markdown fence. docs/embedding.md describes them. */
export const WORDS = [
  'continue',
  'exercise',
  'fail',
  'hints',
  'ignore',
  'persist',
  'prelude',
  'readonly',
  'safe',
  'solution',
  'src',
  'take',
  'theme',
] as const;
