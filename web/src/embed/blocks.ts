// Finds the `miniagda` code blocks of site generators, and puts an example with its fence's words after each.
// The block is hidden and left where it is, since a framework such as React may own it and look for it there.

import { TAG, WORDS } from './tag.ts';

const CANDIDATES = '[class*=miniagda i], [lang=miniagda i], [data-lang=miniagda i], [data-language=miniagda i]';
const LANGUAGE = /^(?:language-|lang-|highlight-|src-)?miniagda$/i;

/** Marks a hidden block. A copy of a whole slide has it too, beside a copy of the example. */
const ADOPTED = 'data-sizewise-adopted';

const adopted = new Map<HTMLElement, { example: Element; text: string }>();

export function adoptCodeBlocks(root: Element): void {
  for (const marked of [root, ...root.querySelectorAll(CANDIDATES)]) {
    if (!marked.matches(CANDIDATES) || marked.closest(`${TAG}, [${ADOPTED}]`) || !namesLanguage(marked)) continue;
    const block = blockOf(marked);
    if (block instanceof HTMLElement) adopt(block);
  }
}

/** An example follows its block when the page moves that, removes it, or fills it with another program. */
export function followBlocks(): void {
  for (const [block, { example, text }] of adopted) {
    if (block.isConnected && textOf(block) === text) {
      if (block.nextSibling !== example) block.after(example);
      continue;
    }
    adopted.delete(block);
    example.remove();
    block.removeAttribute(ADOPTED);
    block.style.removeProperty('display');
    if (block.isConnected) adoptCodeBlocks(block);
  }
}

function adopt(block: HTMLElement): void {
  const example = document.createElement(TAG);
  for (const part of [block, ...block.querySelectorAll('pre, code')]) copyWords(part, example);
  if (example.hasAttribute('ignore')) return;
  example.append(block.cloneNode(true));
  // Links to the block lead to its copy, which can be seen.
  for (const part of [block, ...block.querySelectorAll('[id]')]) part.removeAttribute('id');
  block.setAttribute(ADOPTED, '');
  block.style.setProperty('display', 'none', 'important');
  block.after(example);
  adopted.set(block, { example, text: textOf(block) });
}

/** Enough to tell one program from another, and the same after a highlighter has been at work. */
function textOf(block: Element): string {
  return ((block.querySelector('code') ?? block).textContent ?? '').replace(/\s/g, '');
}

function namesLanguage(element: Element): boolean {
  return tokens(element, 'class', 'lang', 'data-lang', 'data-language').some((token) => LANGUAGE.test(token));
}

/** The outermost element that the generator made for the block. Inline code has none. */
function blockOf(marked: Element): Element | null {
  const pre = marked.closest('pre');
  if (pre) return pre.parentElement?.matches('div.sourceCode, div.highlight') ? pre.parentElement : pre;
  // Sphinx and Jekyll mark a wrapper, which may hold a second `pre` for line numbers.
  const isWrapper = marked.matches('div[class*=highlight i], div[class*=language- i], figure');
  return isWrapper && marked.querySelector('pre') ? marked : null;
}

/** Generators keep a fence's words as classes (`continue`, `take=5`, Sphinx's `take-5`) or as attributes. */
function copyWords(from: Element, example: Element): void {
  const classes = tokens(from, 'class', 'data-meta').map((token) => token.replace(/^(take|persist|hints)-/, '$1='));
  for (const word of WORDS) {
    const token = classes.find((each) => each === word || each.startsWith(`${word}=`));
    const value = from.getAttribute(word) ?? from.getAttribute(`data-${word}`) ?? token?.slice(word.length + 1);
    // A bare word comes out of some generators as `word="word"`.
    if (value !== undefined) example.setAttribute(word, value === word ? '' : value.replace(/^"(.*)"$/, '$1'));
  }
}

function tokens(element: Element, ...attributes: string[]): string[] {
  return attributes.flatMap((name) => element.getAttribute(name)?.split(/[\s,]+/) ?? []);
}
