import { isSameName } from '../columns/column.ts';
import { isYear } from '../columns/periods.ts';
import {
  filledIn,
  isFilled,
  mostCommon,
  type Row,
  reachOf,
  SAMPLE_ROWS,
  type Sheet,
} from '../formats/sheet.ts';
import type { Intent } from '../intent.ts';
import { type CellType, hasHeadingNumbers, isValue, typeOf, typesOf } from './cell-types.ts';

const MAX_HEADER_ROWS = 6;

export interface Header {
  /** Empty where there is none. */
  names: string[];
  /** What a second row says under the names. */
  units: Row;
  /** How many rows it takes, with the title. */
  height: number;
  levels: number;
  /** The first cell of the line above it. */
  title?: string;
  /** Of the rows below it. */
  types: (CellType | undefined)[];
}

/** `wanted` are the names that the intent has for columns. */
export function headerOf(
  { rows: all, lines, hasHeader }: Sheet,
  intent: Intent,
  wanted: string[],
): Header {
  const rows = all.slice(0, SAMPLE_ROWS);
  const first = hasHeader ? 0 : firstFullRow(rows);
  const types = typesOf(rows.slice(first + (rows.length > first + MAX_HEADER_ROWS ? 3 : 1)));
  const isJoined = (at: number): boolean => lines[at] === Number(lines[at - 1]) + 1;
  const headerAt = (top: number, height: number, units: Row = []): Header => ({
    names: joinedNames(rows.slice(top, height - Math.sign(units.length)), types),
    units,
    height,
    levels: height - top,
    title: rows[top - 1]?.find(isFilled)?.toString(),
    types: typesOf(rows.slice(height)),
  });
  if (hasHeader) return headerAt(0, 1);
  if (intent.header_rows !== undefined) {
    const top =
      intent.header_rows > 1 && isJoined(first) && !isFull(rows[first], types) ? first - 1 : first;
    return headerAt(top, top + intent.header_rows);
  }

  const top = rows[first] ?? [];
  const isNamed = top.some((cell) => wanted.some((name) => isSameName(name, String(cell ?? ''))));
  const isData = types.some(isValue) && !isNamed && !heads(top, types, rows.slice(first + 1));
  let last = first;
  while (
    last < first + MAX_HEADER_ROWS &&
    rows[last + 2] &&
    continues(rows[last + 1] as Row, rows[last] as Row, types, isJoined(last + 1))
  )
    last++;
  if (isData && last === first) return headerAt(first, first);
  if (
    last > first &&
    isJoined(last) &&
    isFull(top, types) &&
    !top.some((cell) => typeOf(cell) === 'number') &&
    isJoined(first + 1)
  )
    return { ...headerAt(first, first + 2, rows[first + 1]), height: last + 1 };

  let upper = last;
  while (
    isJoined(upper) &&
    !isFull(joinedNames(rows.slice(upper, last + 1), types), types) &&
    spans(rows[upper - 1] as Row, types)
  )
    upper--;
  return headerAt(upper, last + 1);
}

/** The first row that reaches as far right as the data does. Rows above it are a title. */
function firstFullRow(rows: Row[]): number {
  const reach = rows.map(reachOf);
  const usual = mostCommon(reach.slice(reach.length > 2 ? 1 : 0));
  const index = rows.findIndex((row, at) => {
    if (Number(reach[at]) >= usual) return filledIn(row) >= usual / 2;
    // The totals of a nested header have no name in its last row, which so ends early.
    const next = rows[at + 1] ?? [];
    return (
      filledIn(row) > usual / 2 &&
      row.every((cell) => !isValue(typeOf(cell))) &&
      next.some((cell) => typeOf(cell) === 'number') &&
      !hasHeadingNumbers(next)
    );
  });
  return Math.max(0, index);
}

/** Whether the row differs in kind from the columns below it. */
function heads(row: Row, types: Header['types'], below: Row[]): boolean {
  const differs = types.some(
    (type, index) => isValue(type) && (typeOf(row[index]) ?? type) !== type,
  );
  const holdsYears = (index: number): boolean =>
    below.length > 0 && below.every((other) => isYear(Number(other[index])));
  const isLikeNext = !isYear(Number(row.findLast(isFilled))) && hasHeadingNumbers(below[0] ?? []);
  const yearsGoOn = row.some((cell, index) => isYear(Number(cell)) && holdsYears(index));
  return differs || (hasHeadingNumbers(row) && !yearsGoOn && !isLikeNext);
}

/** Whether the row is more of the header, and not a first row of data with words for values. */
function continues(row: Row, above: Row, types: Header['types'], isJoined: boolean): boolean {
  const cells = types.flatMap((type, index) =>
    isValue(type) && typeOf(row[index]) ? [[type, typeOf(row[index])]] : [],
  );
  const isWordy =
    cells.length > 0 &&
    cells.every(
      ([type, own]) => own !== type && own !== 'number' && (own !== 'amount' || !isFilled(row[0])),
    );
  const isOpen = !isFull(above, types);
  if (!isWordy)
    return (
      isOpen &&
      cells.length > 1 &&
      row.filter((cell) => isYear(Number(cell))).length === cells.length
    );
  const hasLabels = types.some((type, index) => type === 'word' && isFilled(row[index]));
  return isOpen || !isJoined || !hasLabels || cells.length > 1;
}

/** Whether each column of values has a name of its own. A first column often has none. */
function isFull(row: Row = [], types: Header['types']): boolean {
  const names = types.flatMap((type, index) =>
    index > 0 && isValue(type) ? [row[index] || undefined] : [],
  );
  return names.every(isFilled) && new Set(names).size === names.length;
}

function spans(row: Row, types: Header['types']): boolean {
  return row.some((cell, index) => index > 0 && isFilled(cell) && isValue(types[index]));
}

/** An upper cell counts for the empty ones to its right, as it does when they are merged. */
function joinedNames(levels: Row[], types: Header['types']): string[] {
  const width = Math.max(0, ...levels.map(({ length }) => length));
  const lowest = levels.at(-1) ?? [];
  const spanning: Row = [];
  return Array.from({ length: width }, (_, index) => {
    const own = levels.map((level) => level[index]);
    const top = own.findIndex(isFilled);
    if (top < 0) return '';
    const isLabel = !isValue(types[index]) || (index === 0 && isFilled(lowest[0]));
    if (!isLabel) spanning.splice(top, levels.length, ...own.slice(top));
    const parts = isLabel ? [own.findLast(isFilled)] : spanning;
    return parts.filter(isFilled).join(' ').replace(/\s+/g, ' ').normalize('NFC');
  });
}
