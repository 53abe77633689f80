import { withoutMarkup } from '../../text.ts';
import {
  groupBy,
  indicesOf,
  LABEL,
  label,
  linkKeys,
  NOTES,
  NUMBER,
  optional,
  plotted,
  treeKeys,
  unlessScenery,
  unreadType,
  value,
} from '../columns.ts';
import { cachedByDay } from '../epochs.ts';
import type { Axis, Column, Plotted, Reader, Reading } from '../reader.ts';

interface Point extends Record<string, unknown> {
  x: number;
  y: number;
  name?: string;
  visible?: boolean;
  isNull?: boolean;
  plotX?: number;
  plotY?: number;
  shapeArgs?: Partial<Record<'height' | 'start' | 'end', number>>;
  node?: { val?: number; parent?: string; visible?: boolean };
  fromNode?: { name?: string };
  toNode?: { name?: string };
}

interface HighAxis {
  min: number;
  max: number;
  len: number;
  /** As values, where `min` and `max` may be exponents. */
  getExtremes(): { min: number; max: number };
  isRadial?: boolean;
  categories?: unknown[] | true;
  names?: unknown[];
  dateTime?: unknown;
  options: { type?: string; breaks?: unknown[]; title?: { text?: string } };
}

interface Series {
  name: string;
  type: string;
  visible: boolean;
  points?: Point[];
  pointArrayMap?: string[];
  xAxis?: HighAxis;
  yAxis?: HighAxis;
  /** The second is its name before version 10. */
  boosted?: boolean;
  isSeriesBoosting?: boolean;
  hasGroupedData?: boolean;
  baseSeries?: unknown;
  getValues?: unknown;
  /** Its source points: from version 12 on by column, and before that in two arrays. */
  getColumn?(name: string): ArrayLike<number>;
  xData?: ArrayLike<number>;
  yData?: ArrayLike<number | number[]>;
  options: { isInternal?: boolean; stacking?: string; jitter?: { y?: number }; data?: unknown[] };
}

interface HighChart {
  series: Series[];
  yAxis: HighAxis[];
  polar?: boolean;
  hasParallelCoordinates?: boolean;
  is3d?(): boolean;
  time: { getTimezoneOffset(epochMs: number): number };
}

/** Types with no axis to go by, and the fields that hold their values. */
const UNPLOTTED: Record<string, string[]> = {
  wordcloud: ['weight'],
  packedbubble: ['value'],
  venn: ['value'],
  map: ['value'],
  mapbubble: ['z'],
  mappoint: ['lat', 'lon'],
  geoheatmap: ['lat', 'lon', 'value'],
};
const TREES = /^(treemap|sunburst|treegraph)$/;
const SCENERY = /^(mapline|tiledwebmap)$/;
const MEASURED = /^(line|spline|area|areaspline|column|bar|scatter|bubble|lollipop)$/;

export const highcharts: Reader<HighChart> = {
  library: 'Highcharts',
  read(chart) {
    const offsetAt = cachedByDay((epochMs) => -chart.time.getTimezoneOffset(epochMs) / 60_000);
    const readings = chart.series
      .filter(({ visible, options, type }) => visible && !options.isInternal && !SCENERY.test(type))
      .flatMap((series) => readSeries(series, chart, { kind: 'time', offsetAt }));
    return unlessScenery(
      readings,
      chart.series.some(({ type }) => type.includes('map') && !/heat|tree|tile(?!d)/.test(type)),
    );
  },
};

function readSeries(series: Series, chart: HighChart, time: Axis): Reading | Reading[] {
  const { type, xAxis, pointArrayMap = ['y'] } = series;
  const name = withoutMarkup(series.name);
  const points = (series.points ?? []).filter((point) => point && point.visible !== false);
  const nameOf = (point: Point): string => withoutMarkup(point.name ?? point.sets ?? point.id);
  if (TREES.test(type)) {
    const byId = new Map((series.points ?? []).map((point) => [point.id, point]));
    return plotted({
      name,
      points: points.filter(({ isLink }) => !isLink),
      keys: treeKeys(nameOf, ({ parent }) => (parent ? byId.get(parent) : undefined)),
      values: [
        optional(
          value(({ node, value: own }) => (type === 'treegraph' ? null : (own ?? node?.val))),
        ),
        optional(value(({ colorValue }) => colorValue, 'colour')),
      ],
    });
  }
  if (pointArrayMap.includes('from')) {
    return plotted({
      name,
      points,
      keys: linkKeys(
        ({ fromNode, from }) => withoutMarkup(fromNode?.name ?? from),
        ({ toNode, to }) => withoutMarkup(toNode?.name ?? to),
      ),
      values: /organization|network/.test(type) ? [] : [value(({ weight }) => weight)],
    });
  }
  if (xAxis && !UNPLOTTED[type]) return readOnAxes(series, xAxis, chart, time);

  const fields = UNPLOTTED[type] ?? pointArrayMap;
  const angleOf = ({ shapeArgs }: Point): number =>
    100 * (Number(shapeArgs?.end) - Number(shapeArgs?.start));
  return plotted<Point>({
    name,
    points: points.filter(({ isNull }) => !(isNull && type === 'map')),
    keys: [label('', nameOf)],
    values: fields.map((field) =>
      value((point) => point[field], field === 'y' || fields.length === 1 ? '' : field),
    ),
    measure: type === 'pie' ? angleOf : undefined,
  });
}

function readOnAxes(
  series: Series,
  xAxis: HighAxis,
  chart: HighChart,
  time: Axis,
): Reading | Reading[] {
  const { type, yAxis, pointArrayMap = ['y'] } = series;
  const name = withoutMarkup(series.name);
  const axisOf = (axis?: HighAxis): Axis => {
    if (axis?.dateTime || axis?.options.type === 'datetime') return time;
    const labels = [axis?.categories, axis?.names].find(
      (list) => Array.isArray(list) && list.length > 0,
    );
    return axis?.categories
      ? { ...LABEL, categories: ((labels ?? []) as unknown[]).map(withoutMarkup) }
      : NUMBER;
  };
  const [along, across] = [axisOf(xAxis), axisOf(yAxis)];
  const isThinned = series.boosted || series.isSeriesBoosting || series.hasGroupedData;
  const all = isThinned ? sourcePointsOf(series) : (series.points ?? []);
  if (isThinned && all.length === 0) return unreadType(name, `${type}, boosted`);
  const { min, max } = xAxis.getExtremes();
  const points = all.filter(
    (point) =>
      point && point.visible !== false && !(Number(point.x2 ?? point.x) < min || point.x > max),
  );
  const x: Column<Point> = {
    ...along,
    name: withoutMarkup(xAxis.options.title?.text),
    of: (point) => point.x,
  };
  const textAt = (field: string, heading: string): Column<Point> =>
    optional(label(heading, (point) => withoutMarkup(point[field])));
  const named = optional(
    label<Point>('Name', (point) => {
      const own = withoutMarkup(point.name);
      return own === along.categories?.[point.x] ? null : own;
    }),
  );
  const reading = (rest: Pick<Plotted<Point>, 'values'> & Partial<Plotted<Point>>): Reading =>
    plotted({ name, points, keys: [x, named], ...rest });

  if (type === 'heatmap' && points.every((point) => !point.name)) {
    const rowOf = (y: number): unknown =>
      across.kind === 'time' ? new Date(y) : (across.categories?.[y] ?? y);
    return groupBy(points, ({ y }) => y).map(([y, cells]) =>
      plotted<Point>({
        name: withoutMarkup(rowOf(y)),
        points: cells,
        keys: [x],
        values: [value((cell) => cell.value)],
      }),
    );
  }
  if (type === 'timeline')
    return reading({ values: [textAt('label', 'label'), textAt('description', 'description')] });
  if (type === 'flags')
    return reading({ values: [textAt('title', 'title'), textAt('text', 'text')] });
  if (/^(xrange|gantt)$/.test(type)) {
    const row = value<Point>(({ y }) => y, '', across);
    return reading({
      keys: [type === 'gantt' ? textAt('name', 'Name') : row, ...(type === 'gantt' ? [] : [named])],
      values: [
        value((point) => point.x, 'from', along),
        value(({ x2 }) => x2, 'to', along),
        optional(value(({ partialFill }) => Object(partialFill).amount ?? partialFill, 'done')),
      ],
    });
  }
  if (chart.hasParallelCoordinates) {
    const axes = chart.yAxis.slice(0, points.length);
    return plotted<Point[]>({
      name: '',
      points: [points],
      keys: [label('', () => name)],
      values: axes.map((axis, place) =>
        value(
          (line) => line[place]?.y,
          withoutMarkup(along.categories?.[place] ?? place + 1),
          axisOf(axis),
        ),
      ),
      isFacet: true,
    });
  }

  const isOnY = (field: string): boolean => /^(y|low|high)$/.test(field);
  const isDerived = series.baseSeries || series.getValues;
  return reading({
    values: pointArrayMap
      .filter((field) => field !== 'x')
      .map((field) => {
        const column = value<Point>(
          (point) => point[field],
          field === 'y' ? '' : field,
          isOnY(field) ? across : NUMBER,
        );
        return field === pointArrayMap[0] ? column : optional(column);
      }),
    measure: isThinned ? undefined : measureOf(series, chart),
    marks:
      xAxis.isRadial || chart.is3d?.()
        ? undefined
        : series.points?.filter(
            (point) =>
              point?.visible !== false &&
              !point?.isNull &&
              Number(point?.plotX) > 1 &&
              Number(point?.plotX) < xAxis.len - 1,
          ).length,
    note: isDerived ? (type === 'histogram' ? NOTES.binned : NOTES.derived) : undefined,
  });
}

/** Stock groups its points and boost makes none, so they are taken from what the page has given. */
function sourcePointsOf(series: Series): Point[] {
  const {
    pointArrayMap: fields = ['y'],
    options: { data = [] },
  } = series;
  const xs = series.getColumn?.('x') ?? series.xData ?? [];
  if (xs.length === 0) {
    return data.flatMap((item) =>
      Array.isArray(item) && item.length === fields.length + 1
        ? ({
            x: item[0],
            ...Object.fromEntries(fields.map((field, at) => [field, item[at + 1]])),
          } as Point)
        : [],
    );
  }
  const columns = fields.map((field) => series.getColumn?.(field));
  return indicesOf(xs).map((index) => {
    const given = [series.yData?.[index]].flat();
    const values = fields.map((field, at) => [field, columns[at] ? columns[at][index] : given[at]]);
    return { x: xs[index], name: Object(data[index]).name, ...Object.fromEntries(values) };
  });
}

function measureOf({ type, options, yAxis }: Series, chart: HighChart): Plotted<Point>['measure'] {
  if (!MEASURED.test(type) || chart.polar || chart.is3d?.() || options.jitter?.y || !yAxis)
    return undefined;
  if (!options.stacking) return ({ plotY }) => plotY;
  const isPlain =
    yAxis.min <= 0 &&
    yAxis.max >= 0 &&
    yAxis.options.type !== 'logarithmic' &&
    !yAxis.options.breaks;
  if (options.stacking !== 'normal' || !isPlain) return undefined;
  return ({ y, shapeArgs }) => Math.sign(y) * Number(shapeArgs?.height);
}
