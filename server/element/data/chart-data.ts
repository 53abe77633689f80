// Chart.js data, `{ labels, datasets }`, as a table.
import type { Config } from '../../../shared/chart-config.ts';
import type { ShownNumbers } from '../public-types.ts';

type Cell = ShownNumbers['rows'][number][number];

export const isChartData = (data: Config | undefined): boolean => Array.isArray(data?.datasets);

/** A whole config, also inside the bridge's answer. */
export function configIn(data: Config): Config | undefined {
  return [data, data.config].find((each) => isChartData(each?.data));
}

const isObject = (point: unknown): point is Config => typeof point === 'object' && point !== null;
const cellOf = (value: unknown): Cell =>
  isObject(value) || typeof value === 'boolean' ? JSON.stringify(value) : ((value ?? null) as Cell);

/** Each one's name, and no two the same. */
export function namesOf(datasets: Config[]): string[] {
  const labels = datasets.map(
    ({ label }, at) =>
      String(label ?? '').trim() || (datasets.length > 1 ? `Series ${at + 1}` : 'Value'),
  );
  return labels.map((label, at) =>
    labels.indexOf(label) === at && label !== 'Label' ? label : `${label} (${at + 1})`,
  );
}

/** A column for each dataset beside the `Label`, or where points have fields, a row for each. */
export function numbersOfChartData(
  { labels = [], datasets }: Config,
  indexAxis = 'x',
): ShownNumbers {
  const names = namesOf(datasets);
  const lists = (datasets as Config[]).map(({ tree, data = [] }): unknown[] =>
    Array.isArray(tree ?? data)
      ? (tree ?? data)
      : Object.entries(tree ?? data).map(([x, y]) => ({ x, y })),
  );
  // The bridge's value labels wrap each value in a point.
  const unwrapped = (point: unknown): unknown =>
    isObject(point) && 'label' in point && labels.length > 0
      ? (point.value ?? point[indexAxis === 'y' ? 'x' : 'y'])
      : point;
  if (!lists.flat().map(unwrapped).some(isObject)) {
    const length = Math.max(labels.length, ...lists.map((list) => list.length));
    return {
      columns: ['Label', ...names],
      rows: Array.from({ length }, (_, at) => [
        Array.isArray(labels[at]) ? labels[at].join(' ') : (labels[at] ?? at + 1),
        ...lists.map((list) => cellOf(unwrapped(list[at]))),
      ]),
    };
  }
  const points = lists.flatMap((list, index) =>
    list.map(
      (point, at): Config => ({
        Series: names[index],
        ...(isObject(point) && !Array.isArray(point) ? point : { x: labels[at], y: point }),
      }),
    ),
  );
  const columns = [...new Set(points.flatMap(Object.keys))];
  return { columns, rows: points.map((point) => columns.map((name) => cellOf(point[name]))) };
}

export function recordsOfChartData(data: Config): Config[] {
  const { columns, rows } = numbersOfChartData(data);
  return rows.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]])));
}
