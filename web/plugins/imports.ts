import { readFile } from 'node:fs/promises';
import type { Plugin } from 'vite';
import { check } from './checker.ts';
import { renderMarkdown } from './markdown.ts';

/** Importing `FILE.ma?report` gives the checker's report on it, and `FILE.md?page` its title and its HTML. */
export function computedImports(): Plugin {
  return {
    name: 'sizewise-computed-imports',
    enforce: 'pre',
    async load(id): Promise<string | null> {
      const [, file, kind] = /^(.+)\?(report|page)$/.exec(id) ?? [];
      if (!file) return null;
      this.addWatchFile(file);
      const text = await readFile(file, 'utf8');
      return `export default ${JSON.stringify(kind === 'report' ? await check(text) : lessonPage(text))};`;
    },
  };
}

/** A lesson stands under the page's own two levels of headings, and links to the manual as the docs do to each other. */
function lessonPage(markdown: string): { title: string; html: string } {
  const link = (href: string): string => `manual/${href.replace('.md', '.html')}`;
  const { title, html } = renderMarkdown(markdown, { link, inset: true });
  return { title, html };
}
