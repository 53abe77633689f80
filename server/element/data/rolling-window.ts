import { type Column, findColumn } from '../../tables/columns/column.ts';
import { isFilled, NoRows } from '../../tables/formats/sheet.ts';
import type { Intent } from '../../tables/intent.ts';
import type { Table } from '../../tables/read-table.ts';
import { shortened } from '../../tables/remarks.ts';
import { localClock, momentText } from '../attributes/now.ts';
import type { Settings, Source } from '../attributes/settings.ts';
import { keepRows } from '../view/rows.ts';
import { type Content, EVERY_POINT, tableOfRecords } from './content.ts';
import type { Row } from './messages.ts';
import {
  clockIn,
  latest,
  leavesMeasuresOpen,
  measuresIn,
  POINT,
  RECEIVED,
  seriesIn,
  withoutRepeats,
} from './stream-table.ts';

const USUAL_ROWS = 500;

interface Entry {
  row: Row;
  /** The rows of one message share it. Those that the chart began with have none. */
  message?: { at: number };
}

/** The latest rows of a stream. */
export class RollingWindow {
  /** Of the rows that it began with. */
  columns: string[] = [];
  #entries: Entry[] = [];
  /** In the order in which they first came. That of the rows changes as the window rolls, and with it their colours. */
  #names: string[] = [];

  constructor(readonly size: NonNullable<Source['window']> = { rows: USUAL_ROWS }) {}

  /** Those of the stream's rows that the history has too are not counted twice. */
  begin(history: Row[]): void {
    const keyOf = (row: Row): string => JSON.stringify(Object.entries(row).sort());
    const known = new Set(history.filter((row) => Object.keys(row).length > 1).map(keyOf));
    const streamed = this.#entries.filter(({ row, message }) => message && !known.has(keyOf(row)));
    this.columns = Object.keys(history[0] ?? {});
    this.#entries = [...history.map((row) => ({ row })), ...streamed];
  }

  add(rows: Row[]): void {
    const message = { at: Date.now() };
    // In a list of numbers, each is a point of its own.
    const areBare = rows.every((row) => String(Object.keys(row)) === 'Value');
    for (const row of rows)
      this.#entries.push({ row, message: areBare ? { ...message } : message });
    // Cutting now and then costs less than at each message.
    if (this.#entries.length > 2 * this.size.rows) this.#cut();
  }

  #cut(): void {
    const { rows, milliseconds = Infinity } = this.size;
    const oldest = (this.#entries.at(-1)?.message?.at ?? 0) - milliseconds;
    this.#entries = this.#entries
      .slice(-rows)
      .filter(({ message }) => !(Number(message?.at) < oldest));
  }

  async open({ intent, drill }: Settings): Promise<Content> {
    this.#cut();
    const entries = this.#entries.slice();
    const rows = entries.map(({ row }) => row);
    const x = intent.x ?? intent.label ?? drill?.[0];
    let table = await tableOfRecords(x === RECEIVED ? stamped(entries) : rows, intent);
    if (x && findColumn(table.columns, x)?.kind !== 'time') return { table, usual: {} };

    const measures = measuresIn(table, intent).map(({ name }) => name);
    if (measures.length === 0 && intent.aggregate !== 'count') {
      const last = shortened(JSON.stringify(rows.at(-1)), 200);
      throw new NoRows(
        `No message has held ${intent.y ? `"${intent.y}"` : 'a number'} yet. The last was: ${last}`,
      );
    }
    table = withValues(table, measures);
    if (!x && !clockIn(table))
      table = withValues(await tableOfRecords(stamped(entries), intent), measures);
    const along = (
      x ? findColumn(table.columns, x) : (clockIn(table) ?? table.columns[0])
    ) as Column;
    const { milliseconds } = this.size;
    const areReadings = !intent.aggregate && !intent.date_group && !String(intent.y).includes('(');
    const isOpen = leavesMeasuresOpen(intent);
    const series =
      intent.series ?? (isOpen || measures.length === 1 ? seriesIn(table)?.name : undefined);
    this.#keepOrder(findColumn(table.columns, series ?? ''));
    if (areReadings) table = withoutRepeats(table, along, measures, series);
    if (along.kind === 'time' && milliseconds)
      table = latest(table, findColumn(table.columns, along.name) as Column, milliseconds);
    const usual: Intent = {
      x: along.name,
      series,
      limit: EVERY_POINT,
      ...(isOpen && { y: measures.slice(0, series ? 1 : undefined) }),
      ...(areReadings && { aggregate: 'avg' }),
    };
    return { table, usual, type: 'line', isStream: true };
  }

  #keepOrder(series: Column | undefined): void {
    if (!series) return;
    const present = new Set(series.texts);
    const names = [...new Set([...this.#names.filter((name) => present.has(name)), ...present])];
    this.#names = names;
    series.order = () => names;
  }
}

/** Greetings and heartbeats would break the line. */
function withValues(table: Table, measures: string[]): Table {
  const columns = table.columns.filter(({ name }) => measures.includes(name));
  return keepRows(
    table,
    (row) => columns.length === 0 || columns.some(({ cells }) => isFilled(cells[row])),
  );
}

/** With when each came, or else its number. Two messages never share a time, or they would be added up. */
function stamped(entries: Entry[]): Row[] {
  if (entries.some(({ message }) => !message))
    return entries.map(({ row }, at) => ({ [POINT]: at + 1, ...row }));
  let [time, later]: [number, Entry['message']?] = [Infinity];
  return entries
    .toReversed()
    .map(({ row, message }) => {
      if (message !== later) time = Math.min(time - 1, Number(message?.at));
      later = message;
      return { [RECEIVED]: momentText(localClock(time)), ...row };
    })
    .reverse();
}
