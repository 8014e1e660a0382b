// The iframe page: one example, from the link in the fragment, with options in the query.

import { decodeLink, type Program } from '../share/link.ts';
import { checksum } from '../share/packing.ts';
import './embed.ts';

const QUERY_WORDS = ['exercise', 'fail', 'hints', 'persist', 'readonly', 'theme'];
const NO_PROGRAM = 'This frame has no program. Its address must end in a link’s fragment: use “copy embed code”.';

const query = new URLSearchParams(location.search);
const identity = document.head.appendChild(element('meta', '', { name: 'sizewise-page' }));

function element(tag: string, text: string, attributes: Record<string, string> = {}): HTMLElement {
  const made = document.createElement(tag);
  made.textContent = text;
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

function exampleOf({ source, prelude, take, safe }: Program): HTMLElement {
  const words = Object.fromEntries([...query].filter(([word]) => QUERY_WORDS.includes(word)));
  const example = element('sizewise-example', '', words);
  if (take !== undefined) example.setAttribute('take', String(take));
  example.toggleAttribute('safe', safe === true);
  if (prelude) example.append(element('pre', prelude, { slot: 'prelude' }));
  example.append(element('pre', source));
  return example;
}

async function showLink(): Promise<void> {
  const fragment = location.hash;
  const link = await decodeLink(fragment);
  if (fragment !== location.hash) return;
  const problem = link.kind === 'error' ? link.message : NO_PROGRAM;
  const content = link.kind === 'program' ? exampleOf(link.program) : element('p', problem, { role: 'alert' });
  // Frames on any number of pages have this one address, so the program tells their kept edits apart.
  if (link.kind === 'program') identity.setAttribute('content', `frame=${checksum(link.program.source)}`);
  document.querySelector('main')?.replaceChildren(content);
}

addEventListener('hashchange', () => void showLink());
void showLink();
