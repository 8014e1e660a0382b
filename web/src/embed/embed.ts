// The script that a host page adds. It stays small: all of `live/` is fetched when an example first comes into view.

import { adoptCodeBlocks, followBlocks } from './blocks.ts';
import { SizewiseExample, prepareForPrint } from './element.ts';
import { TAG } from './tag.ts';

export { SizewiseExample, type ReportDetail } from './element.ts';

const root = globalThis.document?.documentElement;

/** React reports a change to a page that it has not yet taken over. Docusaurus says when it has. */
const HYDRATED = 'data-has-hydrated';

function watchPage(): void {
  if (root.getAttribute(HYDRATED) === 'false') {
    const waiting = new MutationObserver(() => {
      waiting.disconnect();
      watchPage();
    });
    return waiting.observe(root, { attributeFilter: [HYDRATED] });
  }
  adoptCodeBlocks(root);
  // Slide decks and single-page sites render their Markdown after the page has loaded.
  new MutationObserver((changes) => {
    followBlocks();
    for (const { addedNodes } of changes) {
      for (const node of addedNodes) if (node instanceof Element && node.isConnected) adoptCodeBlocks(node);
    }
  }).observe(root, { childList: true, characterData: true, subtree: true });
}

function install(): void {
  // Each copied snippet brings its own script tag, perhaps from another site. The first serves them all.
  if (customElements.get(TAG)) return;
  customElements.define(TAG, SizewiseExample);
  addEventListener('beforeprint', prepareForPrint);
  watchPage();
}

// A server that renders a page imports this too, and has no document.
if (root && document.readyState === 'loading') document.addEventListener('DOMContentLoaded', install);
else if (root) install();
