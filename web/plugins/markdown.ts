// Markdown to HTML, for the manual and the lessons.

import GithubSlugger from 'github-slugger';
import { Marked, type Token, type Tokens } from 'marked';
import { colouredPieces } from '../src/editor/tokens.ts';

export interface Rendering {
  /** Where a relative link leads in the site, or `null` if the site lacks its target. */
  link(href: string): string | null;
  /** The text stands inside the playground: headings are a level lower, links open a tab, and no example is live. */
  inset?: boolean;
}

export interface Section {
  /** Empty for what comes before the first heading. */
  id: string;
  heading: string;
  depth: number;
  text: string;
}

export interface Rendered {
  title: string;
  /** All but the title. */
  html: string;
  sections: Section[];
}

export function renderMarkdown(markdown: string, { link, inset }: Rendering): Rendered {
  const ids = new Map<Token, string>();
  const marked = new Marked({
    renderer: {
      html: ({ text }) => escapeHtml(text),
      code: ({ text, lang = '' }) => codeBlock(text, lang, !inset),
      heading(token) {
        const text = this.parser.parseInline(token.tokens);
        if (token.depth === 1) return '';
        if (inset) return `<h${token.depth + 1}>${text}</h${token.depth + 1}>`;
        const id = ids.get(token);
        return `<h${token.depth} id="${id}"><a href="#${id}">${text}</a></h${token.depth}>`;
      },
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        const target = /^(?:#|https?:)/.test(href) ? href : link(href);
        return target === null ? text : `<a href="${escapeHtml(target)}"${inset ? ' target="_blank"' : ''}>${text}</a>`;
      },
      // The site holds no pictures of the docs.
      image: ({ text }) => escapeHtml(text),
    },
  });
  const tokens = marked.lexer(markdown.replaceAll('\r', ''));
  const slugger = new GithubSlugger();
  const sections: Section[] = [];
  for (const token of tokens) {
    const text = plainText(token);
    if (token.type === 'heading') {
      ids.set(token, token.depth === 1 ? '' : slugger.slug(text));
      sections.push({ id: ids.get(token) ?? '', heading: text, depth: token.depth, text: '' });
    } else if (sections.length > 0) {
      sections.at(-1)!.text += ` ${text.replace(/\s+/g, ' ')}`;
    }
  }
  // A wide table scrolls by itself, so the keyboard must reach it. A corner with no heading is no header.
  const html = marked
    .parser(tokens)
    .replaceAll('<table>', '<table tabindex="0">')
    .replace(/<th( align="\w+")?><\/th>/g, '<td></td>');
  return { title: sections[0]?.heading ?? '', html, sections };
}

function plainText(token: Token): string {
  const all = (parts: { tokens: Token[] }[]): string =>
    parts.map(({ tokens }) => tokens.map(plainText).join('')).join(' ');
  if (token.type === 'table') return all([token.header, ...(token as Tokens.Table).rows].flat());
  if (token.type === 'list') return all(token.items);
  if ('tokens' in token && token.tokens) return all([{ tokens: token.tokens }]);
  return 'text' in token ? token.text : ' ';
}

/** The words of a fence become the attributes of a live example, as docs/embedding.md has them. */
function codeBlock(text: string, fence: string, live: boolean): string {
  const [language, ...words] = fence.split(/[\s,]+/).filter(Boolean);
  if (language !== 'miniagda') return `<pre tabindex="0"><code>${escapeHtml(text)}</code></pre>`;
  const block = `<pre><code>${coloured(text)}</code></pre>`;
  if (!live || words.includes('ignore')) return block;
  const attributes = words.map((word) => ` ${escapeHtml(word).replace(/=(.*)/, '="$1"')}`).join('');
  // An example hides a prelude, which a reader of the manual needs to see.
  return `${words.includes('prelude') ? block : ''}<sizewise-example${attributes}>${block}</sizewise-example>`;
}

function coloured(program: string): string {
  const html = ({ text, kind }: { text: string; kind?: string }): string =>
    kind ? `<span class="sw-t-${kind}">${escapeHtml(text)}</span>` : escapeHtml(text);
  return [...colouredPieces(program)].map(html).join('');
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
