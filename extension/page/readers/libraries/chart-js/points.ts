import { indicesOf, LABEL, NUMBER } from '../../columns.ts';
import { offsetIn } from '../../epochs.ts';
import type { Axis } from '../../reader.ts';
import type { Chart, Dataset, Fields, Meta, Point, Scale } from './types.ts';

/** Neither for the round types, whose points are named by the labels alone. */
export function scalesOf(chart: Chart, meta: Meta): [along?: Scale, across?: Scale] {
  const ids = [meta.xAxisID, meta.yAxisID];
  const [along, across] = chart.platform
    ? [meta.iScale, meta.vScale]
    : (isLying(meta) ? ids.reverse() : ids).map((id) => chart.scales[id ?? '']);
  return !along || along.type === 'radialLinear' ? [] : [along, across];
}

export function isLying({ type, iScale }: Meta): boolean {
  return type === 'horizontalBar' || iScale?.axis === 'y';
}

export function typeOf(scale?: Scale): string {
  return scale?.type ?? scale?.options.type ?? 'category';
}

export function axisOf(scale: Scale | undefined, categories: unknown[]): Axis {
  if (typeOf(scale) === 'category') return { ...LABEL, categories };
  if (!/time/.test(typeOf(scale))) return NUMBER;
  const zone = scale?.options.adapters?.date?.zone;
  return { kind: 'time', offsetAt: typeof zone === 'string' ? offsetIn(zone) : undefined };
}

export function pointsOf(chart: Chart, datasetIndex: number, labels: unknown[]): Point[] {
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
