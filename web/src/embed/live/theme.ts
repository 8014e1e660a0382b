// An example follows its page, not the system: a site that is always light gets light examples.

export type Theme = 'light' | 'dark';

let probe: OffscreenCanvasRenderingContext2D | null | undefined;

/** The `theme` attribute, or else dark where the page's text around the example is light. */
export function themeOf(example: Element): Theme {
  const chosen = example.getAttribute('theme');
  if (chosen === 'light' || chosen === 'dark') return chosen;
  return brightness(getComputedStyle(example).color) > 0.55 ? 'dark' : 'light';
}

/** Calls back whenever the page may have switched its theme. Sites do so by an attribute of `html` or `body`. */
export function watchPageTheme(changed: () => void): void {
  const observer = new MutationObserver(changed);
  for (const element of [document.documentElement, document.body]) observer.observe(element, { attributes: true });
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', changed);
  document.addEventListener('transitionend', ({ propertyName, target }) => {
    if (propertyName === 'color' && target === document.body) changed();
  });
}

function brightness(colour: string): number {
  const [red = 0, green = 0, blue = 0] = colour.startsWith('rgb') ? (colour.match(/[\d.]+/g) ?? []) : painted(colour);
  return (0.3 * Number(red) + 0.59 * Number(green) + 0.11 * Number(blue)) / 255;
}

/** The channels of a colour in any other CSS notation, such as `oklch`. */
function painted(colour: string): Iterable<number> {
  probe ??= new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  if (!probe) return [];
  probe.clearRect(0, 0, 1, 1);
  probe.fillStyle = colour;
  probe.fillRect(0, 0, 1, 1);
  return probe.getImageData(0, 0, 1, 1).data;
}
