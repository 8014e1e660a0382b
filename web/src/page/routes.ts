// Opens what an address names: a link's program, an example, a lesson or an explanation.

import { recalled, recordStart } from './address.ts';
import { lazily, notify } from './notices.ts';
import type { Playground } from './playground.ts';

const ADDRESSED = { addressed: true };

export function followAddresses(playground: Playground): void {
  // A changed fragment fires this too, with no state.
  addEventListener('popstate', () => {
    document.querySelector('dialog')?.close();
    const entry = recalled(playground.drafts.list());
    if (entry) playground.openEntry(entry, ADDRESSED);
    else void follow(playground, false);
  });
  const code = new URLSearchParams(location.search).get('explain');
  if (code !== null) playground.explain(code);
  void follow(playground, true);
}

/** A page that is `starting` may have the lesson open already, from before a reload. */
async function follow(playground: Playground, starting: boolean): Promise<void> {
  const { href, hash, search } = location;
  const query = new URLSearchParams(search);
  const [example, lesson] = [query.get('example'), query.get('lesson')];
  const load = <Module>(loading: Promise<Module>, use: (module: Module) => unknown): Promise<void> =>
    lazily(loading, (module) => href === location.href && use(module));
  const refuse = (text: string): void => notify('opening', { text, problem: true });

  if (hash) {
    await load(import('../share/link.ts'), async ({ decodeLink }) => {
      const link = await decodeLink(hash);
      if (link.kind === 'error') refuse(link.message);
      if (link.kind === 'program' && hash === location.hash) {
        playground.open({ title: 'Shared program', ...link.program }, ADDRESSED);
      }
    });
  } else if (example !== null) {
    await load(import('./examples.ts'), ({ exampleNamed }) => {
      const found = exampleNamed(example);
      if (found) playground.open({ title: found.title, source: found.source }, ADDRESSED);
      else refuse(`There is no example \`${example}\`. Examples lists them all.`);
    });
  } else if (lesson !== null && !(starting && lesson === playground.work.lesson)) {
    await load(import('../tour/tour.ts'), ({ openLesson }) => {
      if (!openLesson(lesson, playground, ADDRESSED)) refuse(`There is no lesson \`${lesson}\`. Tour lists them all.`);
    });
  } else {
    recordStart(playground.drafts.current);
  }
}
