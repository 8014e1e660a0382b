// Each page of the manual is whole without this script, which adds live examples and the search.

import '../embed/embed.ts';
import { byId } from '../page/elements.ts';
import { installOffline } from '../page/offline.ts';
import { applyAppearance } from '../page/settings.ts';
import { h, show } from '../views/dom.ts';

applyAppearance();
byId<HTMLDetailsElement>('contents').open = matchMedia('(width >= 52rem)').matches;

const input = byId<HTMLInputElement>('query');
const found = byId('found');

async function search(): Promise<void> {
  const query = input.value.trim();
  const results = query && (await import('./search.ts').then(({ resultsFor }) => resultsFor(query)).catch(unavailable));
  if (query !== input.value.trim()) return;
  show(found, results);
  found.hidden = !query;
  if (query) scrollTo(0, 0);
}

function unavailable(): HTMLElement {
  return h('p', { role: 'alert' }, 'The index could not be fetched: the network is down, or there is a new release.');
}

input.addEventListener('input', search);
input.form?.addEventListener('submit', async (event) => {
  event.preventDefault();
  await search();
  found.querySelector('a')?.click();
});
// A result may lead into this very page, which has to be on show by then.
found.addEventListener('click', ({ target, ctrlKey, metaKey, shiftKey }) => {
  if (!(target instanceof Element && target.closest('a')) || ctrlKey || metaKey || shiftKey) return;
  input.value = '';
  found.hidden = true;
});
addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target !== document.body || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  input.focus();
});
addEventListener('load', () => void installOffline('../'));
