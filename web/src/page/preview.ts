// Shows the opening program and its values on a first visit, while the editor's much larger script is on its way.

import { code, typing } from '../views/code.ts';
import { h, show } from '../views/dom.ts';
import { ValueView } from '../views/values.ts';
import { byId } from './elements.ts';
import { OPENING, reportMadeBeforehand } from './opening.ts';
import { browserStore, tabStore } from './storage.ts';

const hasStored = [browserStore, tabStore].some((store) => store.keys().some((key) => key.startsWith('sizewise.')));

if (!location.hash && !location.search && !hasStored && !byId('editor').hasChildNodes()) {
  const values = reportMadeBeforehand(OPENING)?.evals.map((result) => {
    const { element } = new ValueView(result, { resume: () => Promise.resolve(null) });
    return h('div', {}, h('div', { class: 'sw-row' }, typing(result.name, result.type)), element);
  });
  byId('title').textContent = OPENING.title;
  byId('welcome').hidden = false;
  show(byId('editor'), h('pre', { class: 'preview' }, code(OPENING.source)));
  show(byId('values-view'), h('div', { class: 'preview sw-values', inert: '' }, ...(values ?? [])));
}
