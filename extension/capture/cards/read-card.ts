import { Failure } from '../../../shared/errors.ts';
import { area, grow, intersection } from '../../../shared/geometry.ts';
import { ambiguityIn, amountIn, columnOf } from '../../../shared/table/shown-values.ts';
import type { Cell, Kind, Table } from '../../../shared/table/table.ts';
import type { Chart } from '../chart.ts';
import { boxOf, lineage, namesOf } from '../dom/elements.ts';
import { headlinesOf, isFigure, labelOf } from './figures.ts';
import { isLeftOut } from './furniture.ts';
import { type Phrase, phrasesIn, valueShownBy } from './phrases.ts';
import { cellsOf, type Rows, rowsIn, TABLE } from './rows.ts';
import { shortfallOf } from './unfold.ts';

const MAX_SPAN = 1000;
const ARROW = /\b(?:arrow|caret|trend(?:ing)?|sort|level)(?: \w+)? (up|down|asc|desc)/;
const ARROW_REACH = 12;
const PAGED = 'It has several pages, and these are the rows of the one that shows.';

/** A tile's numbers, or a table's rows. */
export function readCard(card: Chart, isChart: (element: Element) => boolean): Table {
  const language = card.root.closest('[lang]')?.getAttribute('lang') ?? '';
  const isApart = (element: Element): boolean => isChart(element) || isLeftOut(element);
  if (card.kind === 'tile') return readTile(card, isApart, language);
  const [rows] = card.kind === 'table' ? rowsIn(card.root, isChart) : [];
  if (!rows) throw new Failure('NO_DATA', 'There are no numbers to export: it holds only text.');

  const isList = !rows.element.matches(TABLE);
  const grid = isList ? readList(rows, isApart) : readTable(rows, isApart);
  const filled = [...grid.columns.keys()].filter(
    (at) => grid.columns[at] || grid.rows.some((row) => row[at]),
  );
  const texts = filled.map((at) => grid.rows.map((row) => row[at] ?? ''));
  const columns = texts.map((column) => columnOf(column, language));
  const kinds = columns.map((cells): Kind => (cells.some(isNumber) ? 'number' : 'label'));
  const doubt = shortfallOf(rows, card.root);
  const numeric = texts.filter((_, at) => kinds[at] === 'number');
  return {
    columns: filled.map((at, place) => grid.columns[at] || headingFor(kinds, place)),
    rows: grid.rows.map((_, row) => columns.map((cells) => cells[row] ?? null)),
    kinds,
    ...doubted([
      doubt ?? (hasFurtherPages(card) ? PAGED : undefined),
      ...numeric.map((column) => ambiguityIn(column, language)),
    ]),
  };
}

function doubted(remarks: (string | undefined)[]): Pick<Table, 'warnings' | 'doubt'> {
  const warnings = remarks.filter((remark) => remark !== undefined);
  return warnings.length > 0 ? { warnings, doubt: warnings[0] } : {};
}

function hasFurtherPages({ root, block = root }: Chart): boolean {
  const pagers = [...block.querySelectorAll('[class*=paginat], [aria-label*=aginat]')];
  return pagers.some((pager) => phrasesIn(pager).some(({ text }) => text === '2'));
}

const isNumber = (cell: Cell): boolean => typeof cell === 'number';

function headingFor(kinds: Kind[], place: number): string {
  if (place === 0) return 'Label';
  return kinds.length === 2 ? 'Value' : `Column ${place + 1}`;
}

function readTile(
  { root, title }: Chart,
  isApart: (element: Element) => boolean,
  language: string,
): Table {
  const phrases = phrasesIn(root, isApart);
  const headlines = headlinesOf(phrases);
  if (headlines.length === 0)
    throw new Failure('NO_DATA', 'There are no numbers to export: the tile shows none now.');
  const isSingle = headlines.length === 1;
  const beside = phrases.filter(
    (phrase) => !headlines.includes(phrase) && phrase.text !== title && /\d/.test(phrase.text),
  );
  const note = isSingle ? beside.map(withDirection).join('; ') : '';
  const rows = headlines.map((headline) => [
    isSingle ? title : labelOf(headline, phrases),
    amountIn(headline.text, language),
    withDirection(headline),
    ...(note ? [note] : []),
  ]);
  const columns = ['Label', 'Value', 'Shown as', ...(note ? ['Beside it'] : [])];
  const kinds = columns.map((name): Kind => (name === 'Value' ? 'number' : 'label'));
  return {
    columns,
    rows,
    kinds,
    ...doubted([
      ambiguityIn(
        headlines.map(({ text }) => text),
        language,
      ),
    ]),
  };
}

interface Grid {
  columns: string[];
  rows: string[][];
}

function readTable({ header, body }: Rows, isApart: (element: Element) => boolean): Grid {
  const headings = spread(header, isApart, true);
  const rows = spread(body, isApart, false);
  const width = [...headings, ...rows].reduce((most, row) => Math.max(most, row.length), 0);
  const columns = Array.from({ length: width }, (_, at) =>
    [...new Set(headings.map((row) => row[at]))].filter(Boolean).join(' '),
  );
  // Some tables repeat their header at their foot.
  const isData = (row: string[]): boolean => row.some(Boolean) && row.join() !== columns.join();
  return { columns, rows: rows.filter(isData) };
}

/** A cell that spans rows counts in each. One that spans columns does so only in a header. */
function spread(
  rows: Element[],
  isApart: (element: Element) => boolean,
  isHeader: boolean,
): string[][] {
  const grid = rows.map((): string[] => []);
  for (const [top, row] of rows.entries()) {
    let left = 0;
    for (const cell of cellsOf(row)) {
      while (grid[top]?.[left] !== undefined) left++;
      const [down, across] = ['rowspan', 'colspan'].map((name) =>
        Math.min(
          MAX_SPAN,
          Number(cell.getAttribute(name) ?? cell.getAttribute(`aria-${name}`)) || 1,
        ),
      ) as [number, number];
      const text = textOfCell(cell, isApart);
      for (const line of grid.slice(top, top + down))
        for (let step = 0; step < across; step++) line[left + step] = step && !isHeader ? '' : text;
      left += across;
    }
  }
  return grid.map((row) => Array.from(row, (text) => text ?? ''));
}

/** A cell with no words may have a bar, a rating or a flag, which names itself. */
function textOfCell(cell: Element, isApart: (element: Element) => boolean): string {
  const fields = [...cell.querySelectorAll<HTMLInputElement>('input, select')].map(valueShownBy);
  const words = [...phrasesIn(cell, isApart).map(withDirection), ...fields].filter(Boolean);
  if (words.length > 0) return words.join(' ');
  const sign = cell.querySelector(
    'progress, meter, [role=progressbar], [role=img][aria-label], img[alt]',
  );
  const told = ['aria-valuenow', 'value', 'aria-label', 'alt'].map((name) =>
    sign?.getAttribute(name),
  );
  return (sign && !lineage(sign).some(isLeftOut) && told.find(Boolean)) || '';
}

/** An arrow that is an icon would be lost, and a fall would read like a rise. */
function withDirection({ text, box, element }: Phrase): string {
  if (!/^[\p{Sc}\d]/u.test(text)) return text;
  const icons = lineage(element)
    .slice(0, 3)
    .flatMap((level) => [
      ...level.querySelectorAll(':scope > :is(i, svg, span), :scope > * > :is(i, svg, span)'),
    ]);
  const arrows = icons
    .filter(
      (icon) =>
        !icon.textContent.trim() &&
        area(intersection(grow(boxOf(icon), ARROW_REACH), box)) > 0 &&
        intersection(boxOf(icon), box).height > 0,
    )
    .flatMap((icon) => namesOf(icon).match(ARROW)?.[1] ?? []);
  return arrows[0] ? `${/^(up|asc)/.test(arrows[0]) ? '↑' : '↓'} ${text}` : text;
}

/** Rows that differ in their parts keep their first and their last number apart, and join the rest. */
function readList({ body }: Rows, isApart: (element: Element) => boolean): Grid {
  const parts = body
    .map((row) => phrasesIn(row, isApart).map(withDirection))
    .filter((row) => row.length > 0)
    // A number may stand over its label.
    .map((row) =>
      row.length === 2 && isFigure({ text: row[0] as string }) && !/\d/.test(row[1] as string)
        ? row.toReversed()
        : row,
    );
  const isEven = parts.every((row) => row.length === parts[0]?.length);
  const rows = isEven
    ? parts
    : parts.map(([first = '', ...rest]) => {
        const at = rest.findLastIndex((text) => isFigure({ text }));
        return [first, rest.filter((_, place) => place !== at).join(' '), rest[at] ?? ''];
      });
  return { columns: (rows[0] ?? []).map(() => ''), rows };
}
