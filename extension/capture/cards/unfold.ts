import { union } from '../../../shared/geometry.ts';
import type { Undo } from '../../../shared/undo.ts';
import { boxOf, keepScroll, lineage } from '../dom.ts';
import { zoomOf } from '../placement.ts';
import type { Rows } from './rows.ts';

/** Less is a shadow or a rounding that sticks out. */
const MIN_HIDDEN = 8;

const hiddenBelow = (pane: Element): number => pane.scrollHeight - pane.clientHeight;
const hiddenBeside = (pane: Element): number => pane.scrollWidth - pane.clientWidth;

/** The panes between the rows and their card, innermost first, that hide some of them. */
function panesOf({ body }: Rows, card: Element): Element[] {
  const line = lineage(body[0] ?? null);
  return line
    .slice(1, line.indexOf(card) + 1)
    .filter((level) => getComputedStyle(level).overflow !== 'visible')
    .filter((level) => Math.max(hiddenBelow(level), hiddenBeside(level)) >= MIN_HIDDEN);
}

/** Set for a table that makes its rows only as they are scrolled to, or loads them page by page. */
export function unmountedRowsNote(rows: Rows, card: Element): string | undefined {
  const { element, header, body } = rows;
  const total = Number(element.closest('[aria-rowcount]')?.ariaRowCount) - header.length;
  if (total > body.length + 1) return rowsNote(body.length, total);
  const [pane] = panesOf(rows, card).filter((each) => hiddenBelow(each) >= MIN_HIDDEN);
  const heights = body.filter((row) => row.textContent.trim()).map(boxOf);
  const filled = union([...header.map(boxOf), ...heights]).height / zoomOf(card);
  const isHollow = pane && pane.scrollHeight - filled > Math.max(pane.clientHeight, filled / 4);
  return isHollow ? `It shows ${heights.length} rows, and the table has more.` : undefined;
}

export function rowsNote(shown: number, total: number): string {
  return `It shows ${shown} of ${total} rows.`;
}

/** Lets the card grow around all its rows, over its neighbours. False if nothing was hidden. */
export function unfold(tables: Rows[], card: Element, undo: Undo): boolean {
  const panes = tables
    .filter((rows) => !unmountedRowsNote(rows, card))
    .flatMap((rows) => panesOf(rows, card));
  if (panes.length === 0) return false;
  const { offsetWidth: width, offsetHeight: height } = card as HTMLElement;
  const { marginBottom, marginInlineEnd } = getComputedStyle(card);
  const wider = Math.max(...panes.map(hiddenBeside));
  const page = document.documentElement;
  // A scrollbar that came or went would make every chart on the page lay itself out again.
  if (hiddenBelow(page) <= 0 && hiddenBeside(page) <= 0) undo.style(page, { overflow: 'hidden' });

  for (const pane of panes) {
    keepScroll(pane, undo);
    pane.scrollTo({ left: 0, top: 0, behavior: 'instant' });
    const line = lineage(pane);
    for (const level of line.slice(0, line.indexOf(card))) {
      const isLaidOver = getComputedStyle(level).position === 'absolute';
      undo.style(level, {
        ...GROWING,
        ...(level === pane && { 'overflow-y': 'hidden' }),
        ...(isLaidOver && { position: 'relative', inset: 'auto', width: '100%' }),
      });
    }
  }
  undo.style(card, {
    ...GROWING,
    'box-sizing': 'border-box',
    'min-height': `${height}px`,
    'max-width': 'none',
    width: `${width + (wider >= MIN_HIDDEN ? wider : 0)}px`,
    'flex-basis': 'auto',
    'flex-grow': '0',
  });
  // Its margins give back what it has gained, so that nothing around it moves.
  const giveBack = (margin: string, gain: number): string => `calc(${margin} - ${gain}px)`;
  const grown = { height: card.scrollHeight, width: (card as HTMLElement).offsetWidth };
  undo.style(card, {
    'margin-bottom': giveBack(marginBottom, Math.max(0, grown.height - height)),
    'margin-inline-end': giveBack(marginInlineEnd, grown.width - width),
  });
  return true;
}

const GROWING = {
  height: 'auto',
  'max-height': 'none',
  'flex-shrink': '0',
  transition: 'none',
};
