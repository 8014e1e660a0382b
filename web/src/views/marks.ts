import type { Definition, Verdict } from '../checker/report.ts';
import { h, prose, svg, type Child } from './dom.ts';

/** Each verdict has its own outline and its own sign, so that none is told by colour alone. */
const SHAPES: Record<Verdict, { outline: string; sign: string }> = {
  total: { outline: 'M8 1a7 7 0 1 0 0 14A7 7 0 0 0 8 1z', sign: 'M4.9 8.3l2.1 2.1 4.1-4.6' },
  assumed: { outline: 'M8 1.4l7 13H1z', sign: 'M8 6v3.4M8 12v.1' },
  rejected: { outline: 'M1.8 1.8h12.4v12.4H1.8z', sign: 'M5.4 5.4l5.2 5.2m0-5.2l-5.2 5.2' },
};

export function mark(verdict: Verdict, label: string = verdict): SVGElement {
  const { outline, sign } = SHAPES[verdict];
  return svg(
    'svg',
    { class: `sw-mark sw-${verdict}`, viewBox: '0 0 16 16', role: 'img', 'aria-label': label },
    svg('path', { class: 'sw-mark-outline', d: outline }),
    svg('path', { class: 'sw-mark-sign', d: sign }),
  );
}

/** The mark of a definition. The outline of a total one is broken if the kernel could not certify it. */
export function definitionMark({ verdict, uncertified }: Definition): SVGElement {
  const sign = mark(verdict, uncertified ? `${verdict}, not certified` : verdict);
  sign.classList.toggle('sw-uncertified', uncertified !== undefined);
  return sign;
}

/** Why a definition has its verdict, with the path to each assumption, and what the kernel made of it. */
export function verdictReason({ reason, assumptions, certified, uncertified }: Definition): HTMLElement {
  const remark = (...content: Child[]): HTMLElement => h('p', { class: 'sw-muted' }, ...content);
  return h(
    'div',
    { class: 'sw-reason' },
    h('p', {}, prose(reason)),
    ...assumptions.map(({ kind, path }) => remark(`${kind.replaceAll('-', ' ')}: `, h('code', {}, path.join(' → ')))),
    certified && remark('Certified: the kernel has checked it again.'),
    uncertified && remark('Not certified. ', prose(uncertified.reason)),
  );
}
