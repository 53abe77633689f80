import { textOf } from '../../text.ts';
import { axisFor, indicesOf, NUMBER, optional, plotted, tidy, value } from '../columns.ts';
import { cachedByDay } from '../epochs.ts';
import { uPlotLook } from '../looks/uplot.ts';
import type { Column, Reader, Reading } from '../reader.ts';

type Values = ArrayLike<number | null | undefined>;

interface Series {
  label?: unknown;
  show: boolean;
  scale: string;
  /** What the legend shows for a point. */
  value?(plot: Plot, raw: unknown, series: number, index: number): unknown;
}

interface Plot {
  mode?: number;
  data: Values[];
  series: Series[];
  bands?: { series: [upper: number, lower: number] }[];
  scales: Record<string, { time?: boolean; min: number; max: number; distr?: number } | undefined>;
}

const ORDINAL = 2;
/** Each series has arrays of its own, as in a scatter. */
const FACETED = 2;
/** As seconds this is the year 5138, so a larger time is in milliseconds. */
const MAX_SECONDS = 1e11;
const MAYBE_STACKED = 'lies on top of another, and its legend shows what may be running totals';

export const uPlot: Reader<Plot> = {
  library: 'uPlot',
  read(plot) {
    const shown = indicesOf(plot.series).filter((index) => index > 0 && plot.series[index]?.show);
    if (plot.mode === FACETED) return shown.map((index) => readFaceted(plot, index));
    const [xs = []] = plot.data;
    const scale = plot.scales[plot.series[0]?.scale ?? 'x'];
    if (!scale) return undefined;
    const points = indicesOf(xs).filter((index) => {
      const position = scale.distr === ORDINAL ? index : xs[index];
      return typeof position !== 'number' || (position >= scale.min && position <= scale.max);
    });
    const x = keyOf(plot, Boolean(scale.time));
    return shown.map((index) => readSeries(plot, index, points, x));
  },
};

function nameOf({ label }: Partial<Series> = {}): string {
  return textOf(label instanceof Element ? label.textContent : label);
}

function unitOf(times: Values): number {
  return Math.abs(Number(times[0])) < MAX_SECONDS ? 1000 : 1;
}

function keyOf(plot: Plot, isTime: boolean): Column<number> {
  const [xs = []] = plot.data;
  const name = nameOf(plot.series[0]).replace(/^Value$/, '');
  const axis = axisFor(xs);
  if (axis !== NUMBER) return { ...axis, categories: xs, name, of: (index) => index };
  if (!isTime) return { ...axis, name, of: (index) => xs[index] };
  const unit = unitOf(xs);
  const offsetAt = cachedByDay((epochMs) => offsetShown(plot, epochMs, unit));
  return { kind: 'time', name, offsetAt, of: (index) => Number(xs[index]) * unit };
}

/** A plot keeps its zone to itself, but its legend reads the clock from a date that it has shifted. */
function offsetShown(plot: Plot, epochMs: number, unit: number): number {
  const { getHours } = Date.prototype;
  let shown = new Date(epochMs);
  Date.prototype.getHours = function (this: Date): number {
    shown = this;
    return getHours.call(this);
  };
  try {
    plot.series[0]?.value?.(plot, epochMs / unit, 0, 0);
  } finally {
    Date.prototype.getHours = getHours;
  }
  const clock = Date.UTC(
    shown.getFullYear(),
    shown.getMonth(),
    shown.getDate(),
    shown.getHours(),
    shown.getMinutes(),
  );
  const offset = (clock - Math.floor(epochMs / 60_000) * 60_000) / 60_000;
  // A legend that goes by the point's index has read some other time.
  return Math.abs(offset) <= 14 * 60 ? offset : -new Date(epochMs).getTimezoneOffset();
}

/** Pages stack by giving uPlot running totals, and keep each series' own values for the legend. */
function readSeries(plot: Plot, index: number, points: number[], x: Column<number>): Reading {
  const [series, drawn = []] = [plot.series[index], plot.data[index]];
  const under = plot.bands?.find(({ series: [upper] }) => upper === index)?.series[1];
  const legendAt = (point: number): unknown => series?.value?.(plot, drawn[point], index, point);
  const valueAt = (point: number): unknown => {
    const total = drawn[point];
    if (under === undefined || typeof total !== 'number') return total;
    const legend = legendAt(point);
    if (typeof legend === 'number' || legend === null || legend === undefined) return legend;
    const own = tidy(total - Number(plot.data[under]?.[point]));
    const read = Number.parseFloat(String(legend).replace(/[^\d.-]/g, ''));
    return Math.abs(read - own) < Math.abs(read - total) ? own : total;
  };
  const isChained = plot.bands?.some(
    ({ series: [upper, lower] }) => upper === under || lower === index,
  );
  const mayBeTotals =
    under !== undefined && isChained && points.every((point) => valueAt(point) === drawn[point]);
  return plotted({
    name: nameOf(series),
    points,
    keys: [x],
    values: [value(valueAt, '', axisFor(drawn))],
    marks: drawn.length > 0 && points.some((point) => (drawn[point] ?? null) !== null) ? 1 : 0,
    look: () => uPlotLook(plot, index, points),
    note: mayBeTotals ? MAYBE_STACKED : undefined,
  });
}

function readFaceted(plot: Plot, index: number): Reading {
  const [xs = [], ...others] = (plot.data[index] ?? []) as unknown as Values[];
  const {
    min = Number.NEGATIVE_INFINITY,
    max = Number.POSITIVE_INFINITY,
    time,
  } = plot.scales.x ?? {};
  const unit = time ? unitOf(xs) : 1;
  return plotted<number>({
    name: nameOf(plot.series[index]),
    points: indicesOf(xs).filter((point) => Number(xs[point]) >= min && Number(xs[point]) <= max),
    keys: [{ kind: time ? 'time' : 'number', of: (point) => Number(xs[point]) * unit }],
    values: others.map((column, place) =>
      optional(
        value((point) => column?.[point], place ? `value ${place + 2}` : '', axisFor(column ?? [])),
      ),
    ),
  });
}
