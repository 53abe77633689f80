import { readAligned } from './aligned.ts';
import {
  filledIn,
  MAX_ROWS,
  mostCommon,
  type Row,
  SAMPLE_ROWS,
  type Sheet,
  sheetOf,
  tooManyRows,
} from './sheet.ts';
import { splitRows } from './split-rows.ts';

/** In the order of preference: a comma may be a decimal mark. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_LENGTH = 65_536;
/** Room for a title, a header and blank lines, in the quick count of lines. */
const SPARE_LINES = 1000;

/** CSV, TSV, and columns that are lined up with spaces. */
export function readDelimited(text: string, given: string | undefined): Sheet {
  if (!text.includes('"') && lineCount(text) > MAX_ROWS + SPARE_LINES) throw tooManyRows();
  const sample = text.slice(0, SAMPLE_LENGTH).replace(/^#\s.*\n/gm, '');
  const found = given ?? delimiterOf(sample);
  const aligned = found ? undefined : readAligned(text, sample);
  if (aligned) return aligned;

  const delimiter = found ?? ',';
  // A space before an opening quote would otherwise turn the quotes into text.
  const tidy = text.includes(`${delimiter} "`)
    ? text.replace(new RegExp(`("[^"]*")|(\\${delimiter}) +(?=")`, 'g'), '$1$2')
    : text;
  const { rows, failure } = splitRows(tidy, delimiter, 2 * MAX_ROWS + SPARE_LINES);
  if (failure) throw failure;
  return { ...withoutComments(sheetOf(rows)), delimiter };
}

function lineCount(text: string): number {
  let lines = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1))
    if (text[at + 1] !== '\n') lines++;
  return lines;
}

/** How many rows have the usual number of cells. None if that is one cell. */
function agreement(widths: number[]): number {
  const usual = mostCommon(widths.filter((width) => width > 1));
  const agreeing = widths.filter((width) => width === usual).length;
  return agreeing > widths.length / 4 ? agreeing : 0;
}

function delimiterOf(sample: string): string | undefined {
  const scores = DELIMITERS.map((delimiter) => {
    const { rows } = splitRows(sample, delimiter, SAMPLE_ROWS);
    return agreement(sheetOf(rows).rows.map(({ length }) => length));
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores) || -1)];
}

/** "#1" and "# of orders" are cells like any other, and have a row as wide as the next. */
function withoutComments({ rows, lines }: Sheet): Sheet {
  const isComment = (row: Row, at: number): boolean => {
    const [first] = row;
    if (typeof first !== 'string' || !/^#(\s|#|$)/.test(first)) return false;
    const next = rows[at + 1] ?? row;
    return filledIn(row) === 1 || next.length !== row.length || /^#(\s|$)/.test(String(next[0]));
  };
  const isKept = rows.map((row, at) => !isComment(row, at));
  return { rows: rows.filter((_, at) => isKept[at]), lines: lines.filter((_, at) => isKept[at]) };
}
