// What a message of a stream adds to a table.
import type { Config } from '../../../shared/chart-config.ts';
import { Failure, messageOf } from '../../../shared/errors.ts';
import { NoRows } from '../../tables/formats/sheet.ts';
import { splitRows } from '../../tables/formats/split-rows.ts';
import { picked } from '../../tables/open-table.ts';
import { readColumns } from '../../tables/read-table.ts';
import { recordsOf } from '../../tables/records.ts';
import type { Settings } from '../attributes/settings.ts';
import { configIn, isChartData, recordsOfChartData } from './chart-data.ts';
import { isNumberList, parsed } from './content.ts';

export type Row = Record<string, unknown>;

const isRowList = (value: unknown): boolean =>
  Array.isArray(value) &&
  value.length > 0 &&
  value.every((each) => each && typeof each === 'object');

/** Undefined where the JSONata `expression` finds nothing in it. */
export async function readMessage(text: string, expression?: string): Promise<unknown> {
  const message = parseMessage(text);
  if (!expression || message === undefined) return message;
  return (await import('../../tables/pick-rows.ts')).evaluate(expression, message);
}

/** The rows that a stream goes on from. Where `rows` finds none, it was meant for the messages. */
export async function historyOf(given: unknown, { intent, source }: Settings): Promise<Row[]> {
  const orElse =
    <Value>(value: Value) =>
    (cause: unknown): Value => {
      if (cause instanceof NoRows) return value;
      throw cause;
    };
  const whole = { data: await parsed(given, intent).catch(orElse([])), intent };
  const { data } = await picked({ ...whole, rows: source.rows }).catch(orElse(whole));
  if (isNumberList(data) || isChartData(data as Config)) return rowsOf(data, []);
  return recordsOf(await readColumns(data, { keep_totals: true, ...intent }, []).catch(orElse([])));
}

/** JSON, JSON Lines, or lines of cells. A word such as "ping" is nothing. */
function parseMessage(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const lines = text.trim().split(/\r?\n/);
    if (lines.length > 1) return lines.flatMap((line) => [parseMessage(line) ?? []].flat());
    if (/^\s*[[{]/.test(text))
      throw new Failure('BAD_TABLE', `A message is not JSON: ${messageOf(cause)}`);
    const [delimiter] = text.match(/[\t;]/) ?? text.match(/,/) ?? [];
    return delimiter && /\d/.test(text) ? splitRows(text.trim(), delimiter, 1).rows : undefined;
  }
}

/** Cells that come without names take those of `columns`. */
export function rowsOf(message: unknown, columns: string[]): Row[] {
  if (typeof message !== 'object' || message === null)
    return isNumberList([message ?? '']) ? [{ Value: Number(message) }] : [];
  const chartData = configIn(message)?.data ?? message;
  if (isChartData(chartData)) return recordsOfChartData(chartData);
  if (!Array.isArray(message)) {
    const inner = Object.values(message).find(isRowList);
    return inner ? rowsOf(inner, columns) : [message as Config];
  }
  const named = (cells: unknown[]): Row => {
    const usual = startsWithEpoch(cells) ? ['Time', ...(cells.length === 2 ? ['Value'] : [])] : [];
    return Object.fromEntries(
      cells.map((cell, at) => [columns[at] ?? usual[at] ?? `Column ${at + 1}`, cell]),
    );
  };
  if (isRowList(message)) return message.map((row) => (Array.isArray(row) ? named(row) : row));
  return isNumberList(message) && !startsWithEpoch(message)
    ? message.map((value) => ({ Value: value }))
    : message.slice(0, 1).map(() => named(message));
}

/** In seconds or milliseconds, from 2020 to 2033. */
export const isEpoch = (value: unknown): boolean =>
  /^1[6-9]\d{8}(\d{3})?(\.|$)/.test(String(value));

/** `[1767225600, 42]` is a time and its value. */
function startsWithEpoch([first, second]: unknown[]): boolean {
  return second !== undefined && isEpoch(first) && !isEpoch(second);
}
