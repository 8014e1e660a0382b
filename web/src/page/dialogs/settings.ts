import { SYMBOLS } from '../../editor/symbols.ts';
import { h } from '../../views/dom.ts';
import type { Playground } from '../playground.ts';
import { changeSettings, settings } from '../settings.ts';
import { COMMANDS, MOD } from '../edit-menu.ts';
import { openDialog } from './dialog.ts';

const MOST_ELEMENTS = 1000;

const CREDIT =
  "Sizewise implements MiniAgda, the language by Andreas Abel and Karl Mehltretter, after Abel's paper " +
  '"Type-Based Termination, Inflationary Fixed-Points, and Mixed Inductive-Coinductive Types".';

export function open(playground: Playground): void {
  const { theme, textSize, argumentHints } = settings();
  const { safe, take } = playground.work;
  const keys = [...COMMANDS, { label: 'Check now', keys: `${MOD} Enter` }, { label: 'Leave the editor', keys: 'Tab' }];
  openDialog(
    'Settings and keys',
    '',
    choice('Theme', ['system', 'light', 'dark'], theme, (theme) => changeSettings({ theme })),
    choice('Text size', ['normal', 'large', 'projector'], textSize, (textSize) => changeSettings({ textSize })),
    checkbox('Hints show every hidden argument, types and terms too', argumentHints, (argumentHints) => {
      changeSettings({ argumentHints });
      playground.showHints();
    }),
    h('h3', {}, 'This program'),
    checkbox('Safe: every assumption is an error', safe ?? false, (on) => playground.amend({ safe: on || undefined })),
    elementCount(take ?? 10, (take) => playground.amend({ take })),
    h('h3', {}, 'Keys'),
    h('ul', { class: 'keys' }, ...keys.map(({ label, keys }) => h('li', {}, label, ' ', h('kbd', {}, keys)))),
    h('h3', {}, 'Symbols: type the name, then a space'),
    h(
      'ul',
      { class: 'symbols' },
      ...[...SYMBOLS].map(([name, sign]) => h('li', {}, `${sign} `, h('code', {}, `\\${name}`))),
    ),
    h(
      'p',
      { class: 'sw-muted' },
      CREDIT,
      ' ',
      h('a', { href: playground.editor.manualLink('index#credit'), target: '_blank' }, 'Credit and licences'),
    ),
  );
}

function choice<T extends string>(legend: string, options: T[], chosen: T, choose: (option: T) => void): HTMLElement {
  const radios = options.map((option) => {
    const input = h('input', { type: 'radio', name: legend, checked: option === chosen });
    input.addEventListener('change', () => choose(option));
    return h('label', {}, input, option.charAt(0).toUpperCase() + option.slice(1));
  });
  return h('div', { class: 'field', role: 'radiogroup', 'aria-label': legend }, h('span', {}, legend), ...radios);
}

function checkbox(label: string, checked: boolean, change: (checked: boolean) => void): HTMLElement {
  const input = h('input', { type: 'checkbox', checked });
  input.addEventListener('change', () => change(input.checked));
  return h('label', { class: 'check' }, input, label);
}

function elementCount(value: number, change: (count: number) => void): HTMLElement {
  const input = h('input', { type: 'number', min: 1, max: MOST_ELEMENTS, required: true, value });
  input.addEventListener('change', () => input.reportValidity() && change(input.valueAsNumber));
  return h('label', { class: 'field' }, 'Elements shown of a stream', input);
}
