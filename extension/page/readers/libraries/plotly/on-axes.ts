import { withoutMarkup } from '../../../text.ts';
import {
  IN_UTC,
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
import { plotlyLook } from '../../looks/plotly.ts';
import type { Axis, Column, Plotted, Reading } from '../../reader.ts';
import {
  type Calculated,
  entryOf,
  isList,
  type Plot,
  type PlotlyAxis,
  type Trace,
} from './types.ts';

const STATISTICS = { min: 'min', q1: 'Q1', med: 'median', q3: 'Q3', max: 'max' };
const NORMALISED = 'gives its shares of each stack, as the chart shows them';

export function axisWithId({ _fullLayout: layout }: Plot, id = ''): PlotlyAxis {
  return layout[`${id[0]}axis${id.slice(1)}`] as PlotlyAxis;
}

/** Plotly has no time zones: it shows a date as written, and counts it as UTC. */
function axisOf({ type, _categories = [] }: PlotlyAxis): Axis {
  if (/category/.test(type)) return { ...LABEL, categories: _categories.map(withoutMarkup) };
  return type === 'date' ? { kind: 'time', offsetAt: IN_UTC } : NUMBER;
}

function keyAlong<Point>(axis: PlotlyAxis, of: Column<Point>['of']): Column<Point> {
  const name = withoutMarkup(axis.title?.text).replace(/^Click to enter .*/, '');
  return { ...axisOf(axis), name, of };
}

function viewOf(axis: PlotlyAxis): (position: unknown) => boolean {
  const [min = 0, max = 0] = axis.range.map((bound) => axis.r2c(bound)).sort((a, b) => a - b);
  return (position) => typeof position === 'number' && position >= min && position <= max;
}

/** A trace on an x and a y axis. */
export function readOnAxes(
  plot: Plot,
  calculated: Calculated[],
  name: string,
  marks: Map<unknown, Element>,
): Reading[] {
  const [first] = calculated as [Calculated];
  const { trace } = first;
  const [xAxis, yAxis] = [axisWithId(plot, trace.xaxis), axisWithId(plot, trace.yaxis)];
  if (/^(heatmap|contour|histogram2d)/.test(trace.type)) return readGrid(first, xAxis, yAxis);
  const isLying = trace.orientation === 'h';
  const [along, across] = isLying ? [yAxis, xAxis] : [xAxis, yAxis];
  const values = valuesOf(trace, axisOf(across));
  if (!values) return [unreadType(name, trace.type)];

  const positionOf = (point: Calculated): unknown =>
    point.p ?? point.pos ?? point[isLying ? 'y' : 'x'];
  const isInView = viewOf(along);
  const all = trace.type === 'scattergl' ? pointsOfWebGl(first) : calculated;
  // Stacking fills one area's gaps with points that the page has not given.
  const points = all.filter((point) => point.i !== null && isInView(positionOf(point)));
  const isScatter = trace.type.startsWith('scatter');
  const nameOf = ({ i }: Calculated): unknown =>
    [trace.hovertext, trace.text]
      .map((texts) => entryOf(texts, i))
      .find((text) => typeof text === 'string');
  const isNormalised = plot._fullLayout.barnorm && /^(bar|histogram)$/.test(trace.type);
  const isDrawnInView = (point: Calculated): boolean => {
    const place = translationOf(marks.get(point))?.[isLying ? 1 : 0] ?? 0;
    return place > 1 && place < along._length - 1;
  };
  return [
    plotted<Calculated>({
      name,
      points,
      keys: [
        keyAlong(along, positionOf),
        optional(label('Name', (point) => (isScatter ? withoutMarkup(nameOf(point)) : null))),
      ],
      values,
      look: () => plotlyLook(plot, trace, along, across),
      measure: measureOf(trace, across, marks),
      marks: calculated.filter(isDrawnInView).length,
      note: (isNormalised ? NORMALISED : undefined) ?? noteOn(trace),
    }),
  ];
}

function noteOn({ type, q1 }: Trace): string | undefined {
  if (type === 'histogram') return NOTES.binned;
  return /^(box|violin)$/.test(type) && !q1 ? NOTES.summarised : undefined;
}

function valuesOf(trace: Trace, axis: Axis): Column<Calculated>[] | undefined {
  const side = trace.orientation === 'h' ? 'x' : 'y';
  const given = (attribute: unknown, part: string): Column<Calculated> =>
    optional(value(({ i }) => entryOf(attribute, i), part));
  switch (trace.type) {
    case 'scatter':
    case 'scattergl':
      return [
        // `s` is a stacked area's own size, where `y` is the top of the stack.
        value((point) => ('s' in point ? point.s : point[side]), '', axis),
        optional(value((point) => point[`${side}s`], 'error from', axis)),
        optional(value((point) => point[`${side}h`], 'error to', axis)),
        given(trace.marker?.size, 'size'),
        given(trace.marker?.color, 'colour'),
      ];
    case 'bar':
      if (trace.base === undefined || trace.base === null) return [value(({ s }) => s, '', axis)];
      return [
        value(({ b }) => b, 'from', axis),
        value(({ b, s }) => Number(b) + Number(s), 'to', axis),
      ];
    case 'funnel':
    case 'histogram':
      return [value(({ s }) => s)];
    case 'waterfall':
      return [value(({ isSum, rawS, s }) => (isSum ? s : rawS))];
    case 'box':
    case 'violin':
      return Object.entries(STATISTICS).map(([field, part]) =>
        value((point) => point[field], part, axis),
      );
    case 'ohlc':
    case 'candlestick':
      return ['open', 'high', 'low', 'close'].map((part) => given(trace[part], part));
    default:
      return undefined;
  }
}

/** WebGL traces keep their points in two arrays. */
function pointsOfWebGl({ trace, t = {} }: Calculated): Calculated[] {
  const xs = isList(t.x) ? t.x : [];
  return indicesOf(xs).map((i) => ({ trace, i, x: xs[i], y: entryOf(t.y, i) }));
}

function translationOf(mark?: Element): number[] | undefined {
  return mark
    ?.getAttribute('transform')
    ?.match(/-?[\d.]+(e[-+]?\d+)?/g)
    ?.map(Number);
}

function measureOf(
  trace: Trace,
  across: PlotlyAxis,
  marks: Map<unknown, Element>,
): Plotted<Calculated>['measure'] {
  const isLying = trace.orientation === 'h';
  if (trace.type === 'scatter' && !trace.stackgroup)
    return (point) => translationOf(marks.get(point))?.[isLying ? 0 : 1];
  if (!/^(bar|histogram)$/.test(trace.type) || across.type !== 'linear' || trace.base)
    return undefined;
  return (point) => {
    const length = marks.get(point)?.querySelector('path')?.getBBox()[isLying ? 'width' : 'height'];
    return length ? Math.sign(Number(point.s)) * length : undefined;
  };
}

/** One column for each row of cells. */
function readGrid(grid: Calculated, xAxis: PlotlyAxis, yAxis: PlotlyAxis): Reading[] {
  const { trace } = grid;
  const rows = (grid.z ?? []) as ArrayLike<unknown>[];
  const middlesOf = (side: 'x' | 'y', axis: PlotlyAxis, count: number): number[] => {
    const [edges, given] = [grid[side] as number[], trace[`_${side}`]];
    if (edges.length === count) return edges;
    const isGiven = isList(given) && given.length === count && !trace.type.startsWith('histogram');
    return indicesOf({ length: count }).map((at) =>
      isGiven && !/category/.test(axis.type)
        ? Number(given[at])
        : Number(((Number(edges[at]) + Number(edges[at + 1])) / 2).toFixed(12)),
    );
  };
  const xs = middlesOf('x', xAxis, rows[0]?.length ?? 0);
  const [isAcross, isDown] = [viewOf(xAxis), viewOf(yAxis)];
  const { kind, categories } = axisOf(yAxis);
  const points = indicesOf(xs).filter((at) => isAcross(xs[at]));
  return middlesOf('y', yAxis, rows.length).flatMap((y, row) => {
    if (!isDown(y)) return [];
    const shown =
      kind === 'time'
        ? new Date(y).toISOString().replace('T00:00:00.000Z', '')
        : (categories?.[y] ?? y);
    return plotted<number>({
      name: String(shown),
      points,
      keys: [keyAlong(xAxis, (at) => xs[at])],
      values: [value((at) => rows[row]?.[at])],
      note: row === 0 && trace.type.startsWith('histogram') ? NOTES.binned : undefined,
    });
  });
}
