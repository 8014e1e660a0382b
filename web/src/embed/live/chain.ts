// Which examples of a page belong together. The rules are those of `sizewise check notes.md`.

const SHARED_PRELUDE = '[prelude=""]';
const SOLUTION = '[solution=""]';

/**
 * The examples that `example` sees, in page order: every earlier prelude block and, if it continues, the run of
 * examples back to the last that does not. One that is expected to fail is no part of a run.
 */
export function seenBy<E extends Element>(example: E, page: E[]): E[] {
  const seen: E[] = [];
  let continuing = example.hasAttribute('continue');
  for (const earlier of page.slice(0, Math.max(page.indexOf(example), 0)).reverse()) {
    if (earlier.matches(`[fail], [ignore], ${SOLUTION}`)) continue;
    if (earlier.matches(SHARED_PRELUDE)) {
      seen.push(earlier);
    } else if (continuing) {
      seen.push(earlier);
      continuing = earlier.hasAttribute('continue');
    }
  }
  return seen.reverse();
}

/** Where an example's solution is: a URL or `#id`, a child, or a solution block that comes next. */
export function solutionOf(example: Element, page: Element[]): string | Element | null {
  const next = page[page.indexOf(example) + 1];
  return (
    example.getAttribute('solution') ||
    example.querySelector(':scope > [slot=solution]') ||
    (next?.matches(SOLUTION) ? next.getAttribute('src') || next : null)
  );
}
