// The script that a host page adds. It stays small: all of `live/` is fetched when an example first comes into view.

import { adoptCodeBlocks } from './blocks.ts';
import { SizewiseExample } from './element.ts';
import { TAG } from './tag.ts';

function watchPage(): void {
  adoptCodeBlocks(document.documentElement);
  // Slide decks and single-page sites render their Markdown after the page has loaded.
  new MutationObserver((changes) => {
    for (const { addedNodes } of changes) {
      for (const node of addedNodes) if (node instanceof Element && node.isConnected) adoptCodeBlocks(node);
    }
  }).observe(document.documentElement, { childList: true, subtree: true });
}

function install(): void {
  // Each copied snippet brings its own script tag, perhaps from another site. The first serves them all.
  if (customElements.get(TAG)) return;
  customElements.define(TAG, SizewiseExample);
  watchPage();
}

if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', install);
else install();
