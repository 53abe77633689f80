import { Failure } from '../../../shared/errors.ts';
import { periodRanks } from '../columns/periods.ts';
import { isMissing } from '../columns/reading.ts';
import { filledIn, isFilled, type Row, reachOf, type Sheet } from '../formats/sheet.ts';
import { counted, quoted, type Remark } from '../remarks.ts';
import { isNumeric, isValue, typeOf } from './cell-types.ts';
import type { Header } from './header.ts';
import { hintsAtTotal, namesTotal } from './total-names.ts';

const NOTE =
  /^[*#©†(]|: |:$|^(source|notes?|quelle|fuente|stand|generated|exported|last updated)\b/i;
const LONG_LABEL = 30;
const MAX_FACTS = 20;
const MAX_NOTES = 200;

/** The rows under the header, without repeats of it and without the notes at the foot. */
export function bodyOf(block: Sheet, header: Header, remarks: Remark[]): Row[] {
  const heading = header.levels > 0 ? (block.rows[header.height - 1] ?? []) : [];
  const end = endOfData(block, header);
  const notes = block.rows.slice(end);
  if (notes.length > 0) {
    const cells = notes.map((row) => row.find(isFilled));
    remarks.push({
      code: 'NOTES_IGNORED',
      detail: `From row ${counted(Number(block.lines[end]))} on, ${quoted(cells)} is no part of the table.`,
      isQuiet: !cells.some((cell) => isNumeric(typeOf(cell))),
    });
  }
  const rows = block.rows.slice(header.height, end);
  assertNotOverlong(block, header, rows);
  takeNamesOfLabels(header, rows);
  const facts = factsAboveDates(rows);
  if (facts > 0)
    remarks.push({
      code: 'NOTES_IGNORED',
      detail: `${quoted(rows.splice(0, facts).map(([name]) => name))} describe the columns, and are no part of the table.`,
      isQuiet: true,
    });
  // Files that were joined together repeat their header.
  const data = rows.filter((row) => row[0] !== heading[0] || row.join() !== heading.join());
  return data.slice(
    Math.max(
      0,
      data.findIndex((row) => !row.every(isMissing)),
    ),
  );
}

/** Some programs give the names of the first columns a row of their own, under those of the numbers. */
function takeNamesOfLabels({ names, types }: Header, rows: Row[]): void {
  const [first = []] = rows;
  const labels = first.slice(0, reachOf(first));
  const isUnderPeriods =
    /^(time|period|years?)?$/i.test(names[0] ?? '') && periodRanks([names[labels.length] ?? '']);
  const areNames =
    types.length > labels.length &&
    labels.every((cell) => typeOf(cell) === 'word') &&
    ((labels.length === 1 && isValue(types[0])) || (isUnderPeriods && Boolean(names[0])));
  if (!areNames) return;
  for (const [at, cell] of labels.entries()) names[at] = String(cell).replace(/ \(Labels\)$/, '');
  rows.shift();
}

/** How many rows such as "Frequency" or "Series ID" stand between the header and the first date. */
function factsAboveDates(rows: Row[]): number {
  const isTime = ([cell]: Row): boolean =>
    periodRanks([String(cell)]) !== undefined || typeOf(cell) === 'date';
  const isFact = ([cell]: Row): boolean => typeOf(cell) === 'word' && !hintsAtTotal(String(cell));
  const count = rows.slice(0, MAX_FACTS).findIndex(isTime);
  const next = rows.slice(count, count + MAX_FACTS);
  return count > 0 &&
    next.length === MAX_FACTS &&
    next.every(isTime) &&
    rows.slice(0, count).every(isFact)
    ? count
    : 0;
}

/** A last row without values may also be a label that has none, and then it stays. */
function endOfData({ rows, lines, hasHeader }: Sheet, { types, height }: Header): number {
  if (hasHeader || types.length < 2) return rows.length;
  const isBare = (row: Row): boolean =>
    filledIn(row) === 1 ||
    (types.some(isValue) &&
      types.every((type, index) => !isValue(type) || typeOf(row[index]) !== type) &&
      filledIn(row) <= Math.max(2, types.length / 2));
  let start = rows.length;
  while (start > Math.max(height + 1, rows.length - MAX_NOTES) && isBare(rows[start - 1] as Row))
    start--;
  const labels = rows
    .slice(Math.max(height, start - MAX_NOTES), start)
    .map((row) => String(row[0] ?? ''));
  const longest = Math.max(LONG_LABEL, ...labels.map(({ length }) => 1.5 * length));
  const end = rows.slice(start).findIndex((row, offset) => {
    const [at, text] = [start + offset, String(row.find(isFilled))];
    const isMisplaced = isValue(types[0]) && typeOf(row[0]) === 'word';
    const isApart =
      lines[at] !== Number(lines[at - 1]) + 1 || namesTotal(String(rows[at - 1]?.[0]));
    return (
      isApart ||
      isMisplaced ||
      (typeOf(text) === 'word' && NOTE.test(text)) ||
      text.length > longest
    );
  });
  return end < 0 ? rows.length : start + end;
}

/** A sheet can have a remark in its margin. In text, a cell too many shifts the ones before it. */
function assertNotOverlong(
  { lines, delimiter }: Sheet,
  { names, height, levels }: Header,
  rows: Row[],
): void {
  if (!delimiter || levels === 0) return;
  const at = rows.findIndex((row) => row.length > names.length && reachOf(row) > names.length);
  if (at < 0) return;
  throw new Failure(
    'BAD_TABLE',
    `Row ${lines[height + at]} has ${rows[at]?.length} cells, but the header has ${names.length}. Put quotes around values that hold "${delimiter}".`,
  );
}
