import type { ChartType, Config, Intent } from '../spec.ts';
import type { Grid } from './aggregate.ts';
import type { Column } from './column.ts';
import { numberFormatOf, paletteOf, pluginsOf, valueAxis } from './style.ts';

const MAX_MARKED_POINTS = 40;
const MAX_LABELLED_CELLS = 200;
const DAY_MS = 86_400_000;

type GridType = Exclude<ChartType, 'scatter' | 'bubble'>;
type Builder = (grid: Grid, intent: Intent, x: Column) => Config;

const onAxes =
  (type: 'bar' | 'line' | 'area' | 'combo'): Builder =>
  ({ labels, series }, intent, x) => {
    const colourAt = paletteOf(intent);
    const stacked = Boolean(intent.stacked);
    const datasets = series.map(({ name: label, values: data }, index) => {
      const colour = colourAt(index);
      if (type === 'bar' || (type === 'combo' && index === 0))
        return { label, data, backgroundColor: colour, order: 1 };
      const line = {
        label,
        data,
        borderColor: colour,
        backgroundColor: colour,
        borderWidth: 2,
        pointRadius: data.length > MAX_MARKED_POINTS ? 0 : 2.5,
      };
      if (type === 'combo') return { ...line, type: 'line', yAxisID: 'y2' };
      const seeThrough = /^#[\da-f]{6}$/i.test(colour) ? `${colour}66` : colour;
      return type === 'area'
        ? { ...line, backgroundColor: seeThrough, fill: stacked && index > 0 ? '-1' : 'origin' }
        : line;
    });
    const hasBars = type === 'bar' || type === 'combo';
    const [first, ...others] = series.map(({ name }) => name);
    const scales = {
      x: {
        stacked,
        grid: { display: false },
        ...(x.kind === 'time' && !hasBars && timeAxis(labels)),
      },
      y: {
        stacked,
        beginAtZero: type !== 'line',
        ...valueAxis(intent, others.length === 0 || type === 'combo' ? first : undefined),
      },
      ...(type === 'combo' && {
        y2: {
          position: 'right',
          grid: { drawOnChartArea: false },
          title: { display: true, text: others.join(', ') },
        },
      }),
    };
    return {
      type: hasBars ? 'bar' : 'line',
      data: { labels, datasets },
      options: { scales, plugins: pluginsOf(intent, series.length > 1) },
    };
  };

/** Left to itself, Chart.js would put hours between two days, and days between two months. */
function timeAxis(labels: string[]): Config {
  const span = Date.parse(labels.at(-1) ?? '') - Date.parse(labels[0] ?? '');
  const minUnit = labels.every((label) => /^\d+-\d\d(-01)?$/.test(label))
    ? 'month'
    : labels.every(({ length }) => length === 10)
      ? 'day'
      : 'second';
  return {
    type: 'time',
    time: { minUnit, ...(span > 180 * DAY_MS && span < 2000 * DAY_MS && { unit: 'month' }) },
    ticks: { maxRotation: 0, autoSkipPadding: 24 },
  };
}

const round =
  (type: 'pie' | 'doughnut'): Builder =>
  ({ labels, series }, intent) => ({
    type,
    data: {
      labels,
      datasets: series.map(({ name, values }) => ({
        label: name,
        data: values,
        backgroundColor: labels.map((_, index) => paletteOf(intent)(index)),
      })),
    },
    options: { plugins: pluginsOf(intent, true, false) },
  });

const heatmap: Builder = ({ labels, series }, intent) => {
  const { format } = new Intl.NumberFormat('en-US', numberFormatOf(intent));
  const cells = series.flatMap(({ name, values }) =>
    values.flatMap((v, index) =>
      v === null ? [] : { x: labels[index], y: name, v, label: format(v) },
    ),
  );
  const [low, high] = cells.reduce(
    ([min, max], { v }) => [Math.min(min, v), Math.max(max, v)],
    [Infinity, -Infinity],
  );
  const depths = cells.map(({ v }) => (v - low) / (high - low || 1));
  // One hue from pale to dark, which reads the same to every eye.
  const backgroundColor = depths.map((depth) => `hsl(207, 65%, ${Math.round(94 - 66 * depth)}%)`);
  const datalabels = {
    display: cells.length <= MAX_LABELLED_CELLS,
    color: depths.map((depth) => (depth > 0.6 ? '#fff' : '#15202e')),
    font: { size: 10 },
  };
  const axis = (names: string[]): Config => ({
    type: 'category',
    labels: names,
    offset: true,
    grid: { display: false },
  });
  const range = {
    display: true,
    position: 'bottom',
    text: `From ${format(low)} (pale) to ${format(high)} (dark)`,
  };
  return {
    type: 'matrix',
    data: { datasets: [{ data: cells, backgroundColor, datalabels }] },
    options: {
      scales: { x: axis(labels), y: axis(series.map(({ name }) => name).reverse()) },
      plugins: { ...pluginsOf(intent, false, false), subtitle: range },
    },
  };
};

const treemap: Builder = ({ labels, series: [first] }, intent) => {
  const tree = labels.map((name, index) => ({ name, value: first?.values[index] ?? 0 }));
  const dataset = {
    label: first?.name,
    tree,
    key: 'value',
    groups: ['name'],
    backgroundColor: tree.map((_, index) => paletteOf(intent)(index)),
    borderColor: '#fff',
    borderWidth: 1,
    labels: { display: true, color: '#fff', overflow: 'hidden', font: { weight: 'bold' } },
  };
  return {
    type: 'treemap',
    data: { datasets: [dataset] },
    options: { plugins: pluginsOf(intent, false, false) },
  };
};

export const CONFIG_BUILDERS: Record<GridType, Builder> = {
  bar: onAxes('bar'),
  line: onAxes('line'),
  area: onAxes('area'),
  combo: onAxes('combo'),
  pie: round('pie'),
  doughnut: round('doughnut'),
  heatmap,
  treemap,
};
