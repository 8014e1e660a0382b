// A stream as a row of cells, with an arc from each element to those that it demanded.

import type { TracedElement } from '../../checker/report.ts';
import { svg } from '../dom.ts';

const CHARACTER = 8;
const LONGEST_TEXT = 14;
const CELL = { height: 26, padding: 9, gap: 8 };
/** The room above the cells for arcs, and below them for numbers and for the way back of a stall. */
const ABOVE = 52;
const BELOW = 34;
const RING = 16;
/** An element that demanded more shows the arcs to the nearest. */
const MOST_ARCS = 12;

interface Cell {
  text: string;
  left: number;
  width: number;
}

/** Elements after `current` are not made yet, and show as outlines. */
export function arcs(elements: TracedElement[], current: number, choose: (index: number) => void): SVGElement {
  let end = CELL.gap;
  const cells = elements.map(({ text }): Cell => {
    const letters = [...(text ?? '?')];
    const shown = letters.length > LONGEST_TEXT ? [...letters.slice(0, LONGEST_TEXT - 1), '…'] : letters;
    const cell = { text: shown.join(''), left: end, width: shown.length * CHARACTER + 2 * CELL.padding };
    end += cell.width + CELL.gap;
    return cell;
  });
  const middle = (index: number): number => (cells[index]?.left ?? 0) + (cells[index]?.width ?? 0) / 2;
  const links = elements.slice(0, current + 1).flatMap(({ needs, waitsFor }, index) => {
    const kind = index === current ? 'sw-arc sw-now' : 'sw-arc';
    const demands = needs.slice(-MOST_ARCS).map((other) => arc(middle(index) + 4, middle(other) - 4, kind));
    if (waitsFor === null) return demands;
    return [...demands, waitsFor === index ? ring(end - CELL.gap) : wait(middle(index), middle(waitsFor))];
  });
  const boxes = cells.map((cell, index) => {
    const state = index === current ? 'sw-now' : index > current ? 'sw-later' : '';
    const needed = elements[current]?.needs.includes(index) ? 'sw-needed' : '';
    const box = drawCell(cell, index, `${state} ${needed} ${elements[index]?.text === null ? 'sw-stalled' : ''}`);
    box.addEventListener('click', () => choose(index));
    return box;
  });
  const size = { width: end + 2 * RING, height: ABOVE + CELL.height + BELOW };
  return svg('svg', { ...size, 'aria-hidden': 'true' }, ...links, ...boxes);
}

function drawCell({ text, left, width }: Cell, index: number, classes: string): SVGElement {
  const x = left + width / 2;
  return svg(
    'g',
    { class: `sw-element ${classes}` },
    svg('rect', { x: left, y: ABOVE, width, height: CELL.height, rx: 4 }),
    svg('text', { class: 'sw-element-text', x, y: ABOVE + CELL.height / 2 + 4.5 }, text),
    svg('text', { class: 'sw-element-index', x, y: ABOVE + CELL.height + 13 }, String(index)),
  );
}

/** Over the row, higher the farther it goes. */
function arc(from: number, to: number, kind: string): SVGElement {
  const top = ABOVE - Math.min(14 + Math.abs(from - to) * 0.35, ABOVE * 1.25);
  return arrow(`M${from} ${ABOVE}C${from} ${top} ${to} ${top} ${to} ${ABOVE - 5}`, `M${to} ${ABOVE}l-3.5 -7h7z`, kind);
}

/** Forwards over the row and back under it, so that a stall closes as a circle. */
function wait(from: number, to: number): SVGElement {
  const kind = 'sw-arc sw-wait';
  if (from < to) return arc(from, to, kind);
  const [y, bottom] = [ABOVE + CELL.height, ABOVE + CELL.height + BELOW * 1.2];
  const [start, end] = [from + 9, to - 9];
  return arrow(`M${start} ${y}C${start} ${bottom} ${end} ${bottom} ${end} ${y + 5}`, `M${end} ${y}l-3.5 7h7z`, kind);
}

/** An element that waits for itself is the last, so its circle has room at its right edge. */
function ring(edge: number): SVGElement {
  const [top, bottom] = [ABOVE + 4, ABOVE + CELL.height - 4];
  const line = `M${edge} ${top}A${RING} ${RING} 0 1 1 ${edge + 3} ${bottom + 3}`;
  return arrow(line, `M${edge} ${bottom - 1}l8.5 2.5 -6 5.5z`, 'sw-arc sw-wait');
}

function arrow(line: string, head: string, kind: string): SVGElement {
  return svg('g', { class: kind }, svg('path', { d: line }), svg('path', { class: 'sw-arc-head', d: head }));
}
