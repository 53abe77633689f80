import { reactProps } from '../../frameworks.ts';
import { textOf } from '../../text.ts';
import {
  axisFor,
  IN_UTC,
  indicesOf,
  LABEL,
  label,
  optional,
  plotted,
  unreadType,
  value,
} from '../columns.ts';
import type { Column, Reader, Reading } from '../reader.ts';

type Row = Record<string, unknown>;

interface AxisProps {
  id?: string;
  label?: string;
  scaleType?: string;
  data?: unknown[];
  dataKey?: string;
  min?: number | Date;
  max?: number | Date;
  valueFormatter?(value: unknown, context: { location: 'tooltip' }): string;
}

interface SeriesProps {
  id?: string;
  type?: string;
  layout?: string;
  label?: string | ((place: string) => string);
  data?: unknown[];
  dataKey?: string;
  datasetKeys?: Record<string, string>;
  xAxisId?: string;
  yAxisId?: string;
}

interface Props {
  series: SeriesProps[];
  dataset?: Row[];
  xAxis?: AxisProps[];
  yAxis?: AxisProps[];
  /** A radar's spokes. */
  rotationAxis?: AxisProps[];
}

/** What the legend has switched off: a series, or one of its slices. */
interface Hidden {
  seriesId?: string;
  dataIndex?: number;
}

interface Context {
  value: { store?: { state?: { visibilityManager?: { visibilityMap: Map<string, Hidden> } } } };
}

export const muiCharts: Reader<{ props: Props; hidden: Hidden[] }> = {
  library: 'MUI X Charts',

  find(root) {
    const svg = root.matches('svg') ? root : root.querySelector('svg');
    if (!svg?.matches('[class*=MuiCharts], :has([class*=Mui][class*=Chart])')) return undefined;
    // The library's own container gets them last, with each series' type filled in.
    const props = reactProps<Props>(
      svg,
      ({ series }) => Array.isArray(series) && series.every(({ type }) => type),
    );
    const state = reactProps<Context>(svg, (context) => context.value?.store?.state)?.value.store
      ?.state;
    return (
      props && { props, hidden: [...(state?.visibilityManager?.visibilityMap.values() ?? [])] }
    );
  },

  read: ({ props, hidden }) =>
    props.series.flatMap((series, index) => {
      const own = hidden.filter(
        ({ seriesId }) => seriesId === (series.id ?? `auto-generated-id-${index}`),
      );
      if (own.some(({ dataIndex }) => dataIndex === undefined)) return [];
      const isShown = (_: unknown, at: number): boolean =>
        !own.some(({ dataIndex }) => dataIndex === at);
      return readSeries(
        series.type === 'pie' ? { ...series, data: series.data?.filter(isShown) } : series,
        props,
      );
    }),
};

function nameOf({ label: given }: Pick<SeriesProps, 'label'>): string {
  return textOf(typeof given === 'function' ? given('legend') : given);
}

function readSeries(
  series: SeriesProps,
  { dataset = [], xAxis, yAxis, rotationAxis }: Props,
): Reading {
  const { type = '', layout, data, dataKey = '', datasetKeys } = series;
  const name = nameOf(series);
  if (type === 'pie') {
    const slices = (data ?? []) as Row[];
    return plotted<Row>({
      name,
      points: slices,
      keys: [label('', (slice) => nameOf(slice) || slice.id)],
      values: [value((slice) => slice.value)],
    });
  }
  if (type === 'scatter') {
    const part =
      (field: string) =>
      (point: Row): unknown =>
        point[data ? field : (datasetKeys?.[field] ?? '')];
    const points = (data ?? dataset) as Row[];
    const keys = [{ ...axisFor(points.map(part('x'))), name: xAxis?.[0]?.label, of: part('x') }];
    return plotted({
      name,
      points,
      keys,
      values: [value(part('y')), optional(value(part('z'), 'z'))],
    });
  }
  if (!/^(bar|line|radar)$/.test(type)) return unreadType(name, type);

  const [axes = [], id] =
    layout === 'horizontal' ? [yAxis, series.yAxisId] : [rotationAxis ?? xAxis, series.xAxisId];
  const axis = axes.find((each) => each.id === id) ?? axes[0] ?? {};
  const amounts = data ?? dataset.map((row) => row[dataKey]);
  const places =
    axis.data ??
    (axis.dataKey ? dataset.map((row) => row[axis.dataKey ?? '']) : indicesOf(amounts));
  const labelOf = (place: unknown): unknown =>
    axis.valueFormatter?.(place, { location: 'tooltip' }) ?? place;
  const isTime = /time|utc/.test(axis.scaleType ?? '') || axisFor(places).kind === 'time';
  const key: Column<number> =
    isTime || (axisFor(places).kind === 'number' && !/band|point/.test(axis.scaleType ?? ''))
      ? {
          kind: isTime ? 'time' : 'number',
          offsetAt: axis.scaleType === 'utc' ? IN_UTC : undefined,
          of: (at) => places[at],
        }
      : { ...LABEL, categories: places.map(labelOf), of: (at) => at };
  const isInView = (at: number): boolean =>
    !(Number(places[at]) < Number(axis.min) || Number(places[at]) > Number(axis.max));
  return plotted<number>({
    name: name || dataKey,
    points: indicesOf(places).filter(isInView),
    keys: [{ ...key, name: axis.label ?? axis.dataKey }],
    values: [value((at) => amounts[at])],
  });
}
