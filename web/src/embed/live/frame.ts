import { button, h, prose } from '../../views/dom.ts';
import rules from './embed.css?inline';
import { themeOf } from './theme.ts';

/** A constructed sheet needs no `style-src` in the host's Content-Security-Policy. */
const sheet = new CSSStyleSheet();
sheet.replaceSync(rules);

/** The box that an example is drawn in, and its border with the host page. */
export class Frame {
  private readonly box = h('div', { class: 'sw-embed', role: 'group', 'aria-label': 'Sizewise example', lang: 'en' });

  constructor(
    private readonly host: HTMLElement,
    readonly root: ShadowRoot,
  ) {
    addStyles(root);
    for (const type of ['keydown', 'keypress', 'keyup'] as const) this.box.addEventListener(type, keepKey);
    // Dragging to select or scroll must not swipe to the next slide.
    for (const type of ['touchmove', 'pointermove'] as const) {
      this.box.addEventListener(type, (event) => isTouch(event) && event.stopPropagation(), { passive: true });
    }
    this.matchTheme();
  }

  /** Puts `parts` in the place of the host's own markup. */
  show(...parts: Node[]): void {
    this.box.replaceChildren(...parts);
    this.root.replaceChildren(this.box);
  }

  /** Leaves the host's markup on show, with the reason why it is not live. */
  showFailure(message: string, retry: () => void): void {
    const again = (): void => {
      this.box.remove();
      retry();
    };
    this.box.replaceChildren(notice(message, again));
    this.root.append(this.box);
  }

  matchTheme(): void {
    this.box.dataset.theme = themeOf(this.host);
  }
}

export function addStyles(root: ShadowRoot): void {
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

export function notice(message: string, act?: () => void, label = 'Try again'): HTMLElement {
  const again = act && button({}, act, label);
  return h('div', { class: 'sw-embed-notice', role: 'alert' }, h('span', {}, prose(message)), again);
}

/** To the host, a key typed here seems to come from no text field, so its shortcuts would fire. */
function keepKey(event: KeyboardEvent): void {
  const inEditor = event.target instanceof Element && event.target.closest('.cm-editor');
  if (inEditor || event.key === ' ' || event.key === 'Enter') event.stopPropagation();
}

function isTouch(event: TouchEvent | PointerEvent): boolean {
  return !('pointerType' in event) || event.pointerType === 'touch';
}
