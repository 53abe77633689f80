import { withoutMarkup } from '../../../text.ts';
import {
  groupBy,
  indicesOf,
  LABEL,
  label,
  NOTES,
  NUMBER,
  optional,
  plotted,
  unreadType,
  value,
} from '../../columns.ts';
import { highchartsLook } from '../../looks/highcharts.ts';
import type { Axis, Column, Plotted, Reading } from '../../reader.ts';
import type { HighAxis, HighChart, Point, Series } from './types.ts';

const MEASURED = /^(line|spline|area|areaspline|column|bar|scatter|bubble|lollipop)$/;

export function readOnAxes(
  series: Series,
  xAxis: HighAxis,
  chart: HighChart,
  time: Axis,
): Reading | Reading[] {
  const { type, yAxis } = series;
  const name = withoutMarkup(series.name);
  const [along, across] = [axisOf(xAxis, time), axisOf(yAxis, time)];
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
  const named = optional(
    label<Point>('Name', (point) => {
      const own = withoutMarkup(point.name);
      return own === along.categories?.[point.x] ? null : own;
    }),
  );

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
  if (chart.hasParallelCoordinates) {
    const values = chart.yAxis
      .slice(0, points.length)
      .map((axis, place) =>
        value<Point[]>(
          (line) => line[place]?.y,
          withoutMarkup(along.categories?.[place] ?? place + 1),
          axisOf(axis, time),
        ),
      );
    return plotted({
      name: '',
      points: [points],
      keys: [label('', () => name)],
      values,
      isFacet: true,
    });
  }
  const row = value<Point>(({ y }) => y, '', across);
  const isDerived = series.baseSeries || series.getValues;
  return plotted({
    name,
    points,
    keys: { xrange: [row, named], gantt: [textAt('name', 'Name')] }[type] ?? [x, named],
    values: valuesOf(series, along, across),
    look: () => highchartsLook(series, chart),
    measure: isThinned ? undefined : measureOf(series, chart),
    marks: xAxis.isRadial || chart.is3d?.() ? undefined : countMarks(series, xAxis),
    note: isDerived ? (type === 'histogram' ? NOTES.binned : NOTES.derived) : undefined,
  });
}

function axisOf(axis: HighAxis | undefined, time: Axis): Axis {
  if (axis?.dateTime || axis?.options.type === 'datetime') return time;
  if (!axis?.categories) return NUMBER;
  const labels =
    Array.isArray(axis.categories) && axis.categories.length > 0 ? axis.categories : axis.names;
  return { ...LABEL, categories: labels?.map(withoutMarkup) };
}

function textAt(field: string, heading = field): Column<Point> {
  return optional(label(heading, (point) => withoutMarkup(point[field])));
}

function valuesOf(
  { type, pointArrayMap = ['y'] }: Series,
  along: Axis,
  across: Axis,
): Column<Point>[] {
  if (type === 'timeline') return [textAt('label'), textAt('description')];
  if (type === 'flags') return [textAt('title'), textAt('text')];
  if (/^(xrange|gantt)$/.test(type)) {
    return [
      value(({ x }) => x, 'from', along),
      value(({ x2 }) => x2, 'to', along),
      optional(value(({ partialFill }) => Object(partialFill).amount ?? partialFill, 'done')),
    ];
  }
  return pointArrayMap
    .filter((field) => field !== 'x')
    .map((field, place) => ({
      ...(/^(y|low|high)$/.test(field) ? across : NUMBER),
      name: field === 'y' ? '' : field,
      of: (point) => point[field],
      isOptional: place > 0,
    }));
}

function countMarks({ points = [] }: Series, { len }: HighAxis): number {
  const isDrawn = ({ visible, isNull, plotX = 0 }: Point): boolean =>
    visible !== false && !isNull && plotX > 1 && plotX < len - 1;
  return points.filter((point) => point && isDrawn(point)).length;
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
