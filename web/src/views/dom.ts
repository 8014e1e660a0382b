// Builders of DOM nodes. Strings always become text nodes, so program text is never read as markup.

export type Child = Node | string | null | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export function h<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = h('button', { type: 'button', class: 'sw-button', ...attributes }, ...children);
  element.addEventListener('click', onClick);
  return element;
}

/** Replaces an element's children, leaving out the absent ones. */
export function show(parent: Element, ...children: Child[]): void {
  parent.replaceChildren();
  fill(parent, {}, children);
}

function fill<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

/** A message whose backticks mark program text. */
export function prose(message: string): DocumentFragment {
  const fragment = document.createDocumentFragment();
  message.split(/`([^`]+)`/).forEach((piece, index) => fragment.append(index % 2 ? h('code', {}, piece) : piece));
  return fragment;
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

const PAGE_LENGTH = 20;

/** A list that draws a page of its items at a time, so that a huge report costs no more than a small one. */
export function pagedList<T>(className: string, items: readonly T[], draw: (item: T) => Node): HTMLElement {
  const list = h('ul', { class: `sw-list ${className}` });
  const more = button({}, () => drawPage()?.focus());
  const drawPage = (): HTMLElement | undefined => {
    const drawn = list.childElementCount;
    const page = items.slice(drawn, drawn + PAGE_LENGTH).map((item) => h('li', { tabindex: -1 }, draw(item)));
    list.append(...page);
    const left = items.length - list.childElementCount;
    more.textContent = `Show more (${left.toLocaleString('en')} left)`;
    if (left === 0) more.remove();
    return page[0];
  };
  const whole = h('div', {}, list, more);
  drawPage();
  return whole;
}
