import { button, h, prose } from '../views/dom.ts';
import { byId } from './elements.ts';

/** What a notice is about. A new notice replaces the last on its topic. */
type Topic = 'checker' | 'storage' | 'opening' | 'fork' | 'release' | 'command';

interface Notice {
  text: string;
  problem?: boolean;
  action?: { label: string; run(): void };
}

const shown = new Map<Topic, HTMLElement>();

export function notify(topic: Topic, { text, problem, action }: Notice): void {
  const act = (): void => {
    dismiss(topic);
    action?.run();
  };
  const element = h(
    'div',
    { class: problem ? 'notice problem' : 'notice' },
    h('p', {}, prose(text)),
    action && button({}, act, action.label),
    button({ class: 'close', 'aria-label': 'Dismiss' }, () => dismiss(topic), '×'),
  );
  dismiss(topic);
  shown.set(topic, element);
  byId('notices').append(element);
}

export function dismiss(topic: Topic): void {
  shown.get(topic)?.remove();
  shown.delete(topic);
}

/** Runs a part of the page that is fetched on first use, and says so if it cannot be. */
export async function lazily<Module>(loading: Promise<Module>, use: (module: Module) => unknown): Promise<void> {
  const module = await loading.catch(() => null);
  if (module) return void (await use(module));
  notify('release', {
    text: 'A part of the page could not be fetched: the network is down, or there is a new release. Your text is kept.',
    problem: true,
    action: { label: 'Reload', run: () => location.reload() },
  });
}
