import type { Plugin } from 'vite';
import type { Passage } from '../../src/manual/passage.ts';
import { escapeHtml, renderMarkdown, type Rendered } from '../markdown.ts';
import { manualPages, type Page } from './pages.ts';

const FRAME = 'manual/index.html';
const PASSAGES = 'virtual:manual-passages';

type RenderedPage = Page & Rendered;

/** Writes each page of the manual into the frame, and gives the search its passages. */
export function manual(): Plugin {
  let pages: RenderedPage[] = [];
  return {
    name: 'sizewise-manual',
    enforce: 'post',
    async buildStart(): Promise<void> {
      pages = render(await manualPages());
    },
    resolveId: (id) => (id === PASSAGES ? `\0${PASSAGES}` : null),
    load: (id) => (id === `\0${PASSAGES}` ? `export default ${JSON.stringify(pages.flatMap(passagesOf))};` : null),
    generateBundle(_options, bundle): void {
      const frame = bundle[FRAME];
      if (frame?.type !== 'asset') return;
      const template = frame.source.toString().replace(/<!--.*?-->\n/s, '');
      for (const page of pages) {
        const parts = { title: escapeHtml(page.title), contents: contents(pages, page), text: page.html };
        const source = template.replace(/\{\{(\w+)\}\}/g, (_, name: keyof typeof parts) => parts[name]);
        const fileName = `manual/${page.name}.html`;
        if (fileName === FRAME) frame.source = source;
        else this.emitFile({ type: 'asset', fileName, source });
      }
    },
  };
}

function render(pages: Page[]): RenderedPage[] {
  const names = new Set(pages.map(({ name }) => name));
  const link = (href: string): string | null => {
    const [, name = '', heading = ''] = /^([\w-]+)\.md(#.*)?$/.exec(href) ?? [];
    if (names.has(name)) return `${name}.html${heading}`;
    const module = /^\.\.\/library\/(\w+)\.ma$/.exec(href)?.[1];
    if (module) return `library-${module}.html`;
    const example = /^\.\.\/examples\/([\w-]+)\.ma$/.exec(href)?.[1];
    if (example) return `../?example=${example}`;
    return href.startsWith('../?') ? href : null;
  };
  return pages.map((page) => ({ ...page, ...renderMarkdown(page.markdown, { link }) }));
}

function passagesOf({ name, title, sections }: RenderedPage): Passage[] {
  // The licences' text would answer every common word.
  return (name === 'licences' ? sections.slice(0, 1) : sections).map(({ id, heading, text }) => ({
    href: `${name}.html${id && `#${id}`}`,
    page: title,
    heading,
    text,
  }));
}

/** Every page by its group, and the headings of the current one. */
function contents(pages: RenderedPage[], current: RenderedPage): string {
  const list = (items: string[]): string => (items.length > 0 ? `<ul><li>${items.join('</li><li>')}</li></ul>` : '');
  const headings = current.sections
    .filter(({ depth }) => depth === 2 && current.name !== 'licences')
    .map(({ id, heading }) => `<a href="#${id}">${escapeHtml(heading)}</a>`);
  const item = (page: RenderedPage): string => {
    const link = `href="${page.name}.html">${escapeHtml(page.title)}</a>`;
    return page === current ? `<a aria-current="page" ${link}${list(headings)}` : `<a ${link}`;
  };
  const groups = [...new Set(pages.map(({ group }) => group))];
  return groups.map((name) => `<p>${name}</p>${list(pages.filter(({ group }) => group === name).map(item))}`).join('');
}
