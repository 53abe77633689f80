import { type Cell, type ChartData, isoTime } from '../../shared/table/table.ts';

/** One plotted value, before it is sorted into its series. */
export interface Reading {
  series: string;
  x: unknown;
  y: unknown;
}

export interface Axis {
  name?: unknown;
  kind: ChartData['xKind'];
  /** For times: minutes east of UTC in which the chart shows them. The browser's by default. */
  offsetAt?(epochMs: number): number;
}

export const IN_UTC = (): number => 0;

export function textOf(value: unknown): string {
  return value instanceof Date ? isoTime(value.getTime()) : [value].flat().join(' ').trim();
}

/** For libraries that take markup in their labels. */
export function withoutMarkup(value: unknown): string {
  return textOf(value)
    .replace(/<br\s*\/?>/gi, ' ')
    .replace(/<\/?[a-z][^<>]*>/gi, '');
}

/** Whatever a chart would not plot as a number is a gap. */
function numberOf(value: unknown): Cell {
  const isNumeric = typeof value === 'number' || (typeof value === 'string' && value.trim() !== '');
  return isNumeric && Number.isFinite(Number(value)) ? Number(value) : null;
}

/** Names a part of a point with several values, such as a candle's low or a bubble's size. */
export function partOf(series: string, part: string): string {
  return series ? `${series} (${part})` : part;
}

/** Takes the readings of each drawn series. Those of two series stay apart even under one name. */
export function collect(axis: Axis, groups: Reading[][]): ChartData | undefined {
  const series = groups.flatMap((readings) => {
    const pointsOf = new Map<string, ChartData['series'][number]['points']>();
    for (const { series: name, x, y } of readings) {
      const position = positionOf(x, axis);
      if (position === null) continue;
      if (!pointsOf.has(name)) pointsOf.set(name, []);
      pointsOf.get(name)?.push([position, numberOf(y)]);
    }
    return [...pointsOf].map(([name, points]) => ({ name, points }));
  });
  const hasNumbers = series.some(({ points }) => points.some(([, y]) => y !== null));
  return hasNumbers ? { xName: textOf(axis.name), xKind: axis.kind, series } : undefined;
}

function positionOf(x: unknown, { kind, offsetAt }: Axis): Cell {
  if (kind === 'label') return typeof x === 'number' ? x : textOf(x);
  const value = numberOf(x instanceof Date ? x.getTime() : x);
  return kind === 'time' && typeof value === 'number' ? isoTime(value, offsetAt?.(value)) : value;
}
