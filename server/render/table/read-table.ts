import Papa from 'papaparse';
import { readSheet } from 'read-excel-file/node';
import { Failure, messageOf } from '../../../shared/errors.ts';
import { decimalMarkOf } from '../../../shared/table/numbers.ts';
import type { Intent, TableSource, Warning } from '../spec.ts';
import { type Column, createColumn } from './column.ts';
import { decodeText } from './decode-text.ts';

const MAX_ROWS = 1_000_000;
/** In the order of preference: a comma may be a decimal mark. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_ROWS = 200;
/** Room for a title, a header and blank lines, in the quick count of lines. */
const SPARE_LINES = 1000;

export interface Table {
  columns: Column[];
  rowCount: number;
  warnings: Warning[];
}

interface Grid {
  rows: unknown[][];
  delimiter?: string;
  /** Its first row is known to be the header. */
  hasHeader?: boolean;
}

export async function readTable(source: TableSource, intent: Intent): Promise<Table> {
  const warnings: Warning[] = [];
  const { rows: all, delimiter, hasHeader } = await gridOf(source, intent, warnings);
  const filled = all.filter((row) => row.some(isFilled));
  const start = hasHeader ? 0 : headerIndex(filled);
  const names = (filled[start] ?? []).map((cell) =>
    (cell instanceof Date ? cell.toISOString().slice(0, 10) : String(cell ?? ''))
      .trim()
      .normalize('NFC'),
  );
  // Files that were joined together repeat their header.
  const rows = filled
    .slice(start + 1)
    .filter((row) => row[0] !== filled[start]?.[0] || row.join() !== filled[start]?.join());
  if (rows.length > 1 && /^(grand )?totals?:?$/i.test(String(rows.at(-1)?.find(isFilled)).trim())) {
    rows.pop();
    warnings.push({
      code: 'TOTAL_IGNORED',
      detail: 'The last row is a total, so it was left out.',
    });
  }
  if (rows.length === 0) throw new Failure('BAD_TABLE', 'The table has no rows below its header.');
  if (rows.length > MAX_ROWS) throw tooManyRows();
  const overlong = rows.find(
    (row) => row.length > names.length && row.slice(names.length).some(isFilled),
  );
  if (overlong) {
    throw new Failure(
      'BAD_TABLE',
      `Row ${all.indexOf(overlong) + 1} has ${overlong.length} cells, but the header has ${names.length}. Put quotes around values that hold "${delimiter ?? ','}".`,
    );
  }

  const decimal = decimalMarkOf(rows.slice(0, SAMPLE_ROWS).flat());
  const columns = names.flatMap((name, index) => {
    const cells = rows.map((row) => row[index]);
    const unique = names.indexOf(name) === index ? name : `${name} (${index + 1})`;
    return name || cells.some(isFilled)
      ? createColumn(name ? unique : `Column ${index + 1}`, cells, {
          intent,
          delimiter,
          decimal,
          warnings,
        })
      : [];
  });
  return { columns, rowCount: rows.length, warnings };
}

function tooManyRows(): Failure {
  return new Failure(
    'TOO_LARGE',
    `A table can have at most ${MAX_ROWS.toLocaleString('en-US')} rows.`,
  );
}

function isFilled(cell: unknown): boolean {
  return cell !== undefined && cell !== null && (typeof cell !== 'string' || cell.trim() !== '');
}

/** The first row that reaches as far right as the data does. Rows above it are a title. */
function headerIndex(rows: unknown[][]): number {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const reach = sample.map((row) => row.findLastIndex(isFilled) + 1);
  const usual = mostCommon(reach.slice(reach.length > 2 ? 1 : 0));
  const filledIn = (row: unknown[]): number => row.filter(isFilled).length;
  return Math.max(
    0,
    sample.findIndex(
      (row, index) => (reach[index] as number) >= usual && filledIn(row) >= usual / 2,
    ),
  );
}

/** The larger, where two are as common. */
function mostCommon(values: number[]): number {
  const countOf = (value: number): number => values.filter((other) => other === value).length;
  return [...new Set(values)].sort((a, b) => countOf(b) - countOf(a) || b - a)[0] ?? 0;
}

async function gridOf(source: TableSource, intent: Intent, warnings: Warning[]): Promise<Grid> {
  if (Array.isArray(source)) return fromJson(source);
  if (typeof source === 'string') return fromText(source, intent);
  const bytes = Buffer.from(source.buffer, source.byteOffset, source.length);
  if (bytes.toString('hex', 0, 4) === 'd0cf11e0')
    throw new Failure('BAD_TABLE', 'This is an old or locked Excel file. Save it as XLSX or CSV.');
  if (bytes.toString('hex', 0, 4) !== '504b0304')
    return fromText(decodeText(bytes, intent.encoding, warnings), intent);
  const rows = await readSheet(bytes, intent.sheet ?? 1).catch((cause) => {
    throw new Failure('BAD_TABLE', `The workbook cannot be read: ${messageOf(cause)}`);
  });
  return { rows };
}

function fromJson(items: unknown[]): Grid {
  if (items.length > MAX_ROWS + 1) throw tooManyRows();
  if (items.every(Array.isArray)) return { rows: items };
  const stray = items.findIndex((item) => typeof item !== 'object');
  if (stray >= 0)
    throw new Failure('BAD_TABLE', `Row ${stray + 1} is neither an object nor an array.`);
  const records = items.filter(Boolean) as Record<string, unknown>[];
  const keys = new Set<string>();
  for (const record of records) for (const key in record) keys.add(key);
  const names = [...keys];
  return {
    rows: [names, ...records.map((record) => names.map((name) => record[name]))],
    hasHeader: true,
  };
}

function fromText(given: string, intent: Intent): Grid {
  // Excel's own hint, and the end-of-file mark of DOS.
  const [hint = '', hinted] = given.match(/^\ufeff?(?:"?sep=(.)"?\s*?[\r\n]+)?/i) ?? [];
  const text = given
    .slice(hint.length, given.endsWith('\x1a') ? -1 : undefined)
    .replace(/\r\n?/g, '\n')
    // The fence around a table copied from a chat or a wiki.
    .replace(/^```.*$/gm, '');
  if (/^\s*\[\s*[[{]/.test(text)) return fromJson(parseJson(text));
  const delimiter = intent.delimiter ?? hinted ?? delimiterOf(text);
  if (!text.includes('"') && lineCount(text) > MAX_ROWS + SPARE_LINES) throw tooManyRows();

  // A space before an opening quote would otherwise turn the quotes into text.
  const tidy = text.includes(`${delimiter} "`)
    ? text.replace(new RegExp(`("[^"]*")|(\\${delimiter}) +(?=")`, 'g'), '$1$2')
    : text;
  const { data, errors } = Papa.parse<string[]>(tidy, {
    delimiter,
    newline: '\n',
    preview: 2 * MAX_ROWS + SPARE_LINES,
  });
  const unclosed = errors.find(({ code }) => code === 'MissingQuotes');
  if (unclosed)
    throw new Failure(
      'BAD_TABLE',
      `A quote opens in row ${(unclosed.row ?? 0) + 1} and never closes.`,
    );
  return { rows: data, delimiter };
}

function parseJson(text: string): unknown[] {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Failure('BAD_TABLE', `The table looks like JSON, but: ${messageOf(cause)}`);
  }
}

function lineCount(text: string): number {
  let lines = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1))
    if (text[at + 1] !== '\n') lines++;
  return lines;
}

/** The one that gives the most rows the same number of cells. */
function delimiterOf(text: string): string {
  const sample = text.slice(0, 65_536);
  const agreement = (delimiter: string): number => {
    const widths = Papa.parse<string[]>(sample, { delimiter, preview: SAMPLE_ROWS })
      .data.filter((row) => row.some(isFilled))
      .map(({ length }) => length);
    const usual = mostCommon(widths);
    return usual > 1 ? widths.filter((width) => width === usual).length : 0;
  };
  const scores = DELIMITERS.map(agreement);
  return Math.max(...scores) > 0
    ? (DELIMITERS[scores.indexOf(Math.max(...scores))] as string)
    : ',';
}
