import { readFile } from 'node:fs/promises';
import type { Plugin } from 'vite';
import { check } from './checker.ts';
import { renderMarkdown } from './markdown.ts';

/** Importing `FILE.ma?report` gives the checker's report on it, and `FILE.md?lesson` the HTML of a lesson. */
export function computedImports(): Plugin {
  return {
    name: 'sizewise-computed-imports',
    enforce: 'pre',
    async load(id): Promise<string | null> {
      const [, file, kind] = /^(.+)\?(report|lesson)$/.exec(id) ?? [];
      if (!file) return null;
      this.addWatchFile(file);
      const text = await readFile(file, 'utf8');
      return `export default ${JSON.stringify(kind === 'report' ? await check(text) : lessonPage(text))};`;
    },
  };
}

/** A lesson links to the manual as the docs do to each other. */
function lessonPage(markdown: string): { title: string; html: string; task: string } {
  const link = (href: string): string => `manual/${href.replace('.md', '.html')}`;
  const [text = '', task = ''] = markdown.split(/^(?=## Exercise\s*$)/m);
  const { title, html } = renderMarkdown(text, { link, inset: true });
  return { title, html, task: renderMarkdown(task, { link, inset: true }).html };
}
