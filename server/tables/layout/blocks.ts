import { filledIn, type Row, reachOf, SAMPLE_ROWS, type Sheet } from '../formats/sheet.ts';
import { hasHeadingNumbers, isNumeric, isValue, typeOf, typesOf } from './cell-types.ts';

/** A title may stand this many rows above its header. */
const TITLE_ROWS = 3;
const MAX_BLOCKS = 1000;

/** The parts of a sheet that may each be a table, one under or beside the other. */
export function blocksOf(sheet: Sheet): Sheet[] {
  if (sheet.hasHeader) return [sheet];
  const { rows, lines } = sheet;
  const starts = [0];
  for (let at = 1; at < rows.length && starts.length < MAX_BLOCKS; at++) {
    if (lines[at] === Number(lines[at - 1]) + 1) continue;
    const above = rows.slice(Math.max(Number(starts.at(-1)), at - 2 * TITLE_ROWS), at);
    if (opensTable(rows.slice(at, at + TITLE_ROWS + 3), above)) starts.push(at);
  }
  return starts.flatMap((start, index) => {
    const end = starts[index + 1];
    return sideBySide({ ...sheet, rows: rows.slice(start, end), lines: lines.slice(start, end) });
  });
}

/** After empty rows the same table may go on. A new one has a header, with values under it. */
function opensTable(rows: Row[], above: Row[]): boolean {
  const at = rows.findIndex((row) => filledIn(row) > 1);
  const head = rows[at];
  if (!head || at > TITLE_ROWS) return false;
  const types = head.map(typeOf);
  const hasYears = types.some(isNumeric) && hasHeadingNumbers(head);
  if (types.some(isNumeric) && !hasYears) return false;
  if (filledIn(head) > Math.max(...above.map(reachOf)) && filledIn(head) > 2) return true;
  const last = above.findLast((row) => row.some((cell) => isValue(typeOf(cell)))) ?? [];
  const isHeadOf = (row: Row, index: number): boolean =>
    isValue(typeOf(row[index])) &&
    (types[index] === 'word' || (hasYears && Number(row[index]) < 1500));
  return (
    types.some((_, index) => isHeadOf(last, index)) &&
    rows.slice(at + 1).some((row) => types.some((_, index) => isHeadOf(row, index)))
  );
}

/** An empty column parts two tables, if the right one has labels and numbers of its own. */
function sideBySide(block: Sheet): Sheet[] {
  const sample = block.rows.slice(0, SAMPLE_ROWS);
  const types = typesOf(sample.slice(1));
  const isEmpty = (index: number): boolean => sample.every((row) => row[index] === undefined);
  const cut = types.findIndex(
    (type, index) =>
      (type === 'word' || type === 'date') &&
      isEmpty(index - 1) &&
      isNumeric(types[index + 1]) &&
      isNumeric(types.findLast((left, at) => left && at < index)) &&
      Math.max(...sample.map((row) => reachOf(row.slice(0, index)))) < index,
  );
  return cut < 0 ? [block] : [columnsOf(block, 0, cut), ...sideBySide(columnsOf(block, cut))];
}

function columnsOf(block: Sheet, start: number, end?: number): Sheet {
  const rows = block.rows.map((row) => row.slice(start, end));
  const hasCells = (_: unknown, at: number): boolean => filledIn(rows[at] as Row) > 0;
  return { ...block, rows: rows.filter(hasCells), lines: block.lines.filter(hasCells) };
}
