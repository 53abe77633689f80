import jsonata from 'jsonata';
import { Failure, messageOf } from '../../shared/errors.ts';
import { isSameName } from './columns/column.ts';
import { jsonIn } from './formats/open.ts';
import { MAX_ROWS, NoRows } from './formats/sheet.ts';
import type { Intent, TableSource } from './intent.ts';
import { readColumns } from './read-table.ts';
import { recordsOf } from './records.ts';
import { quoted, type Remark } from './remarks.ts';

/** A regular expression can outlast this timeout, and is then stopped with its worker. */
const LIMITS = { timeout: 20_000, stack: 500, sequence: MAX_ROWS };

const isPlain = (value: unknown): boolean => typeof value !== 'object' || value === null;

/** Applies a JSONata expression: to JSON as it is, and to any other table as a list of objects. */
export async function pickRows(
  expression: string,
  source: TableSource,
  intent: Intent,
  remarks: Remark[],
): Promise<object> {
  const input =
    (await jsonIn(source, intent, remarks)) ??
    recordsOf(await readColumns(source, intent, remarks));
  const found = await evaluate(expression, input);
  if (found === undefined || (Array.isArray(found) && found.length === 0)) {
    const fields = Object.keys(Object([input].flat()[0]));
    const hint = fields.length > 0 ? ` The source has: ${quoted(fields, 12)}.` : '';
    throw new NoRows(`"rows" finds nothing.${hint}`);
  }
  if (isPlain(found) || (Array.isArray(found) && found.every(isPlain)))
    throw new Failure(
      'BAD_TABLE',
      '"rows" gives bare values. Have it give objects, as in items.{"Day": day, "Sales": total}.',
    );
  return isOneRow(found as object, intent) ? [found] : (found as object);
}

export async function evaluate(expression: string, input: unknown): Promise<unknown> {
  try {
    const text = JSON.stringify(await jsonata(expression, LIMITS).evaluate(input));
    // JSONata's own lists and objects carry marks that are no data.
    return text === undefined ? undefined : JSON.parse(text);
  } catch (cause) {
    const { position } = Object(cause);
    const place = position === undefined ? '' : ` at character ${position}`;
    throw new Failure('BAD_TABLE', `"rows" fails${place}: ${messageOf(cause).slice(0, 300)}.`);
  }
}

/** JSONata gives a list of one as that one. Only an object of numbers is a table by itself. */
function isOneRow(found: object, { x, label }: Intent): boolean {
  const values = Object.values(found);
  if (Array.isArray(found)) return false;
  const isNamed = Object.keys(found).some((key) => isSameName(key, x ?? label ?? ''));
  if (!values.every(isPlain)) return isNamed && values.some(isPlain);
  return isNamed || values.length < 2 || values.some((value) => typeof value === 'string');
}
