import type { ChartData } from '../../../../shared/table/table.ts';
import { type Axis, collect, partOf, type Reading, textOf } from '../../series.ts';
import type { Chart, DatasetMeta, Scale } from './types.ts';

type Fields = Record<string, unknown>;

/** Fields of a point that carry a value beside its position: bubbles, candles and matrices. */
const FURTHER_FIELDS = ['r', 'v', 'o', 'h', 'l', 'c'];

export function readData(chart: Chart): ChartData | undefined {
  const shown = [...chart.data.datasets.keys()].filter((index) => chart.isDatasetVisible(index));
  const scale = indexScale(chart, chart.getDatasetMeta(shown[0] ?? 0));
  const name = scale?.options.title?.text ?? scale?.options.scaleLabel?.labelString;
  return collect(
    { name, kind: kindOf(scale) },
    shown.map((index) => readDataset(chart, index)),
  );
}

/** Undefined for the round types, whose points are named by the labels alone. */
function indexScale(chart: Chart, meta: DatasetMeta): Scale | undefined {
  const id = meta.type === 'horizontalBar' ? meta.yAxisID : meta.xAxisID;
  const scale = chart.platform ? meta.iScale : chart.scales[id ?? ''];
  return scale?.type === 'radialLinear' ? undefined : scale;
}

function kindOf(scale: Scale | undefined): Axis['kind'] {
  const type = scale?.type ?? scale?.options.type ?? 'category';
  if (type === 'category') return 'label';
  return /time/.test(type) ? 'time' : 'number';
}

function readDataset(chart: Chart, datasetIndex: number): Reading[] {
  const { label, data = [] } = chart.data.datasets[datasetIndex] ?? {};
  const series = textOf(label);
  const meta = chart.getDatasetMeta(datasetIndex);
  const scale = indexScale(chart, meta);
  const labels = scale?.getLabels?.() ?? chart.data.labels ?? [];

  return meta.data.flatMap((element, index): Reading[] => {
    if (element.hidden || chart.getDataVisibility?.(index) === false) return [];
    const raw = data[index];
    const [position, y] = chart.platform
      ? parsedPoint(meta, index, scale)
      : rawPoint(raw, index, scale, datasetIndex, labels);
    if (
      scale &&
      (position < (scale.minIndex ?? scale.min) || position > (scale.maxIndex ?? scale.max))
    )
      return [];
    const x = kindOf(scale) === 'label' ? (labels[position] ?? position) : position;
    if (Array.isArray(raw) && meta.type.toLowerCase().endsWith('bar')) {
      return ['from', 'to'].map((end, side) => ({ series: partOf(series, end), x, y: raw[side] }));
    }
    const fields: Fields = Object(raw);
    const further = FURTHER_FIELDS.filter(
      (key) => key in fields && !['line', 'bar'].includes(meta.type),
    );
    const parts = further.map((key) => ({ series: partOf(series, key), x, y: fields[key] }));
    return y === undefined && parts.length > 0 ? parts : [{ series, x, y }, ...parts];
  });
}

function parsedPoint(
  meta: DatasetMeta,
  index: number,
  scale: Scale | undefined,
): [number, unknown] {
  const parsed = meta.controller.getParsed?.(index);
  const fields: Fields = Object(parsed);
  if (!scale) return [index, fields.r ?? parsed];
  return [Number(fields[scale.axis ?? 'x'] ?? Number.NaN), fields[meta.vScale?.axis ?? 'y']];
}

/** Version 2 keeps no parsed points. */
function rawPoint(
  raw: unknown,
  index: number,
  scale: Scale | undefined,
  datasetIndex: number,
  labels: unknown[],
): [number, unknown] {
  const { x, y = raw }: Fields = Object(raw);
  const position = {
    time: scale?._timestamps?.datasets[datasetIndex]?.[index],
    number: Number(x),
    label: labels.includes(x) ? labels.indexOf(x) : index,
  }[kindOf(scale)];
  return [position ?? Number.NaN, y];
}
