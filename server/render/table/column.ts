import { Failure } from '../../../shared/errors.ts';
import { type DecimalMark, decimalMarkOf, parseNumber } from '../../../shared/table/numbers.ts';
import type { Intent, Warning } from '../spec.ts';
import { type DateOrder, parseDate } from './dates.ts';

/** The share of a column that must be numbers, or dates, for it to count as such. */
const MAJORITY = 0.8;
const MISSING = /^(|-|–|—|n\/?a|null|none|nan|#n\/a|#div\/0!|#value!|#ref!)$/i;

export interface Column {
  name: string;
  readonly kind: 'number' | 'time' | 'text';
  /** Its cells as written, trimmed. */
  texts(): string[];
  /** Numbers, or times in milliseconds, with NaN for a gap. Throws if they can be read two ways. */
  values(): Float64Array;
}

interface Surroundings {
  intent: Intent;
  delimiter?: string;
  /** What the table's other cells suggest. */
  decimal?: DecimalMark;
  warnings: Warning[];
}

interface Reading {
  kind: Column['kind'];
  values: Float64Array;
  /** Thrown only if the column is used. */
  doubt?: string;
}

/** Nothing is parsed until it is asked for, so an unused column costs no time and raises no doubt. */
export function createColumn(name: string, given: unknown[], around: Surroundings): Column {
  const cells = given.map((cell) => (typeof cell === 'string' ? cell.trim() : cell));
  let reading: Reading | undefined;
  const read = (): Reading => {
    reading ??= readNumbers(cells, around) ??
      readDates(cells, around) ?? { kind: 'text', values: new Float64Array() };
    return reading;
  };
  return {
    name,
    get kind() {
      return read().kind;
    },
    texts: () =>
      unifySpelling(
        cells.map((cell) =>
          typeof cell === 'object' && cell && !(cell instanceof Date)
            ? JSON.stringify(cell)
            : String(cell ?? ''),
        ),
      ),
    values() {
      const { kind, values, doubt } = read();
      if (doubt) throw new Failure('AMBIGUOUS_TABLE', `In the column "${name}", ${doubt}`);
      const unread = cells.filter((cell, row) => Number.isNaN(values[row]) && !isMissing(cell));
      const detail = `In "${name}", ${unread.length} of the cells, such as "${unread[0]}", are not ${kind === 'time' ? 'dates' : 'numbers'} and were left out.`;
      if (unread.length > 0 && !around.warnings.some((warning) => warning.detail === detail))
        around.warnings.push({ code: 'UNREADABLE_VALUES', detail });
      return values;
    },
  };
}

/** Labels that differ only in case or in the form of their letters take the first one's spelling. */
function unifySpelling(texts: string[]): string[] {
  const firstOf = new Map<string, string>();
  return texts.map((text) => {
    const folded = text.normalize('NFKC').toLowerCase();
    if (!firstOf.has(folded)) firstOf.set(folded, text.normalize('NFC'));
    return firstOf.get(folded) as string;
  });
}

function isMissing(cell: unknown): boolean {
  return (
    cell === undefined ||
    cell === null ||
    (typeof cell === 'string' && cell.length <= 7 && MISSING.test(cell))
  );
}

/** Undefined as soon as too many cells have failed. Also gives how many did. */
function parseAll(
  cells: unknown[],
  parse: (cell: unknown) => number,
): { values: Float64Array; failed: number } | undefined {
  const values = new Float64Array(cells.length).fill(Number.NaN);
  const known = new Map<unknown, number>();
  let [failed, present] = [0, 0];
  for (const [row, cell] of cells.entries()) {
    if (isMissing(cell)) continue;
    const value = known.get(cell) ?? parse(cell);
    if (known.size < 10_000) known.set(cell, value);
    present++;
    if (Number.isFinite(value)) values[row] = value;
    else if (++failed > cells.length * (1 - MAJORITY) + 1) return undefined;
  }
  return present > 0 && present - failed >= present * MAJORITY ? { values, failed } : undefined;
}

function readNumbers(
  cells: unknown[],
  { intent, delimiter, decimal: elsewhere }: Surroundings,
): Reading | undefined {
  const settled = intent.decimal ?? decimalMarkOf(cells) ?? elsewhere;
  const parsed = parseAll(cells, (cell) =>
    typeof cell === 'number'
      ? cell
      : typeof cell === 'string'
        ? parseNumber(cell, settled ?? '.')
        : Number.NaN,
  );
  if (!parsed) return undefined;
  // Unsettled, a mark is always followed by three digits. Only among commas is that surely English.
  const doubtful = delimiter === ';' ? /\d[.,]\d/ : /\d,\d/;
  const example =
    !settled &&
    delimiter !== ',' &&
    cells.find(
      (cell, row) =>
        typeof cell === 'string' && doubtful.test(cell) && !Number.isNaN(parsed.values[row]),
    );
  const doubt = example
    ? `"${example}" could be over a thousand or a decimal fraction. Give "decimal" as "." or ",".`
    : undefined;
  return { kind: 'number', values: parsed.values, doubt };
}

function readDates(cells: unknown[], { intent }: Surroundings): Reading | undefined {
  const inOrder = (order: DateOrder): ReturnType<typeof parseAll> =>
    parseAll(cells, (cell) =>
      cell instanceof Date
        ? cell.getTime()
        : typeof cell === 'string'
          ? parseDate(cell, order)
          : Number.NaN,
    );
  // Nobody writes the month first with dots.
  const hasOpenOrder =
    !intent.date_order &&
    cells.some((cell) => typeof cell === 'string' && /^\d\d?[-/]\d\d?[-/]/.test(cell));
  const [best, rival] = (
    hasOpenOrder ? [inOrder('dmy'), inOrder('mdy')] : [inOrder(intent.date_order ?? 'dmy')]
  )
    .filter((parsed) => parsed !== undefined)
    .sort((a, b) => a.failed - b.failed);
  if (!best) return undefined;
  const example =
    rival?.failed === best.failed &&
    cells.find((_, row) => !Object.is(best.values[row], rival.values[row]));
  return {
    kind: 'time',
    values: best.values,
    doubt: example
      ? `"${example}" could have the day or the month first. Give "date_order" as dmy or mdy.`
      : undefined,
  };
}

/** By its name in any case and spacing. */
export function findColumn(columns: Column[], name: string): Column | undefined {
  const plain = (text: string): string =>
    text
      .normalize('NFC')
      .toLowerCase()
      .replace(/[\s_-]+/g, '');
  return (
    columns.find((column) => column.name === name) ??
    columns.find((column) => plain(column.name) === plain(name))
  );
}

export function noSuchColumn(columns: Column[], name: string): string {
  return `There is no column "${name}". The table has: ${columns.map((column) => column.name).join(', ')}.`;
}

export function requireColumn(columns: Column[], name: string): Column {
  const column = findColumn(columns, name);
  if (column) return column;
  throw new Failure('UNKNOWN_COLUMN', noSuchColumn(columns, name));
}
