import { fibersOf, reactProps } from '../../frameworks.ts';
import { textOf } from '../../text.ts';
import {
  atPath,
  axisFor,
  IN_UTC,
  label,
  NUMBER,
  plotted,
  ranked,
  unreadType,
  value,
} from '../columns.ts';
import type { Column, Reader, Reading } from '../reader.ts';

type Row = Record<string, unknown>;
type Accessor = string | ((row: Row) => unknown);

/** As the page has given them to the chart. */
interface Props {
  data: Row[];
  keys?: string[];
  indexBy?: Accessor;
  id?: Accessor;
  value?: Accessor;
  xScale?: { type?: string; useUTC?: boolean };
}

interface Chart {
  props: Props;
  /** The props of all that is drawn, which know what the legend has switched off. */
  drawn: Row[];
}

export const nivo: Reader<Chart> = {
  library: 'Nivo',

  find(root) {
    const surface = root.matches('svg, canvas') ? root : root.querySelector('svg, canvas');
    const isThemed = reactProps<{ value: Row }>(
      surface,
      ({ value: theme }) => theme?.crosshair && theme.annotations,
    );
    const props = isThemed && reactProps<Props>(surface, ({ data }) => Array.isArray(data));
    if (!surface || !props) return undefined;
    const drawn = [...surface.querySelectorAll('rect, path')].flatMap((mark): Row[] =>
      fibersOf(mark)
        .slice(0, 7)
        .map(({ memoizedProps }): Row => memoizedProps ?? {}),
    );
    return { props, drawn };
  },

  read(chart) {
    const [first] = chart.props.data;
    if (!first) return [];
    if (Array.isArray(first.data)) return readLines(chart);
    if (chart.props.keys || chart.props.indexBy || chart.drawn.some(({ bar }) => bar))
      return readBars(chart);
    return [readSlices(chart)];
  },
};

function read(row: Row, accessor: Accessor): unknown {
  return typeof accessor === 'function' ? accessor(row) : atPath(row, accessor.split('.'));
}

function readBars({ props: { data, keys = ['value'], indexBy = 'id' }, drawn }: Chart): Reading[] {
  const bars = [...new Set(drawn.flatMap(({ bar }) => (bar ? Object(bar) : [])))];
  const name = typeof indexBy === 'string' ? indexBy : '';
  return keys.flatMap((key) => {
    const own = bars.filter((bar) => bar.data.id === key);
    const isOff =
      bars.length > 0 && own.every((bar) => bar.data.hidden) && data.some((row) => row[key]);
    if (isOff) return [];
    return plotted<Row>({
      name: key,
      points: data,
      keys: [label(name, (row) => read(row, indexBy))],
      values: [value((row) => row[key])],
      marks: own.length,
    });
  });
}

function readLines({ props: { data, xScale }, drawn }: Chart): Reading[] {
  // The layer of lines has them parsed, and without those that are switched off.
  const layer = drawn.map(({ series, lines }) => series ?? lines).find(Array.isArray);
  const all: Row[] =
    layer?.map(({ id, data: points }) => ({ id, data: points.map((point: Row) => point.data) })) ??
    data;
  const ids = data.map(({ id }) => id);
  const xs = all.flatMap((series) => (series.data as Row[]).map(({ x }) => x));
  const axis = axisFor(xs);
  const of = ({ x }: Row): unknown => x;
  const key: Column<Row> =
    axis.kind === 'label' || (axis === NUMBER && xScale?.type === 'point')
      ? ranked('', [...new Set(xs)], of)
      : { ...axis, offsetAt: xScale?.useUTC === false ? undefined : IN_UTC, of };
  return all
    .toSorted((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id))
    .map(({ id, data: points }) =>
      plotted<Row>({
        name: textOf(id),
        points: points as Row[],
        keys: [key],
        values: [value(({ y }) => y)],
        marks: (points as Row[]).filter(({ y }) => y !== null).length,
      }),
    );
}

function readSlices({
  props: { data, id = 'id', value: amount = 'value' },
  drawn,
}: Chart): Reading {
  const arcs = drawn.flatMap(({ datum }) => (Object(datum).arc ? Object(datum) : []));
  const nameOf = (row: Row): unknown => read(row, id) ?? row.day;
  if (data.some((row) => nameOf(row) === undefined)) return unreadType('', 'custom');
  const angles = new Map(arcs.map(({ id: own, arc }) => [own, arc.endAngle - arc.startAngle]));
  const startOf = (row: Row): number =>
    arcs.find((slice) => slice.id === nameOf(row))?.arc.startAngle ?? 0;
  return plotted<Row>({
    name: '',
    points: data
      .filter((row) => arcs.length === 0 || angles.has(nameOf(row)))
      .sort((a, b) => startOf(a) - startOf(b)),
    keys: [label('', (row) => row.label ?? nameOf(row))],
    values: [value((row) => read(row, amount))],
    measure: (row) => 100 * Number(angles.get(nameOf(row))),
    marks: angles.size,
  });
}
