// The texts that an example builds on.

import type { Report } from '../../checker/report.ts';
import { HIDDEN, TAG } from '../tag.ts';
import { PRELUDE_ERROR } from './outcome.ts';

export interface Earlier {
  /** The reader's text. */
  source: string;
  original: string;
  /** Null for a hidden prelude. */
  element: HTMLElement | null;
}

/** How the checker, which has only their order, speaks of a place in one of them. */
const PLACE = /line (\d+) of (?:the prelude|earlier text (\d+))/;

export function sameSources(a: Earlier[], b: Earlier[]): boolean {
  return a.length === b.length && a.every(({ source }, index) => source === b[index]?.source);
}

/** Rewords the report's error in an earlier text so that it names the example, and gives the way there. */
export function blame(
  report: Report,
  earlier: Earlier[],
): { element: HTMLElement; line: number; label: string } | null {
  const diagnostic = report.diagnostics.find(({ code }) => code === PRELUDE_ERROR);
  const [, line, number = '1'] = PLACE.exec(diagnostic?.message ?? '') ?? [];
  if (!diagnostic || !line) return null;
  const element = earlier[Number(number) - 1]?.element;
  const name = element ? nameOf(element) : 'a hidden prelude of this page';
  diagnostic.message = diagnostic.message.replace(PLACE, () => `line ${line} of ${name}`);
  return element ? { element, line: Number(line), label: `Go to ${name}` } : null;
}

/** Its `title`, or its number among those on show and the heading that it stands under. */
function nameOf(example: HTMLElement): string {
  if (example.title) return `“${example.title}”`;
  const root = example.getRootNode() as ParentNode;
  const landmarks = [...root.querySelectorAll(`h1, h2, h3, h4, ${TAG}:not([ignore], ${HIDDEN})`)];
  const before = landmarks.slice(0, landmarks.indexOf(example));
  const heading = before
    .findLast((each) => !each.matches(TAG))
    ?.textContent?.replace(/[\s¶#\u200b]+$/, '')
    .trim();
  return `example ${before.filter((each) => each.matches(TAG)).length + 1}${heading ? `, under “${heading}”` : ''}`;
}

/** Several texts as one, in which imports must still come first. */
export function joined(texts: string[]): string {
  const imports = /^import[ \t]+\S+.*\n?/gm;
  if (!texts.slice(1).some((text) => text.match(imports))) return texts.join('\n\n');
  const lines = new Set(texts.flatMap((text) => text.match(imports) ?? []).map((line) => line.trim()));
  return [[...lines].join('\n'), ...texts.map((text) => text.replace(imports, ''))].join('\n\n');
}
