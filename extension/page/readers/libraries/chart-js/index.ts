import { textOf } from '../../../text.ts';
import {
  anyValue,
  groupBy,
  label,
  linkKeys,
  NOTES,
  NUMBER,
  optional,
  plotted,
  value,
} from '../../columns.ts';
import { epochUnitOf } from '../../epochs.ts';
import { chartJsLook } from '../../looks/chart-js.ts';
import type { Column, Reader, Reading } from '../../reader.ts';
import { countMarks, measureOf } from './marks.ts';
import { axisOf, pointsOf, scalesOf } from './points.ts';
import type { Chart, Dataset, Fields, Point } from './types.ts';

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
    (position >= (along.minIndex ?? along.min) && position <= (along.maxIndex ?? along.max));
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
    look: () => chartJsLook(chart, datasetIndex),
    marks: countMarks(chart, meta, along),
    note: isSummary ? NOTES.summarised : undefined,
  });
}
