// Program text from the host's markup, or from a file that it names.

import type { Checker } from '../../checker/client.ts';
import { SOURCE_LIMIT } from '../../checker/report.ts';

/** What highlighters and copy buttons add to a block, and the example's other texts. */
const NOT_SOURCE = 'button, [slot], .linenos, .lineno, .ln, .lnt, .rouge-gutter, .hljs-ln-numbers';
const WRAPPERS = 'pre, code, span, div, p, br, a, script, table, tbody, tr, td, figure';

/** A UTF-16 file at the source limit. The checker's decoder applies the limit itself. */
const LARGEST_FILE = 2 * SOURCE_LIMIT + 2;

/** The program that an element holds, without its common indentation. */
export function textIn(element: Element): string {
  const holds = (part: Element): boolean => !element.contains(part.closest(NOT_SOURCE));
  const first = (selector: string): Element | undefined => [...element.querySelectorAll(selector)].findLast(holds);
  return dedent(plainText(first('pre code:first-of-type') ?? first('pre') ?? element));
}

/** In bare HTML, the `<` of `[j<i]` opens a tag, and the browser drops part of the program. */
export function hasStrayTag(example: Element): boolean {
  const parts = [...example.querySelectorAll(`:not(${WRAPPERS})`)];
  const generated = example.querySelector('[class], [lang]');
  return !generated && parts.some((part) => !part.closest('button'));
}

function plainText(parent: Node): string {
  let text = '';
  for (const node of parent.childNodes) {
    if (node instanceof Text) text += node.data;
    if (!(node instanceof Element) || node.matches(NOT_SOURCE)) continue;
    text += plainText(node);
    if (node.matches('br') || (node.matches('tr, p, div') && !text.endsWith('\n'))) text += '\n';
  }
  return text;
}

function dedent(text: string): string {
  const lines = text.trimEnd().split(/\r\n?|\n/);
  const indents = lines.filter((line) => line.trim()).map((line) => /^[ \t]*/.exec(line)?.[0] ?? '');
  let common = indents[0] ?? '';
  for (const indent of indents) while (!indent.startsWith(common)) common = common.slice(0, -1);
  const start = lines.findIndex((line) => line.trim());
  return lines
    .slice(Math.max(start, 0))
    .map((line) => (line.startsWith(common) ? line.slice(common.length) : ''))
    .join('\n');
}

/** The text at `#id` in this page, or in the file at a URL. Rejects with a message for the reader. */
export async function textAt(reference: string, checker: Checker): Promise<string> {
  const unreadable = (reason: string): Error => new Error(`\`${reference}\` could not be loaded: ${reason}`);
  if (!reference.trim()) throw new Error('The attribute `src` is empty: it must name a file.');
  if (reference.startsWith('#')) {
    const element = document.getElementById(reference.slice(1));
    if (!element) throw unreadable('no element of this page has that id.');
    return textIn(element);
  }
  const offline = (): never => {
    throw unreadable('the network is down, or the request was blocked.');
  };
  const response = await fetch(reference).catch(offline);
  const refusal = refusalOf(response);
  if (refusal) {
    void response.body?.cancel();
    throw unreadable(refusal);
  }
  const bytes = new Uint8Array(await response.arrayBuffer().catch(offline));
  const { text, error } = await checker.call('decode', bytes);
  if (text === null) throw unreadable(error ?? 'it is not text.');
  return text.replace(/\r\n?/g, '\n').trimEnd();
}

function refusalOf({ ok, status, headers }: Response): string | null {
  if (!ok) return `the server answered ${status}.`;
  if (headers.get('content-type')?.startsWith('text/html')) return 'the server sent a web page, not a program.';
  return Number(headers.get('content-length')) > LARGEST_FILE ? 'it is larger than the limit of 4 MiB.' : null;
}
