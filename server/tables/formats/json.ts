import { Failure, messageOf } from '../../../shared/errors.ts';
import { MAX_ROWS, NoRows, type Sheet, sheetOf, tooManyRows } from './sheet.ts';

/** How far rows are looked for inside objects, and fields inside rows. */
const MAX_DEPTH = 4;
const MAX_FIELDS = 2000;
const NAME_LISTS = [
  'columns',
  'fields',
  'headers',
  'header',
  'cols',
  'columnHeaders',
  'column_names',
];

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isPlain = (value: unknown): boolean => typeof value !== 'object' || value === null;

export function looksLikeJson(text: string): boolean {
  return /^\s*(\/\/.*\n\s*)*(\[\s*([[\]{]|"[^"\n]*"\s*,)|\{\s*["}])/.test(text);
}

/** Python writes NaN, and people leave comments and a last comma. */
const NOT_QUITE_JSON = /"(?:[^"\\\n]|\\.)*"|(NaN|-?Infinity)|\/\/.*|,(?=\s*[\]}])/g;

export function parseJsonOrLines(given: string): object {
  const text = /NaN|Infinity|(^|\s)\/\/|,\s*[\]}]/.test(given)
    ? given.replace(NOT_QUITE_JSON, (found, special) =>
        special ? 'null' : found.startsWith('"') ? found : '',
      )
    : given;
  try {
    return JSON.parse(text);
  } catch (cause) {
    const lines = text.split('\n');
    const isLines = /^\s*[[{].*[\]}],?\s*$/.test(lines.find((line) => line.trim()) ?? '');
    if (!isLines)
      throw new Failure('BAD_TABLE', `The table looks like JSON, but: ${messageOf(cause)}`);
    return lines.flatMap((line, at) => (line.trim() ? [parseLine(line, at + 1)] : []));
  }
}

function parseLine(line: string, number: number): unknown {
  try {
    return JSON.parse(line.replace(/,\s*$/, ''));
  } catch (cause) {
    throw new Failure('BAD_TABLE', `Line ${number} is not JSON: ${messageOf(cause)}`);
  }
}

export function readJson(json: object): Sheet {
  const sheet = Array.isArray(json) && !wrapsRows(json) ? fromList(json) : largestIn(json, 0);
  if (sheet) return sheet;
  if (JSON.stringify(json).includes('[]'))
    throw new NoRows('The JSON holds no rows: its list is empty.');
  throw new Failure('BAD_TABLE', 'The JSON holds no rows: no list of objects, and none of lists.');
}

/** As in `[{ "page": 1 }, [rows]]`. */
function wrapsRows(items: unknown[]): boolean {
  return items.length <= 3 && items.some((item) => Array.isArray(item) && item.some(isFields));
}

function fromList(items: unknown[]): Sheet {
  if (items.length > MAX_ROWS + 1) throw tooManyRows();
  if (items.every(Array.isArray)) return sheetOf(items);
  const stray = items.findIndex((item) => typeof item !== 'object');
  if (stray >= 0)
    throw new Failure('BAD_TABLE', `Row ${stray + 1} is neither an object nor an array.`);
  const places = new Map<string, number>();
  const flatten = (fields: Fields, row: unknown[], path: string[]): unknown[] => {
    for (const [key, value] of Object.entries(fields)) {
      if (isFields(value) && path.length < MAX_DEPTH) flatten(value, row, [...path, key]);
      else row[placeOf(path.length > 0 ? [...path, key].join('.') : key, places)] = value;
    }
    return row;
  };
  const rows = items.map((item) => flatten((item ?? {}) as Fields, [], []));
  return withHeader([...places.keys()], rows);
}

function placeOf(name: string, places: Map<string, number>): number {
  if (!places.has(name)) places.set(name, places.size);
  if (places.size > MAX_FIELDS)
    throw new Failure('TOO_LARGE', `The rows can have at most ${MAX_FIELDS} different fields.`);
  return places.get(name) as number;
}

function withHeader(names: unknown[], rows: unknown[][]): Sheet {
  return {
    ...sheetOf([names.map((name, at) => name || `Column ${at + 1}`), ...rows]),
    hasHeader: true,
  };
}

function largestIn(holder: object, depth: number): Sheet | undefined {
  const own = isFields(holder) ? fromFields(holder) : undefined;
  if (own || depth > MAX_DEPTH) return own;
  const names = namesIn(holder as Fields);
  const sheets = Object.entries(holder).flatMap(([key, value]) => {
    if (isPlain(value) || (names && NAME_LISTS.includes(key))) return [];
    if (!Array.isArray(value)) return largestIn(value, depth + 1) ?? [];
    if (value.length === 0 || value.some((item) => typeof item !== 'object')) return [];
    if (names && value.every(Array.isArray)) return withHeader(names, value);
    // A list of one is often just another wrapper.
    const inner = value.length === 1 && value[0] ? largestIn(value[0], depth + 1) : undefined;
    return inner && !Object.values(value[0]).every(isPlain) ? inner : fromList(value);
  });
  return sheets.sort((a, b) => b.rows.length - a.rows.length)[0];
}

/** The column names that stand beside rows without any. */
function namesIn(holder: Fields): unknown[] | undefined {
  const labels = Array.isArray(holder.labels) && holder.labels.every(isPlain) && holder.labels;
  const list = [...NAME_LISTS.map((key) => holder[key]), labels].find(Array.isArray);
  return list?.map((item) =>
    isFields(item) ? (item.name ?? item.label ?? item.text ?? item.id) : item,
  );
}

/** An object that is itself a table: of columns, of rows by their name, or of single numbers. */
function fromFields(fields: Fields): Sheet | undefined {
  const [keys, values] = [Object.keys(fields), Object.values(fields)];
  if (keys.length < 2) return undefined;
  if (values.every((value) => typeof value === 'number' || value === null))
    return withHeader(['Name', 'Value'], Object.entries(fields));

  const lists = keys.filter((key) => asList(fields[key]));
  const columns = lists.map((key) => asList(fields[key]) as unknown[]);
  const [first = []] = columns;
  if (
    columns.length > 1 &&
    columns.every((each) => each.length === first.length && each.every(isPlain))
  )
    return withHeader(
      lists,
      first.map((_, row) => columns.map((column) => column[row])),
    );

  const isRecord = (value: unknown): value is Fields =>
    isFields(value) && Object.values(value).every(isPlain);
  if (!values.every(isRecord)) return undefined;
  // Facts about the file may stand among the rows, with fields of their own.
  const inner = Object.keys(values.at(-1) as Fields);
  const rows = values.flatMap((record, at) =>
    inner.some((key) => key in record) ? { Name: keys[at], ...record } : [],
  );
  return rows.length >= Math.max(2, values.length - 1) ? fromList(rows) : undefined;
}

/** pandas saves a column as an object by row number, and JavaScript does so with a typed array. */
function asList(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  const isByNumber =
    isFields(value) && '0' in value && Object.keys(value).every((key) => /^\d+$/.test(key));
  return isByNumber ? Object.values(value) : undefined;
}
