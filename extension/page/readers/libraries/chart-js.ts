import { textOf } from '../../text.ts';
import {
  anyValue,
  groupBy,
  indicesOf,
  LABEL,
  label,
  linkKeys,
  NOTES,
  NUMBER,
  optional,
  plotted,
  value,
} from '../columns.ts';
import { epochUnitOf, offsetIn } from '../epochs.ts';
import type { Axis, Column, Reader, Reading } from '../reader.ts';

type Fields = Record<string, unknown>;

interface Scale {
  /** Before 2.7, only in its options. */
  type?: string;
  axis?: string;
  min: number;
  max: number;
  /** The zoom of a category axis in version 2. */
  minIndex?: number;
  maxIndex?: number;
  ticks?: unknown[];
  options: {
    type?: string;
    stacked?: unknown;
    title?: { text?: unknown };
    scaleLabel?: { labelString?: string };
    adapters?: { date?: { zone?: string } };
  };
  getLabels?(): unknown[];
  /** The times of a time axis in version 2, by dataset. */
  _timestamps?: { datasets: number[][] };
}

interface Geometry extends Partial<Record<'x' | 'y' | 'base' | 'circumference', number>> {
  skip?: boolean;
}

interface Mark extends Geometry {
  hidden?: boolean;
  /** In version 2. */
  _model?: Geometry;
}

interface Meta {
  type: string;
  data: Mark[];
  iScale?: Scale;
  vScale?: Scale;
  xAxisID?: string;
  yAxisID?: string;
  controller: { getParsed?(index: number): unknown };
}

interface Dataset {
  label?: string;
  data: unknown[];
  /** All its points, where decimation has thinned `data`. */
  _data?: Fields[];
  groups?: string[];
}

interface Chart {
  /** From version 3 on. */
  platform?: unknown;
  chartArea: Record<'left' | 'right' | 'top' | 'bottom', number>;
  data: { labels?: unknown[]; datasets: Dataset[] };
  scales: Record<string, Scale | undefined>;
  isDatasetVisible(index: number): boolean;
  getDataVisibility?(index: number): boolean;
  getDatasetMeta(index: number): Meta;
}

interface Point {
  index: number;
  position: number;
  value: unknown;
  raw: Fields;
  /** With what the library has parsed from it. */
  fields: Fields;
  mark?: Geometry;
}

/** Fields that carry a value beside the point's own: of bubbles, and of the common plugins. */
const FURTHER_FIELDS = [
  'r',
  'o',
  'h',
  'l',
  'c',
  'min',
  'q1',
  'median',
  'q3',
  'max',
  'yMin',
  'yMax',
];

export const chartJs: Reader<Chart> = {
  library: 'Chart.js',
  read: (chart) =>
    [...chart.data.datasets.keys()]
      .filter((index) => chart.isDatasetVisible(index))
      .flatMap((index) => readDataset(chart, index)),
};

function readDataset(chart: Chart, datasetIndex: number): Reading | Reading[] {
  const dataset = chart.data.datasets[datasetIndex] as Dataset;
  const name = textOf(dataset.label);
  const meta = chart.getDatasetMeta(datasetIndex);
  const rows = Array.from(dataset.data ?? [], (row): Fields => Object(row));
  if (meta.type === 'sankey') {
    const keys = linkKeys<Fields>(
      ({ from }) => from,
      ({ to }) => to,
    );
    return plotted({ name, points: rows, keys, values: [value(({ flow }) => flow)] });
  }
  if (meta.type === 'treemap') {
    const keys = (dataset.groups ?? []).map((group, level) =>
      label<Fields>(group, ({ l, _data }) => (Number(l) >= level ? Object(_data)[group] : null)),
    );
    return plotted({ name, points: rows, keys, values: [value(({ v }) => v)] });
  }
  if (meta.type === 'choropleth') {
    const keys = [label<Fields>('', ({ feature }) => Object(feature).properties?.name)];
    return plotted<Fields>({ name, points: rows, keys, values: [value((row) => row.value)] });
  }
  return readOnScales(chart, datasetIndex, name);
}

function readOnScales(chart: Chart, datasetIndex: number, name: string): Reading | Reading[] {
  const meta = chart.getDatasetMeta(datasetIndex);
  const [along, across] = scalesOf(chart, meta);
  const labels = along?.getLabels?.() ?? chart.data.labels ?? [];
  const inView = ({ position }: Point): boolean =>
    !along ||
    !(position < (along.minIndex ?? along.min) || position > (along.maxIndex ?? along.max));
  const points = pointsOf(chart, datasetIndex, labels).filter(inView);
  const unit = epochUnitOf(
    points.map(({ position }) => position),
    (along?.ticks ?? []).map((tick) => Object(tick).label ?? tick),
  );
  const axis = axisOf(along, labels);
  const x: Column<Point> = {
    ...(unit && axis === NUMBER ? { kind: 'time' } : axis),
    name: along?.options.title?.text ?? along?.options.scaleLabel?.labelString,
    of: ({ position }) => position * (axis === NUMBER ? (unit ?? 1) : 1),
  };
  const y = across ? axisOf(across, across.getLabels?.() ?? []) : NUMBER;
  if (meta.type === 'matrix') {
    return groupBy(points, (point) => point.value).map(([row, cells]) =>
      plotted({
        name: textOf(y.categories?.[Number(row)] ?? cells[0]?.raw.y),
        points: cells,
        keys: [x],
        values: [value(({ raw }) => raw.v)],
      }),
    );
  }

  const isBar = /bar$/i.test(meta.type);
  const isNamedByLabels = axis === NUMBER && /scatter|bubble/.test(meta.type);
  const nameOf = ({ raw, index }: Point): unknown =>
    [raw.label, raw.name, isNamedByLabels && labels[index]].find(
      (each) => typeof each === 'string' && axis.kind !== 'label',
    );
  const endOf =
    (side: 0 | 1) =>
    (point: Point): unknown =>
      Object(point.fields._custom)[side ? 'end' : 'start'] ?? point.raw[side];
  const floats = isBar && points.some(({ raw, fields }) => fields._custom ?? Array.isArray(raw));
  const parts = FURTHER_FIELDS.filter(() => along && !isBar && meta.type !== 'line').map((key) =>
    anyValue(key, points, ({ fields }) => (typeof fields[key] === 'number' ? fields[key] : null)),
  );
  const isSummary = /boxplot|violin/.test(meta.type);
  const own = value<Point>((point) => (isSummary ? null : point.value), '', y);
  const hasParts = parts.some((part) => points.some((point) => part.of(point, 0) !== null));
  return plotted({
    name,
    points,
    keys: [x, optional(label('Name', nameOf))],
    values: floats
      ? [value(endOf(0), 'from', y), value(endOf(1), 'to', y)]
      : [hasParts ? optional(own) : own, ...parts],
    measure: floats ? undefined : measureOf(meta, across),
    marks: countMarks(chart, meta, along),
    note: isSummary ? NOTES.summarised : undefined,
  });
}

/** Neither for the round types, whose points are named by the labels alone. */
function scalesOf(chart: Chart, meta: Meta): [along?: Scale, across?: Scale] {
  const ids = [meta.xAxisID, meta.yAxisID];
  const [along, across] = chart.platform
    ? [meta.iScale, meta.vScale]
    : (isLying(meta) ? ids.reverse() : ids).map((id) => chart.scales[id ?? '']);
  return !along || along.type === 'radialLinear' ? [] : [along, across];
}

function isLying({ type, iScale }: Meta): boolean {
  return type === 'horizontalBar' || iScale?.axis === 'y';
}

function typeOf(scale?: Scale): string {
  return scale?.type ?? scale?.options.type ?? 'category';
}

function axisOf(scale: Scale | undefined, categories: unknown[]): Axis {
  if (typeOf(scale) === 'category') return { ...LABEL, categories };
  if (!/time/.test(typeOf(scale))) return NUMBER;
  const zone = scale?.options.adapters?.date?.zone;
  return { kind: 'time', offsetAt: typeof zone === 'string' ? offsetIn(zone) : undefined };
}

function pointsOf(chart: Chart, datasetIndex: number, labels: unknown[]): Point[] {
  const { data, _data: source } = chart.data.datasets[datasetIndex] as Dataset;
  if (source && source !== data) {
    return source.map((raw, index) => ({
      index,
      position: Number(raw.x),
      value: raw.y,
      raw,
      fields: raw,
    }));
  }
  const meta = chart.getDatasetMeta(datasetIndex);
  const [along, across] = scalesOf(chart, meta);
  const isShown = (index: number): boolean =>
    !meta.data[index]?.hidden && chart.getDataVisibility?.(index) !== false;
  return indicesOf(meta.data)
    .filter(isShown)
    .map((index) => {
      const [given, mark] = [data[index], meta.data[index]];
      const raw: Fields = Object(given);
      const parsed = meta.controller.getParsed?.(index);
      const fields: Fields = { ...raw, ...Object(parsed) };
      const point = { index, raw, fields, mark: mark?._model ?? mark };
      if (!along) return { ...point, position: index, value: fields.r ?? parsed ?? given };
      if (chart.platform) {
        const position = Number(fields[along.axis ?? 'x'] ?? Number.NaN);
        return { ...point, position, value: fields[across?.axis ?? 'y'] };
      }
      // Version 2 keeps no parsed points.
      const [x, y = given] = isLying(meta) ? [raw.y, raw.x] : [raw.x, raw.y];
      const time =
        along._timestamps?.datasets[datasetIndex]?.[index] ?? x ?? raw.t ?? labels[index];
      const position = {
        time: Number(typeof time === 'string' ? new Date(time) : time),
        number: Number(x),
        label: labels.includes(x) ? labels.indexOf(x) : index,
      }[axisOf(along, labels).kind];
      return { ...point, position, value: y };
    });
}

function measureOf(meta: Meta, across?: Scale): (point: Point) => number | undefined {
  const side = isLying(meta) ? 'x' : 'y';
  return ({ mark, value: own }) => {
    // An angle is measured along a circle of 100 pixels.
    if (/pie|doughnut/.test(meta.type))
      return Math.sign(Number(own)) * 100 * Number(mark?.circumference);
    if (!across || mark?.skip || !/^(bar|horizontalBar|line|scatter|bubble)$/.test(meta.type))
      return undefined;
    const isCut = typeOf(across) !== 'linear' || across.min > 0 || across.max < 0;
    if (!across.options.stacked && !meta.iScale?.options.stacked) return mark?.[side];
    return isCut ? undefined : Number(mark?.[side]) - Number(mark?.base);
  };
}

function countMarks({ chartArea: area }: Chart, meta: Meta, along?: Scale): number | undefined {
  if (!along) return undefined;
  const [side, start, end] = isLying(meta)
    ? (['y', area.top, area.bottom] as const)
    : (['x', area.left, area.right] as const);
  return meta.data.filter((element) => {
    const { skip, [side]: place = Number.NaN, x, y, base } = element._model ?? element;
    const hasLength = (isLying(meta) ? x : y) !== base && Number.isFinite(Number(x) + Number(y));
    return !element.hidden && !skip && hasLength && place > start + 1 && place < end - 1;
  }).length;
}
