import { Failure } from '../errors.ts';
import type { Look } from '../plot/series-look.ts';

export type Cell = string | number | null;

/** Every `time` is made by `isoTime`. */
export type Kind = 'label' | 'number' | 'time';

/** A column that tells rows apart: an axis, a facet, a link's end, a point's name. */
export interface Key {
  name: string;
  kind: Kind;
}

/** A label may bring its rank on its axis, which orders it and tells it from a namesake. */
export type Place = Cell | [rank: number, label: Cell];

/** One column of values. */
export interface Series {
  name: string;
  /** Numbers, unless it says otherwise. */
  kind?: Kind;
  /** The chart's one x, unless it says otherwise. */
  keys?: Key[];
  /** A place under each key, then the value. */
  points: Place[][];
}

/** What is read from a chart: the visible series, within the current zoom. */
export interface ChartData {
  xName?: string;
  xKind?: Kind;
  series: Series[];
  /** Of each series, where they were asked for. */
  looks?: (Look | null)[];
  /** What was left out or derived. */
  notes?: string[];
  /** What the numbers leave unexplained of the drawing. */
  doubts?: string[];
}

/** The keys, then a column for each series. Gaps are null. */
export interface Table {
  columns: string[];
  rows: Cell[][];
  /** Of each column. Left out where they are one key and then numbers. */
  kinds?: Kind[];
  /** Left out where there are none. */
  warnings?: string[];
  /** Set if it does not account for the drawing. It is among the warnings too. */
  doubt?: string;
}

const MIDNIGHT = /T00:00:00(Z|[+-]\d\d:\d\d)$/;
/** Series that share no places make far more cells than they have values. */
const MAX_CELLS = 20_000_000;
const TOO_MANY_CELLS = `Its table would have over ${MAX_CELLS} cells. Zoom in, or switch some series off.`;
const HEADINGS: Record<Kind, string> = { label: 'Label', number: 'X', time: 'Date' };

/** A moment as the chart shows it, with the offset that makes it the same moment anywhere. */
export function isoTime(
  epochMs: number,
  offsetMinutes = -new Date(epochMs).getTimezoneOffset(),
): string {
  const minutes = Math.round(offsetMinutes);
  const clock = new Date(epochMs + minutes * 60_000).toISOString().replace(/(\.000)?Z$/, '');
  const offset = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
  return minutes === 0 ? `${clock}Z` : `${clock}${minutes < 0 ? '-' : '+'}${offset}`;
}

export function toTable(data: ChartData): Table {
  const { xName = '', xKind = 'label', series, notes = [], doubts = [] } = data;
  const keysOf = ({ keys = [{ name: xName, kind: xKind }] }: Series): Key[] =>
    keys.map(({ name, kind }) => ({ name: name || HEADINGS[kind], kind }));
  const { keys, columnsOf } = unite(series.map(keysOf));
  const joined = join(series, columnsOf, keys.length);
  const rows = inOrder(joined, keys).map((row) => row.map(cellOf));

  const kinds = [...keys, ...series].map(({ kind = 'number' }) => kind);
  for (const [column, kind] of kinds.entries()) if (kind === 'time') shortenDays(rows, column);
  const headings = series.map(
    ({ name }, index) => name || (series.length > 1 ? `Series ${index + 1}` : 'Value'),
  );
  const isSimple = keys.length === 1 && kinds.slice(1).every((kind) => kind === 'number');
  const warnings = [...doubts, ...notes];
  return {
    columns: [...keys.map(({ name }) => name), ...headings],
    rows,
    ...(!isSimple && { kinds }),
    ...(warnings.length > 0 && { warnings }),
    ...(doubts.length > 0 && { doubt: doubts[0] }),
  };
}

/** Series share a key's column where its name and kind are the same. */
function unite(keysOfSeries: Key[][]): { keys: Key[]; columnsOf: number[][] } {
  const keys: Key[] = [];
  const columnsOf = keysOfSeries.map((own) => {
    const columns: number[] = [];
    for (const key of own) {
      const shared = keys.findIndex(
        ({ name, kind }, at) => name === key.name && kind === key.kind && !columns.includes(at),
      );
      columns.push(shared >= 0 ? shared : keys.push(key) - 1);
    }
    return columns;
  });
  return { keys, columnsOf };
}

/** A series may repeat a place, as a scatter does. Each repeat gets a row of its own. */
function join(series: Series[], columnsOf: number[][], keyCount: number): Place[][] {
  const rowsAt = new Map<string, Place[][]>();
  const rows: Place[][] = [];
  for (const [index, { points }] of series.entries()) {
    const repeats = new Map<string, number>();
    for (const point of points) {
      const places: Place[] = Array(keyCount).fill(null);
      for (const [key, column] of (columnsOf[index] as number[]).entries())
        places[column] = point[key] ?? null;
      const id = JSON.stringify(places);
      const [here, repeat] = [rowsAt.get(id) ?? [], repeats.get(id) ?? 0];
      const row = here[repeat] ?? [...places, ...series.map(() => null)];
      if (repeat === here.length) for (const list of [here, rows]) list.push(row);
      if (rows.length * row.length > MAX_CELLS) throw new Failure('TOO_LARGE', TOO_MANY_CELLS);
      row[keyCount + index] = point.at(-1) ?? null;
      rowsAt.set(id, here);
      repeats.set(id, repeat + 1);
    }
  }
  return rows;
}

/** By each key in turn, up to the first that has no order but that of its rows. */
function inOrder(rows: Place[][], keys: Key[]): Place[][] {
  const unordered = keys.findIndex(
    ({ kind }, column) => kind === 'label' && !rows.some((row) => Array.isArray(row[column])),
  );
  const ordering = unordered < 0 ? keys : keys.slice(0, unordered);
  const rankOf = (place: Place | undefined, kind: Kind): number => {
    if (Array.isArray(place)) return place[0];
    if (place === null || kind === 'label') return Number.MAX_VALUE;
    return kind === 'time' ? Date.parse(String(place)) : Number(place);
  };
  const compare = (a: number[], b: number[]): number =>
    a.reduce((order, rank, at) => order || Math.sign(rank - (b[at] as number)), 0);
  return rows
    .map((row) => ({ row, ranks: ordering.map(({ kind }, column) => rankOf(row[column], kind)) }))
    .sort((a, b) => compare(a.ranks, b.ranks))
    .map(({ row }) => row);
}

function cellOf(place: Place): Cell {
  return Array.isArray(place) ? place[1] : place;
}

/** Times that are all midnights are plain dates. */
function shortenDays(rows: Cell[][], column: number): void {
  const filled = rows.filter((row) => row[column] !== null);
  if (filled.every((row) => MIDNIGHT.test(String(row[column]))))
    for (const row of filled) row[column] = String(row[column]).replace(MIDNIGHT, '');
}
