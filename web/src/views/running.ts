// The way into the stepper, whose code and styles are fetched when it is first opened.

import type { EditorView } from '@codemirror/view';
import type { Queries } from '../checker/protocol.ts';
import type { TraceSubject } from '../checker/report.ts';
import type { ViewActions } from './actions.ts';
import { button, h, show } from './dom.ts';

/** What trials and the stepper need of the editor whose report they show. `Editor` implements it. */
export interface RunActions extends ViewActions {
  readonly view: EditorView;
  ask<M extends keyof Queries>(method: M, ...args: Parameters<Queries[M]>): Promise<ReturnType<Queries[M]> | null>;
}

/** The names of the steppers that are open, so that they open again after an edit. */
const opened = new WeakMap<RunActions, Set<string>>();

/** A button that unfolds the stepper under it. */
export function stepperControl(subject: TraceSubject, name: string, actions: RunActions): HTMLElement {
  const names = opened.get(actions) ?? new Set();
  opened.set(actions, names);
  const key = `${subject.kind} ${name}`;
  const place = h('div');
  let close: (() => void) | null = null;

  const open = async (byUser: boolean): Promise<void> => {
    const module = await import('./stepper/stepper.ts').catch(() => null);
    if (!names.has(key) || close) return;
    if (!module) return show(place, h('p', { class: 'sw-muted', role: 'alert' }, 'The stepper could not be loaded.'));
    const stepper = new module.Stepper(subject, name, actions);
    close = () => stepper.close();
    show(place, stepper.element);
    await stepper.start(byUser);
  };
  const toggle = (): void => {
    const opens = !names.delete(key);
    control.ariaExpanded = String(opens);
    close?.();
    close = null;
    show(place);
    if (!opens) return;
    names.add(key);
    void open(true);
  };
  const attributes = { class: 'sw-button sw-step-through', 'aria-expanded': String(names.has(key)) };
  const control = button(attributes, toggle, 'Step through', h('span', { class: 'sw-unseen' }, ` ${name}`));
  if (names.has(key)) void open(false);
  return h('div', { class: 'sw-stepping' }, control, place);
}
