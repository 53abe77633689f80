import type { Config } from '../../../shared/chart-config.ts';
import { INK, pluginsOf } from '../style.ts';
import type { Builder } from './builder.ts';
import { labelAxis } from './label-axis.ts';
import { scaleWithoutAxis } from './of-a-whole.ts';

const MAX_LABELLED_CELLS = 200;
/** Blue and orange, which stay apart to every eye. */
const HUES = { high: 207, low: 24 };

/** One hue from pale to dark, or two that meet at `center`, which is 0 for values on both sides of it. */
export const heatmap: Builder = (grid, setting) => {
  const { labels, series, x } = grid;
  const { intent, size, remarks } = setting;
  const { drawn, write } = scaleWithoutAxis(grid, setting);
  const names = series.map(({ name }) => name).reverse();
  const across = { length: size.width * 0.75, depth: size.height * 0.7 };
  const [xAxis = {}, yAxis = {}] = [
    x.scale === 'time' ? {} : labelAxis(labels, across, false, remarks),
    labelAxis(names, { length: size.height - 100, depth: size.width * 0.7 }, true, remarks),
  ];
  const [columns, rows]: [string[], string[]] = [
    keptApart(xAxis.labels ?? labels),
    keptApart(yAxis.labels ?? names),
  ];
  const cells = series.flatMap(({ values }, row) =>
    values.flatMap((value, column) =>
      value === null
        ? []
        : { x: columns[column], y: rows.at(-1 - row), v: drawn(value), label: write(drawn(value)) },
    ),
  );
  const [low, high] = cells.reduce(
    ([min, max], { v }) => [Math.min(min, v), Math.max(max, v)],
    [Infinity, -Infinity],
  );
  const center = intent.center ?? (low < 0 && high > 0 ? 0 : undefined);
  const palest = center ?? low;
  const depths = cells.map(({ v }) => (v - palest) / (Math.max(high - palest, palest - low) || 1));
  const backgroundColor = depths.map((depth) =>
    depth < 0
      ? `hsl(${HUES.low}, 85%, ${Math.round(94 + 56 * depth)}%)`
      : `hsl(${HUES.high}, 65%, ${Math.round(94 - 66 * depth)}%)`,
  );
  const fits =
    cells.length <= MAX_LABELLED_CELLS &&
    cells.every(({ label }) => 5.5 * label.length <= across.length / labels.length);
  const datalabels = {
    display: intent.value_labels ?? fits,
    color: depths.map((depth) => (Math.abs(depth) > 0.6 ? '#fff' : INK)),
    font: { size: 10 },
  };
  const axis = (own: Config, shown: string[]): Config => ({
    ...own,
    type: 'category',
    labels: shown,
    offset: true,
    grid: { display: false },
  });
  const text =
    center === undefined
      ? `From ${write(low)} (pale) to ${write(high)} (dark)`
      : `From ${write(low)} to ${write(high)}: orange below ${write(center)}, blue above`;
  return {
    type: 'matrix',
    data: { datasets: [{ data: cells, backgroundColor, datalabels }] },
    options: {
      scales: { x: axis(xAxis, columns), y: axis(yAxis, rows) },
      plugins: { ...pluginsOf(intent, false), subtitle: { text } },
    },
  };
};

/** A cell finds its place by its labels, and two that were cut short may read the same. */
function keptApart(labels: string[]): string[] {
  const seen = new Map<string, number>();
  return labels.map((label) => {
    const before = seen.get(label) ?? 0;
    seen.set(label, before + 1);
    return label + ' '.repeat(before);
  });
}
