import type { Config, Intent, Warning } from '../spec.ts';
import type { Column } from './column.ts';
import { formatDate } from './dates.ts';
import { paletteOf, pluginsOf, valueAxis } from './style.ts';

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
  intent: Intent,
  warnings: Warning[],
): { config: Config; usedRows: number } {
  const [xs, names, sizes] = [x.values(), series?.texts(), size?.values()];
  const groups = new Map<string, Point[]>();
  for (const measure of measures) {
    measure.values().forEach((y, row) => {
      if (Number.isNaN(y + (xs[row] as number) + (sizes?.[row] ?? 0))) return;
      const name = names ? names[row] || '(blank)' : measure.name;
      (groups.get(name) ?? groups.set(name, []).get(name))?.push({ row, x: xs[row] as number, y });
    });
  }
  const kept =
    groups.size > maxSeries
      ? [...groups].sort(([, a], [, b]) => b.length - a.length).slice(0, maxSeries)
      : [...groups];
  if (kept.length < groups.size)
    warnings.push({
      code: 'SERIES_TRUNCATED',
      detail: `Only the largest ${maxSeries} of ${groups.size} series are shown. Raise "max_series" for more.`,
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
    warnings.push({
      code: 'ROW_LIMIT',
      detail: `Only ${limit} of ${total} points are shown, evenly spaced. Raise "limit" for more.`,
    });

  const rows = new Set(sampled.flatMap(({ points }) => points.map(({ row }) => row)));
  const largest =
    [...rows].reduce((max, row) => Math.max(max, Math.abs(sizes?.[row] ?? 0)), 0) || 1;
  const datasets = sampled.map(({ name: label, points }, index) => ({
    label,
    backgroundColor: paletteOf(intent)(index).replace(/^#[\da-f]{6}$/i, '$&b3'),
    data: points.map((point) => ({
      x: x.kind === 'time' ? formatDate(point.x) : point.x,
      y: point.y,
      // A bubble's area stands for its value.
      ...(sizes && {
        r: Math.max(
          2,
          Math.round(MAX_RADIUS * Math.sqrt(Math.abs(sizes[point.row] as number) / largest)),
        ),
      }),
    })),
  }));
  const scales = {
    x: {
      type: x.kind === 'time' ? 'time' : 'linear',
      grace: '5%',
      title: { display: true, text: x.name },
    },
    y: { grace: '5%', ...valueAxis(intent, measures.map(({ name }) => name).join(', ')) },
  };
  return {
    usedRows: rows.size,
    config: {
      type: size ? 'bubble' : 'scatter',
      data: { datasets },
      options: { scales, plugins: pluginsOf(intent, datasets.length > 1) },
    },
  };
}
