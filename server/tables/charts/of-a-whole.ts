// Builds the charts that show parts of a whole: pies, doughnuts and treemaps.
import type { Config } from '../../../shared/chart-config.ts';
import { Failure } from '../../../shared/errors.ts';
import type { Grid, Series } from '../pivot/aggregate.ts';
import { paletteOf, pluginsOf } from '../style.ts';
import type { Builder, Setting } from './builder.ts';
import { type ValueScale, valueScaleOf } from './value-scale.ts';

/** With no axis to carry it, the measure's name goes under the chart where it has changed. */
export function scaleWithoutAxis(
  { series, depth }: Grid,
  { intent, subject, remarks }: Setting,
): ValueScale {
  const { measure } = series[0] as Series;
  const scale = valueScaleOf([measure], depth > 1, intent, { subject });
  if (scale.title !== measure.column?.name)
    remarks.unshift({
      code: 'VALUES_ARE',
      detail: `The values are: ${scale.title}.`,
      caption: scale.title,
      isQuiet: true,
    });
  return scale;
}

function assertNoneNegative({ series, labels }: Grid, type: string): void {
  const negative = series.find(({ values }) => values.some((value) => Number(value) < 0));
  if (negative)
    throw new Failure(
      'BAD_TABLE',
      `A ${type} cannot show the negative value of "${negative.name}" for "${labels[negative.values.findIndex((value) => Number(value) < 0)]}". Use a bar chart.`,
    );
}

export const round =
  (type: 'pie' | 'doughnut'): Builder =>
  (grid, setting) => {
    assertNoneNegative(grid, type);
    const { labels, series } = grid;
    const { intent } = setting;
    const { drawn, write } = scaleWithoutAxis(grid, setting);
    const labelled = (value: number | null): Config => ({
      value,
      label: value ? write(drawn(value)) : null,
    });
    const datasets = series.map(({ name, values }) => ({
      label: name,
      data: intent.value_labels ? values.map(labelled) : values,
      backgroundColor: labels.map((_, index) => paletteOf(intent)(index)),
      ...(intent.value_labels && {
        datalabels: { display: 'auto', color: '#fff', font: { weight: 'bold' } },
      }),
    }));
    return { type, data: { labels, datasets }, options: { plugins: pluginsOf(intent, true) } };
  };

/** With series, each label is a box that holds theirs. */
export const treemap: Builder = (grid, setting) => {
  assertNoneNegative(grid, 'treemap');
  const { labels, series, isSplit: isNested } = grid;
  const { intent } = setting;
  const { title } = scaleWithoutAxis(grid, setting);
  // The plugin writes a value as it is.
  const rounded = (value: number): number =>
    value < 1
      ? Number(value.toPrecision(3))
      : Number(value.toFixed(intent.decimals ?? (value < 1000 ? 2 : 0)));
  const tree = labels.flatMap((name, at) =>
    series.flatMap(({ name: part, values }) =>
      isNested && !values[at]
        ? []
        : { name, ...(isNested && { part }), value: rounded(values[at] ?? 0) },
    ),
  );
  const dataset = {
    label: title,
    tree,
    key: 'value',
    groups: isNested ? ['name', 'part'] : ['name'],
    backgroundColor: isNested
      ? nestedColours(tree, paletteOf(intent))
      : tree.map((_, index) => paletteOf(intent)(index)),
    borderColor: '#fff',
    borderWidth: 1,
    labels: { display: true, color: '#fff', overflow: 'hidden', font: { weight: 'bold' } },
    ...(isNested && { captions: { color: '#fff', font: { weight: 'bold' } } }),
  };
  return {
    type: 'treemap',
    data: { datasets: [dataset] },
    options: { plugins: pluginsOf(intent, false) },
  };
};

/** In the order in which the plugin makes its boxes: the groups by size, and then the parts of each. */
function nestedColours(
  tree: { name: string; value: number }[],
  colourAt: (index: number) => string,
): string[] {
  const groups = [...new Set(tree.map(({ name }) => name))]
    .map((name) => tree.filter((leaf) => leaf.name === name).map(({ value }) => value))
    .sort((a, b) => b.reduce((sum, value) => sum + value) - a.reduce((sum, value) => sum + value));
  return [
    ...groups.map((_, index) => colourAt(index)),
    ...groups.flatMap((parts, index) => parts.map(() => colourAt(index))),
  ];
}
