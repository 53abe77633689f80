import { type Column, findColumn } from '../../tables/columns/column.ts';
import { presentIn } from '../../tables/columns/reading.ts';
import { isFilled, NoRows } from '../../tables/formats/sheet.ts';
import { measureNames } from '../../tables/measures.ts';
import type { Table } from '../../tables/read-table.ts';
import { localClock, momentText } from '../attributes/now.ts';
import type { Settings, Source } from '../attributes/settings.ts';
import { keepRows } from '../view/rows.ts';
import { type Content, EVERY_POINT, tableOfRecords } from './content.ts';
import type { Row } from './messages.ts';

const USUAL_ROWS = 500;
const MAX_SERIES = 12;
/** The columns that stand in for a time that the rows do not have. */
const [RECEIVED, POINT] = ['Received', 'Point'];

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

  /** Columns are chosen by their kind alone, so that a few rows give the chart that many will. */
  async open({ intent, drill }: Settings): Promise<Content> {
    this.#cut();
    const entries = this.#entries.slice();
    const x = intent.x ?? intent.label ?? drill?.[0];
    const rows = x === RECEIVED ? stamped(entries) : entries.map(({ row }) => row);
    let table = await tableOfRecords(rows, intent);
    if (!x && !table.columns.some(isTime)) table = await tableOfRecords(stamped(entries), intent);

    const along = x
      ? findColumn(table.columns, x)
      : (table.columns.find(isTime) ?? table.columns[0]);
    if (x && along?.kind !== 'time') return { table, usual: {} };
    const named = measureNames(intent).flatMap((name) => findColumn(table.columns, name) ?? []);
    const isOpen = !intent.y && !intent.value && intent.aggregate !== 'count';
    const measures = isOpen ? measuresAmong(table.columns.filter((each) => each !== along)) : named;
    if (isOpen && measures.length === 0) throw new NoRows('No message has held a number yet.');
    // Greetings and heartbeats would break the line.
    if (measures.length > 0)
      table = keepRows(table, (row) => measures.some((each) => isFilled(each.cells[row])));
    if (along?.kind === 'time' && this.size.milliseconds)
      table = latest(table, along.name, this.size.milliseconds);

    const series =
      intent.series ??
      (isOpen || measures.length === 1 ? table.columns.find(isFewKinds)?.name : undefined);
    const y = measures.slice(0, series ? 1 : undefined).map(({ name }) => name);
    this.#keepOrder(findColumn(table.columns, series ?? ''));
    const usual = { x: along?.name, ...(isOpen && { y }), series, limit: EVERY_POINT };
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

const isTime = ({ kind }: Column): boolean => kind === 'time';

/** Not the stray numbers of a few other messages. */
function measuresAmong(columns: Column[]): Column[] {
  const numbers = columns.filter(({ kind }) => kind === 'number');
  const filled = numbers.map(({ reading }) => presentIn(reading.values).length);
  return numbers.filter((_, at) => Number(filled[at]) > Math.max(...filled) / 4);
}

function isFewKinds({ kind, texts }: Column): boolean {
  const { size } = new Set(texts);
  return kind === 'text' && !texts.includes('') && size > 1 && size <= MAX_SERIES;
}

function latest(table: Table, name: string, milliseconds: number): Table {
  const { values } = (findColumn(table.columns, name) as Column).reading;
  const newest = Number(presentIn(values).sort().at(-1));
  return keepRows(table, (row) => Number(values[row]) >= newest - milliseconds);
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
