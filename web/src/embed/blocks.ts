// Finds the `miniagda` code blocks of site generators, and wraps each in an example that has its fence's words.

import { TAG, WORDS } from './tag.ts';

const CANDIDATES = '[class*=miniagda i], [lang=miniagda i], [data-lang=miniagda i], [data-language=miniagda i]';
const LANGUAGE = /^(?:language-|lang-|highlight-|src-)?miniagda$/i;

export function adoptCodeBlocks(root: Element): void {
  for (const marked of [root, ...root.querySelectorAll(CANDIDATES)]) {
    if (!marked.matches(CANDIDATES) || marked.closest(TAG) || !namesLanguage(marked)) continue;
    const block = blockOf(marked);
    if (!block) continue;
    const example = document.createElement(TAG);
    for (const part of [block, ...block.querySelectorAll('pre, code')]) copyWords(part, example);
    if (example.hasAttribute('ignore')) continue;
    block.replaceWith(example);
    example.append(block);
  }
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
  const classes = tokens(from, 'class', 'data-meta').map((token) => token.replace(/^take-/, 'take='));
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
