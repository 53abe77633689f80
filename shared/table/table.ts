export type Cell = string | number | null;

/** What an adapter reads from its chart: the visible series, within the current zoom. */
export interface ChartData {
  /** The heading of the first column. */
  xName: string;
  /** With `time`, every x is made by `isoTime`. */
  xKind: 'label' | 'number' | 'time';
  series: { name: string; points: [x: string | number, y: Cell][] }[];
}

/** One row for each x, one column for each series. Gaps are null. */
export interface Table {
  columns: string[];
  rows: Cell[][];
}

const MIDNIGHT = /T00:00:00(Z|[+-]\d\d:\d\d)$/;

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

export function toTable({ xName, xKind, series }: ChartData): Table {
  // A series may repeat an x, as a scatter does. Each repeat gets a row of its own.
  const rowsAtX = new Map<string | number, Cell[][]>();
  const rows: Cell[][] = [];
  for (const [column, { points }] of series.entries()) {
    const repeats = new Map<string | number, number>();
    for (const [x, y] of points) {
      const repeat = repeats.get(x) ?? 0;
      repeats.set(x, repeat + 1);
      const atX = rowsAtX.get(x) ?? [];
      rowsAtX.set(x, atX);
      const row = atX[repeat] ?? [x, ...series.map(() => null)];
      if (!atX[repeat]) {
        atX.push(row);
        rows.push(row);
      }
      row[column + 1] = y;
    }
  }

  const position = ([x]: Cell[]): number => (xKind === 'time' ? Date.parse(String(x)) : Number(x));
  if (xKind !== 'label') rows.sort((a, b) => position(a) - position(b));
  if (xKind === 'time' && rows.every(([x]) => MIDNIGHT.test(String(x)))) {
    for (const row of rows) row[0] = String(row[0]).replace(MIDNIGHT, '');
  }
  const xHeading = xName || { label: 'Label', number: 'X', time: 'Date' }[xKind];
  const headings = series.map(
    ({ name }, index) => name || (series.length > 1 ? `Series ${index + 1}` : 'Value'),
  );
  return { columns: [xHeading, ...headings], rows };
}
