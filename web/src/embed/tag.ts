export const TAG = 'sizewise-example';

/** The attributes of an example, which are also the words of a Markdown fence. docs/embedding.md describes them. */
export const WORDS = [
  'continue',
  'exercise',
  'fail',
  'goals',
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

/** Examples that hold a text for others, and are never shown. */
export const HIDDEN = '[prelude=""], [solution=""], [goals=""]';

/** A page of reveal.js's view for PDF export. */
export const DECK_PAGE = '.pdf-page';
