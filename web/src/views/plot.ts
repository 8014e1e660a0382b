import { h, svg } from './dom.ts';

const [WIDTH, HEIGHT] = [300, 56];
const MOST_BARS = 300;
/** With a range of more powers of ten than this, a linear scale would flatten most bars. */
const LINEAR_DECADES = 4;

/** A bar for each element, when there are several and all are numbers. */
export function plot(items: string[]): HTMLElement | null {
  if (items.length < 3 || !items.every((item) => /^\d+$/.test(item))) return null;
  const shown = items.slice(-MOST_BARS);
  const decades = shown.map(log10OfSuccessor);
  const logarithmic = Math.max(...decades) - Math.min(...decades) > LINEAR_DECADES || Math.max(...decades) > 300;
  const heights = logarithmic ? decades : shown.map(Number);
  const tallest = Math.max(...heights, 1);
  const pitch = WIDTH / Math.max(shown.length, 10);
  const bars = heights.map((value, index) => {
    const height = 1 + (value / tallest) * (HEIGHT - 1);
    const title = svg('title', {}, `element ${items.length - shown.length + index}: ${shown[index]}`);
    return svg('rect', { x: pitch * index, y: HEIGHT - height, width: pitch * 0.8, height }, title);
  });
  const extent = shown.length < items.length ? `last ${shown.length} of ${items.length}` : items.length;
  const caption = `${extent} elements${logarithmic ? ', logarithmic scale' : ''}`;
  const frame = { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, preserveAspectRatio: 'none' };
  return h(
    'div',
    { class: 'sw-plot' },
    svg('svg', { ...frame, role: 'img', 'aria-label': `Bar chart of ${caption}` }, ...bars),
    (logarithmic || shown.length < items.length) && h('p', { class: 'sw-muted', 'aria-hidden': 'true' }, caption),
  );
}

/** log10(n + 1), also for numerals too long for a float. */
function log10OfSuccessor(numeral: string): number {
  const leading = numeral.slice(0, 15);
  return Math.log10(Number(leading) + 1) + numeral.length - leading.length;
}
