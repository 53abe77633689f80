// Shows the rows that a card's scrollbar hides, and tells of those that stay missing.
import { area, type Box, intersection, type Size, union } from '../../../shared/geometry.ts';
import type { Undo } from '../../../shared/undo.ts';
import { boxOf, keepScroll, lineage } from '../dom/elements.ts';
import { zoomOf } from '../dom/placement.ts';
import { cellsOf, type Rows } from './rows.ts';

/** Less is a shadow or a rounding that sticks out. */
const MIN_HIDDEN = 8;

const hiddenBelow = (pane: Element): number => pane.scrollHeight - pane.clientHeight;
const hiddenBeside = (pane: Element): number => pane.scrollWidth - pane.clientWidth;

/** What the pane hides of the rows. One that is wide enough for them may still hide a drawer beside them. */
function overhangOf({ body }: Rows, pane: Element): Size {
  const rows = union(
    [body[0], body.at(-1)].flatMap((row) => (row ? [row, ...row.children] : [])).map(boxOf),
  );
  return {
    width: rows.width > pane.clientWidth ? hiddenBeside(pane) : 0,
    height: hiddenBelow(pane),
  };
}

/** The panes between the rows and their card, innermost first, that hide some of them. */
function panesOf(rows: Rows, card: Element): Element[] {
  const line = lineage(rows.body[0] ?? null);
  return line
    .slice(1, line.indexOf(card) + 1)
    .filter((level) => getComputedStyle(level).overflow !== 'visible')
    .filter((level) => Math.max(...Object.values(overhangOf(rows, level))) >= MIN_HIDDEN);
}

/** How many rows the table has. Undefined if it makes them as they are scrolled to, and does not tell. */
function totalOf(rows: Rows, card: Element): number | undefined {
  const { element, header, body } = rows;
  const told = Number(element.closest('[aria-rowcount]')?.ariaRowCount) - header.length;
  if (told > body.length + 1) return told;
  const [pane] = panesOf(rows, card).filter((each) => hiddenBelow(each) >= MIN_HIDDEN);
  const filled = union([...header, ...body.filter(hasWords)].map(boxOf)).height / zoomOf(card);
  const isHollow = pane && pane.scrollHeight - filled > Math.max(pane.clientHeight, filled / 4);
  return isHollow ? undefined : body.length;
}

/** A spacer stands in for rows that are not made. */
const hasWords = (row: Element): boolean => row.textContent.trim() !== '';

/** What the table lacks: in its data, or with a `region` in a picture of that. Undefined if nothing. */
export function shortfallOf(rows: Rows, card: Element, region?: Box): string | undefined {
  const opening = region && panesOf(rows, card).map(boxOf).reduce(intersection, region);
  const subject = region ? 'It shows' : 'Its data has';
  const shows = (row: Element): boolean => {
    const box = boxOf(row);
    return !opening || area(box) === 0 || intersection(box, opening).height > box.height / 2;
  };
  const total = totalOf(rows, card);
  const shown = rows.body.filter(
    (row) => (total === rows.body.length || hasWords(row)) && shows(row),
  ).length;
  const lacksColumns = region
    ? panesOf(rows, card).some((pane) => overhangOf(rows, pane).width >= MIN_HIDDEN)
    : Number(rows.element.ariaColCount) >
      Math.max(...rows.body.slice(0, 3).map((row) => cellsOf(row).length));
  const notes = [
    total === undefined && `${subject} ${shown} rows, and the table has more.`,
    total !== undefined && shown < total && `${subject} ${shown} of ${total} rows.`,
    lacksColumns && 'Some of its columns are out of view.',
  ];
  return notes.filter(Boolean).join(' ') || undefined;
}

/** Lets the card grow around all its rows, over its neighbours. False if nothing was hidden. */
export function unfold(tables: Rows[], card: Element, undo: Undo): boolean {
  const whole = tables.filter((rows) => totalOf(rows, card) === rows.body.length);
  const panes = whole.flatMap((rows) => panesOf(rows, card));
  if (panes.length === 0) return false;
  const { offsetWidth: width, offsetHeight: height } = card as HTMLElement;
  const { marginBottom, marginInlineEnd, position, top } = getComputedStyle(card);
  const wider = Math.max(
    ...whole.flatMap((rows) => panesOf(rows, card).map((pane) => overhangOf(rows, pane).width)),
  );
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
    ...(position === 'absolute' && { top, bottom: 'auto' }),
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
