// reveal.js's view for PDF export. It lays its pages out once, before any example has results, and cuts off the rest.

import { DECK_PAGE, TAG } from '../tag.ts';
import { textIn } from './text.ts';

/** The share of a page's height that a slide may fill. */
const FILL = 0.96;
const LEAST_ZOOM = 0.3;

/** The view repeats a slide for each of its fragments. Of each example, this leaves one copy: `own`, or the first. */
export function withoutCopies(page: HTMLElement[], own: Element): HTMLElement[] {
  if (!own.closest(DECK_PAGE)) return page;
  const likeness = (example: Element): string => `${example.getAttribute('src')}\n${textIn(example)}`;
  const sheetOf = (example: Element): Element | null => example.closest(DECK_PAGE);
  const kept = new Map<string, Element | null>();
  for (const example of [...page.filter((each) => sheetOf(each) === sheetOf(own)), ...page]) {
    if (!kept.has(likeness(example))) kept.set(likeness(example), sheetOf(example));
  }
  return page.filter((example) => kept.get(likeness(example)) === sheetOf(example));
}

/** Has an example on such a page fit it, now and as its results come. */
export function keepOnDeckPage(example: HTMLElement): void {
  if (!example.closest(DECK_PAGE)) return;
  new ResizeObserver(() => requestAnimationFrame(() => fit(example))).observe(example);
}

/** Shrinks the examples of a slide until it fits its page, and moves it up as far as is needed. */
function fit(example: HTMLElement): void {
  const [sheet, slide] = [example.closest(DECK_PAGE), example.closest<HTMLElement>(`${DECK_PAGE} > section`)];
  if (!sheet || !slide) return;
  const room = sheet.clientHeight * FILL;
  const examples = [...slide.querySelectorAll<HTMLElement>(TAG)];
  for (let zoom = 1; zoom >= LEAST_ZOOM; zoom -= 0.05) {
    for (const each of examples) each.style.zoom = String(zoom);
    if (slide.scrollHeight <= room) break;
  }
  const highest = Math.max((sheet.clientHeight - slide.scrollHeight) / 2, 0);
  slide.style.top = `${Math.min(slide.offsetTop, highest)}px`;
}
