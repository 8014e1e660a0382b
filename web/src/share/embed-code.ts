/** The HTML that "copy embed code" offers. `site` is the playground's URL; any query or fragment is ignored. */

import { encodeLink, type Program } from './link.ts';

/** For sites that allow no scripts. Rejects as `encodeLink` does. */
export async function iframeCode(program: Program, site: string | URL): Promise<string> {
  const url = new URL('embed.html', site);
  url.hash = await encodeLink(program);
  return (
    `<iframe src="${escapeHtml(url.href)}" title="Sizewise example" width="100%" ` +
    `height="${String(frameHeight(program.source))}" style="border: 0" loading="lazy"></iframe>`
  );
}

/** For sites that allow scripts. The source stays readable where the script does not run. */
export function scriptCode({ source, prelude, take, safe }: Program, site: string | URL): string {
  const attributes = (take === undefined ? '' : ` take="${String(take)}"`) + (safe ? ' safe' : '');
  return [
    `<script type="module" src="${escapeHtml(new URL('embed.js', site).href)}"></script>`,
    `<sizewise-example${attributes}>`,
    ...(prelude ? [`<pre slot="prelude" hidden>${preformatted(prelude)}</pre>`] : []),
    `<pre>${preformatted(source)}</pre>`,
    '</sizewise-example>',
  ].join('\n');
}

/** Room for the lines, the toolbar and a few results. A longer program scrolls inside its frame. */
function frameHeight(source: string): number {
  return Math.min(800, 220 + 23 * source.trimEnd().split('\n').length);
}

/** Safe in Markdown and in templates too, where a blank line ends the HTML and `{{`, `{%` or `{#` starts a directive. */
function preformatted(text: string): string {
  return escapeHtml(text.replace(/\r\n?/g, '\n').trimEnd())
    .replace(/\{(?=[{%#])/g, '&#123;')
    .replace(/\n(?=[ \t]*\n)/g, '&#10;');
}

function escapeHtml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');
}
