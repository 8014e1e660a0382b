import type { Range } from '../../checker/report.ts';
import { code } from '../../views/code.ts';
import { h } from '../../views/dom.ts';
import type { Playground } from '../playground.ts';
import { openDialog } from './dialog.ts';

const SOURCES = import.meta.glob<string>('../../../../library/*.ma', { query: '?raw', import: 'default', eager: true });

/** Shows a module of the library, read-only, at the line that declares a name. */
export function showModule(module: string, { line }: Range, { editor }: Playground): void {
  const lines = (SOURCES[`../../../../library/${module}.ma`] ?? '').trimEnd().split(/(?<=\n)/);
  const declaring = h('mark', {}, code(lines[line - 1] ?? ''));
  const [before, after] = [lines.slice(0, line - 1), lines.slice(line)].map((part) => code(part.join('')));
  const text = h('pre', { tabindex: 0, role: 'group', 'aria-label': `Text of ${module}` }, before, declaring, after);
  const link = h('a', { href: editor.manualLink(`library-${module}`), target: '_blank' }, 'Its page in the manual');
  openDialog(`Module ${module}`, 'wide module', h('p', { class: 'sw-muted' }, 'Part of the library. ', link), text);
  text.focus();
  declaring.scrollIntoView({ block: 'center' });
}
