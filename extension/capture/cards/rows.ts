// Finds the tables and lists in a card.
import { boxOf, childrenOf, namesOf } from '../dom/elements.ts';
import { LEGEND_NAME } from '../find/roles.ts';
import { isFurniture, isLeftOut } from './furniture.ts';
import { isUnseen, lengthOf, phrasesIn } from './phrases.ts';

export const TABLE = 'table, [role=table], [role=grid], [role=treegrid]';
const ROW = 'tr, [role=row]';
const CELL = 'td, th, [role=cell], [role=gridcell], [role=columnheader], [role=rowheader]';
const HEADER_CELL = 'th, [role=columnheader]';
const MIN_LIST_ROWS = 3;
const SAMPLED_ROWS = 12;

/** A table or a list. */
export interface Rows {
  element: Element;
  header: Element[];
  body: Element[];
}

/** The tables under `element`, and if it has none, its longest list. `isApart` prunes. */
export function rowsIn(element: Element, isApart: (element: Element) => boolean): Rows[] {
  const tables = tablesIn(element, isApart);
  if (tables.length > 0) return tables;
  const weigh = ({ body }: Rows): number =>
    body.length * lengthOf(phrasesIn(body[0] as Element, isLeftOut));
  return listsIn(element, isApart)
    .sort((a, b) => weigh(b) - weigh(a))
    .slice(0, 1);
}

export function tablesIn(element: Element, isApart: (element: Element) => boolean): Rows[] {
  const tables = outermost(element, isApart, (each) => each.matches(TABLE) && tableRowsOf(each));
  // A page that scrolls a table's body keeps its header in a table of its own.
  return tables.flatMap((table, index) => {
    const above = tables[index - 1];
    if (table.body.length === 0) return [];
    return above?.body.length === 0 ? { ...table, header: above.header } : table;
  });
}

function listsIn(element: Element, isApart: (element: Element) => boolean): Rows[] {
  return outermost(element, isApart, listRowsOf);
}

function outermost(
  element: Element,
  isApart: (element: Element) => boolean,
  read: (element: Element) => Rows | undefined | false,
): Rows[] {
  if (element.childElementCount === 0 && !element.shadowRoot) return [];
  if (element.matches('svg, select') || isApart(element) || isUnseen(element)) return [];
  if (LEGEND_NAME.test(namesOf(element)) && !element.matches(':has(canvas, svg)')) return [];
  const own = read(element);
  if (own) return [own];
  return childrenOf(element)
    .filter((child) => !isFurniture(child))
    .flatMap((child) => outermost(child, isApart, read));
}

function tableRowsOf(table: Element): Rows | undefined {
  const isLayout =
    table.matches('[role=presentation], [role=none]') ||
    (table.querySelector(TABLE) && !table.querySelector(':scope > thead'));
  if (isLayout) return undefined;
  const rows = [...table.querySelectorAll(ROW)]
    .filter((row) => row.closest(TABLE) === table && row.checkVisibility() !== isBoxless(row))
    .filter((row) => isBoxless(row) || boxOf(row).height > 2)
    .filter((row) => partsOf(row)[0] === row)
    .sort((a, b) => rankOf(a) - rankOf(b));
  const isHeader = (row: Element): boolean =>
    row.closest('thead') !== null ||
    cellsOf(row).every((cell) => cell.matches(HEADER_CELL) || !cell.textContent.trim());
  const first = rows.findIndex((row) => !isHeader(row));
  const count = first < 0 ? rows.length : first;
  return { element: table, header: rows.slice(0, count), body: rows.slice(count) };
}

/** A grid that recycles its rows has them in any order. */
function rankOf(row: Element): number {
  return row.closest('tfoot') ? Number.MAX_SAFE_INTEGER : Number(row.ariaRowIndex);
}

/** With pinned columns, a grid has several elements for one row. */
function partsOf(row: Element): Element[] {
  const index = Number(row.ariaRowIndex);
  const table = index > 0 && !row.matches('tr') && row.closest(TABLE);
  const parts = table ? [...table.querySelectorAll(`[role=row][aria-rowindex="${index}"]`)] : [];
  const filled = parts.filter((part) => part.childElementCount > 0 && part.checkVisibility());
  return filled.length > 0 ? filled : [row];
}

function isBoxless(row: Element): boolean {
  return getComputedStyle(row).display === 'contents';
}

export function cellsOf(row: Element): Element[] {
  return partsOf(row)
    .flatMap((part) =>
      [...part.querySelectorAll(CELL)].filter(
        (cell) => cell.closest(ROW) === part && cell.checkVisibility(),
      ),
    )
    .sort((a, b) => Number(a.ariaColIndex) - Number(b.ariaColIndex));
}

/** Children of one kind, one under the other, each with words. */
function listRowsOf(list: Element): Rows | undefined {
  const isMarked = list.matches('ul, ol, [role=list]');
  const least = isMarked ? 2 : MIN_LIST_ROWS;
  if (list.childElementCount < least) return undefined;
  const worded = childrenOf(list).filter((child) => child.textContent.trim() && !isUnseen(child));
  const kindOf = (row: Element): string => (isMarked ? '' : `${row.localName} ${row.classList[0]}`);
  const middle = worded[Math.floor(worded.length / 2)];
  const body = worded.filter((row) => middle && kindOf(row) === kindOf(middle));
  if (body.length < least) return undefined;
  const sample = body.slice(0, SAMPLED_ROWS);
  const boxes = sample.map(boxOf);
  const heights = boxes.map(({ height }) => height);
  const isStacked = boxes.every(
    ({ y }, at) => at === 0 || y >= (boxes[at - 1]?.y ?? 0) + (heights[at - 1] ?? 0) - 2,
  );
  if (!isStacked || Math.max(...heights) > 3 * Math.min(...heights)) return undefined;
  const hasParts = (row: Element): boolean => phrasesIn(row, isLeftOut, 2).length > 1;
  return isMarked || sample.every(hasParts) ? { element: list, header: [], body } : undefined;
}
