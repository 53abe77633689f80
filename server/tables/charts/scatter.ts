import type { Config } from '../../../shared/chart-config.ts';
import type { Column } from '../columns/column.ts';
import { formatDate } from '../dates.ts';
import { largest } from '../pivot/aggregate.ts';
import { BLANK } from '../pivot/dimension.ts';
import { counted } from '../remarks.ts';
import { paletteOf, pluginsOf } from '../style.ts';
import type { Setting } from './builder.ts';
import { timeAxis } from './time-axis.ts';
import { trendDataset, trendThrough } from './trend.ts';
import { valueScaleOf } from './value-scale.ts';

const MAX_RADIUS = 28;

export interface Scatter {
  x: Column;
  measures: Column[];
  series?: Column;
  size?: Column;
  limit: number;
  maxSeries: number;
}

interface Point {
  row: number;
  x: number;
  y: number;
}

/** Every row is a point, with nothing added up. */
export function scatterConfig(
  { x, measures, series, size, limit, maxSeries }: Scatter,
  { intent, size: { width }, remarks }: Setting,
): { config: Config; usedRows: number } {
  const [xs, names, sizes] = [
    x.useValues(remarks),
    series?.useTexts(remarks),
    size?.useValues(remarks),
  ];
  const scale = valueScaleOf(
    measures.map((column) => ({ column })),
    false,
    intent,
    { subject: measures.length === 1 ? measures[0]?.name : undefined },
  );
  const groups = new Map<string, Point[]>();
  for (const measure of measures) {
    measure.useValues(remarks).forEach((y, row) => {
      if (Number.isNaN(y + (xs[row] as number) + (sizes?.[row] ?? 0))) return;
      const name = names ? names[row] || BLANK : measure.name;
      (groups.get(name) ?? groups.set(name, []).get(name))?.push({
        row,
        x: xs[row] as number,
        y: scale.drawn(y),
      });
    });
  }
  const kept = largest([...groups], ([, { length }]) => length, maxSeries);
  if (kept.length < groups.size)
    remarks.push({
      code: 'SERIES_TRUNCATED',
      detail: `Only the largest ${maxSeries} of ${groups.size} series are shown. Raise "max_series" for more.`,
      caption: `The largest ${maxSeries} of ${counted(groups.size)} series`,
    });

  // Evenly spaced rows, since the first ones of a sorted table would show only one corner.
  const total = kept.reduce((sum, [, points]) => sum + points.length, 0);
  const share = Math.min(1, limit / total);
  let seen = 0;
  const sampled = kept.map(([name, points]) => ({
    name,
    points: points.filter(
      () => Math.floor(seen * share + 1e-9) < Math.floor(++seen * share + 1e-9),
    ),
  }));
  if (total > limit)
    remarks.push({
      code: 'ROW_LIMIT',
      caption: `${counted(limit)} of ${counted(total)} points`,
      detail: `Only ${limit} of ${total} points are shown, evenly spaced. Raise "limit" for more.`,
    });

  const rows = new Set(sampled.flatMap(({ points }) => points.map(({ row }) => row)));
  const widest = [...rows].reduce((max, row) => Math.max(max, Math.abs(sizes?.[row] ?? 0)), 0) || 1;
  const written = (place: number): string | number =>
    x.kind === 'time' ? formatDate(place) : place;
  const datasets = sampled.map(({ name: label, points }, index) => ({
    label,
    backgroundColor: paletteOf(intent)(index).replace(/^#[\da-f]{6}$/i, '$&b3'),
    data: points.map((point) => ({
      x: written(point.x),
      y: point.y,
      // A bubble's area stands for its value.
      ...(sizes && {
        r: Math.max(
          2,
          Math.round(MAX_RADIUS * Math.sqrt(Math.abs(sizes[point.row] as number) / widest)),
        ),
      }),
    })),
  }));
  // Through all the points, also those that are not shown.
  const trends = (intent.trend ? kept : []).flatMap(([name, points], index) => {
    const trend = trendThrough(points.map((point) => [point.x, point.y]));
    const ends = [Math.min, Math.max].map((pick) =>
      points.map((point) => point.x).reduce((a, b) => pick(a, b)),
    );
    return trend
      ? trendDataset(
          name,
          paletteOf(intent)(index),
          ends.map((end) => ({ x: written(end), y: trend(end) })),
        )
      : [];
  });
  const across =
    x.kind === 'time' && rows.size > 0
      ? timeAxis(
          { column: x },
          [...rows].map((row) => Number(xs[row])),
          width,
          intent.locale,
        )
      : {
          type: 'linear',
          ...valueScaleOf([{ column: x }], false, { locale: intent.locale }, { subject: x.name })
            .axis,
        };
  const room = size && { grace: '5%' };
  const scales = { x: { ...room, ...across }, y: { ...room, ...scale.axis } };
  return {
    usedRows: rows.size,
    config: {
      type: size ? 'bubble' : 'scatter',
      data: { datasets: [...datasets, ...trends] },
      options: { scales, plugins: pluginsOf(intent, datasets.length + trends.length > 1, 'y') },
    },
  };
}
