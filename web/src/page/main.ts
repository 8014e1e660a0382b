import { Checker } from '../checker/client.ts';
import { loadSegmentedModule, loadSiteBuild } from '../checker/site-module.ts';
import { acceptDrops } from './drops.ts';
import { byId } from './elements.ts';
import { lazily } from './notices.ts';
import { workOffline } from './offline.ts';
import { Playground } from './playground.ts';
import { followAddresses } from './routes.ts';
import { applyAppearance } from './settings.ts';
import { setUpToolbar } from './toolbar.ts';

applyAppearance();

const playground = new Playground(
  new Checker({
    load: loadSiteBuild,
    segmented: loadSegmentedModule,
    createWorker: () => new Worker(new URL('../checker/worker.ts', import.meta.url), { type: 'module' }),
  }),
);

const menus = {
  examples: () => import('./dialogs/gallery.ts'),
  tour: () => import('../tour/tour.ts'),
  files: () => import('./dialogs/files.ts'),
  settings: () => import('./dialogs/settings.ts'),
  share: () => import('./dialogs/share.ts'),
};
for (const [id, load] of Object.entries(menus)) {
  byId(id).addEventListener('click', () => lazily(load(), ({ open }) => open(playground)));
}
byId('welcome-tour').addEventListener('click', () => byId('tour').click());

setUpToolbar(playground);
acceptDrops(playground);
followAddresses(playground);
void playground.editor.ready.then(workOffline);
