// Which page an example is on, for keeping one page's edits apart from another's.

export interface Page {
  path: string;
  /** What tells it from other pages at that path. Empty for most. */
  query: string;
}

/** Parameters that say how a page was reached or is shown, and not which page it is. */
const INCIDENTAL = /^(?:utm_.*|fbclid|gclid|msclkid|highlight|print-pdf|sesskey|_highlight)$/;

export function pageOf(example: Element): Page {
  const path = location.pathname.replace(/index\.html$/, '');
  const named = document.querySelector<HTMLMetaElement>('meta[name=sizewise-page]')?.content;
  if (named !== undefined) return { path, query: named };
  const parameters = new URLSearchParams(
    [...new URLSearchParams(location.search)].filter(([n]) => !INCIDENTAL.test(n)),
  );
  // A single-page site may have its route in the fragment. In a deck that is the slide on show.
  if (/^#[/!]./.test(location.hash) && !example.closest('.reveal, #impress'))
    parameters.set('#', location.hash.slice(1));
  parameters.sort();
  return { path, query: String(parameters) };
}
