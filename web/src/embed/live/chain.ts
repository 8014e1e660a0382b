// Which examples of a page belong together. The rules are those of `sizewise check notes.md`.

const SHARED_PRELUDE = '[prelude=""]';
const COMPANION = '[solution=""], [goals=""]';

/**
 * The examples that `example` sees, in page order: every earlier prelude block and, if it continues, the run of
 * examples back to the last that does not. One that is expected to fail is no part of a run.
 */
export function seenBy<E extends Element>(example: E, page: E[]): E[] {
  const seen: E[] = [];
  let continuing = example.hasAttribute('continue');
  for (const earlier of page.slice(0, Math.max(page.indexOf(example), 0)).reverse()) {
    if (earlier.matches(`[fail], [ignore], ${COMPANION}`)) continue;
    if (earlier.matches(SHARED_PRELUDE)) {
      seen.push(earlier);
    } else if (continuing) {
      seen.push(earlier);
      continuing = earlier.hasAttribute('continue');
    }
  }
  return seen.reverse();
}

/** Where an example's solution or goals are: at a URL or `#id`, in a child, or in a hidden block that follows it. */
export function companionOf(example: Element, page: Element[], word: 'solution' | 'goals'): string | Element | null {
  const own = example.getAttribute(word) || example.querySelector(`:scope > [slot=${word}]`);
  if (own) return own;
  for (const next of page.slice(page.indexOf(example) + 1)) {
    if (!next.matches(COMPANION)) break;
    if (next.getAttribute(word) === '') return next.getAttribute('src') || next;
  }
  return null;
}
