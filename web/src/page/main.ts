import wasmUrl from '../../generated/sizewise_bg.wasm?url';
import { Checker } from '../checker/client.ts';
import { byId } from './elements.ts';
import { acceptDrops } from './files.ts';
import { lazily, notify } from './notices.ts';
import { workOffline } from './offline.ts';
import { Playground } from './playground.ts';
import { applyAppearance } from './settings.ts';
import { setUpToolbar } from './toolbar.ts';

applyAppearance();

const playground = new Playground(
  new Checker({
    wasmUrl,
    createWorker: () => new Worker(new URL('../checker/worker.ts', import.meta.url), { type: 'module' }),
  }),
);

const menus = {
  examples: () => import('./dialogs/gallery.ts'),
  tour: () => import('../tour/pane.ts'),
  files: () => import('./dialogs/files.ts'),
  settings: () => import('./dialogs/settings.ts'),
  share: () => import('./dialogs/share.ts'),
};
for (const [id, load] of Object.entries(menus)) {
  byId(id).addEventListener('click', () => lazily(load(), ({ open }) => open(playground)));
}

setUpToolbar(playground);
acceptDrops(playground);
addEventListener('hashchange', followLink);
void followLink();
followExplanationLink();
void playground.editor.ready.then(workOffline);

async function followLink(): Promise<void> {
  const fragment = location.hash;
  if (!fragment) return;
  await lazily(import('../share/link.ts'), async ({ decodeLink }) => {
    const link = await decodeLink(fragment);
    if (link.kind === 'error') notify('opening', { text: link.message, problem: true });
    if (link.kind === 'program' && fragment === location.hash) {
      playground.open({ title: 'Shared program', ...link.program }, 'link');
    }
  });
}

function followExplanationLink(): void {
  const code = new URLSearchParams(location.search).get('explain');
  if (code === null) return;
  history.replaceState(null, '', location.pathname + location.hash);
  playground.explain(code);
}
