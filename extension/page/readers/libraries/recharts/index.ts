import { fibersOf, outermostReactProps } from '../../../frameworks.ts';
import { textOf } from '../../../text.ts';
import {
  anyValue,
  LABEL,
  label,
  linkKeys,
  NUMBER,
  optional,
  plotted,
  treeKeys,
  unreadType,
  value,
} from '../../columns.ts';
import { epochUnitOf } from '../../epochs.ts';
import { rechartsLook } from '../../looks/recharts.ts';
import type { Column, Reader, Reading } from '../../reader.ts';
import {
  type AxisProps,
  itemsOf,
  type Row,
  read,
  type SeriesProps,
  type State,
  stateOf,
} from './state.ts';

const KINDS = [
  'line',
  'area',
  'bar',
  'scatter',
  'radar',
  'pie',
  'trapezoids',
  'radial-bar-sectors',
];
const SERIES = KINDS.map((kind) => `.recharts-${kind}`).join();

export const recharts: Reader<Element> = {
  library: 'Recharts',
  read(root) {
    const state = stateOf(root);
    const layers = [...root.querySelectorAll(SERIES)].filter(
      (layer) => !layer.querySelector(SERIES),
    );
    if (layers.length > 0 && state) return layers.map((layer) => readLayer(layer, state, root));
    const whole = outermostReactProps<SeriesProps & { data: Row }>(
      root.querySelector('svg') ?? root,
      (props) => props.data,
    );
    if (whole?.data.links) return [readSankey(whole.data)];
    if (root.querySelector('[class*=treemap], .recharts-sunburst') && whole)
      return [readTree(whole)];
    return state?.rows.length === 0 ? [] : [unreadType('', 'custom')];
  },
};

function readLayer(layer: Element, state: State, root: Element): Reading {
  const is = (kind: string): boolean => layer.matches(`.recharts-${kind}`);
  const isOwn = (props: Partial<SeriesProps>): unknown =>
    props.dataKey ?? (is('scatter') && 'xAxisId' in props);
  const given = fibersOf(layer)
    .map(({ memoizedProps }) => memoizedProps ?? {})
    .filter(isOwn) as SeriesProps[];
  const props: SeriesProps = Object.assign({}, ...given);
  const { dataKey, name, nameKey, stackId, xAxisId = 0, yAxisId = 0, zAxisId = 0 } = props;
  const items = itemsOf(layer);
  // The rows are the page's own, since a mark of no size is not drawn.
  const own = given.findLast(({ data }) => data && !data[0]?.payload)?.data;
  const [x, y] = [state.x?.[xAxisId], state.y?.[yAxisId]];
  const [along, across] = is('radar') ? [state.angle?.[0]] : state.isLying ? [y, x] : [x, y];
  const drawn = items.flatMap(({ payload }): Row[] => (payload ? [payload] : []));
  const points = (own ?? (state.rows.length > 0 ? state.rows : drawn)).filter((row) =>
    isInView(row, along),
  );
  const heading = textOf(name ?? (typeof dataKey === 'function' ? '' : dataKey));
  const valueAt = (row: Row): unknown => read(row, dataKey);
  const marks = drawn.filter((row) => isInView(row, along)).length;
  const look = () => rechartsLook(layer, props, state, points.length);

  if (is('pie') || is('trapezoids') || is('radial-bar-sectors')) {
    const key =
      [nameKey, state.radius?.[0]?.dataKey, 'name'].find(
        (each) => each && points.some((row) => read(row, each) !== undefined),
      ) ?? namingField(points);
    const keys = [label<Row>('', (row, index) => (key ? read(row, key) : index))];
    return plotted({ name: heading, points, keys, values: [value(valueAt)], marks, look });
  }
  const ticks = root.querySelectorAll(`[class*=recharts-${state.isLying ? 'y' : 'x'}Axis] text`);
  const key = keyOf(
    along,
    points,
    [...ticks].map(({ textContent }) => textContent),
  );
  if (is('scatter')) {
    const size = state.z?.[zAxisId];
    return plotted<Row>({
      name: heading || textOf(across?.name ?? across?.dataKey),
      points,
      keys: [key, optional(label('Name', (row) => (along?.dataKey === 'name' ? null : row.name)))],
      values: [
        {
          ...anyValue('', points, (row) => read(row, dataKey ?? across?.dataKey)),
          isOptional: false,
        },
        optional(value((row) => read(row, size?.dataKey), textOf(size?.name ?? size?.dataKey))),
      ],
      marks,
      look,
    });
  }
  const isRange = points.some((row) => Array.isArray(valueAt(row)));
  const itemOf = new Map(items.map((item) => [item.payload, item]));
  const place = state.isLying ? 'x' : 'y';
  return plotted<Row>({
    name: heading,
    points,
    keys: [key],
    values: isRange
      ? ['from', 'to'].map((end, side) => value((row) => Object(valueAt(row))[side], end))
      : [value(valueAt)],
    measure(row) {
      if (isRange || stackId !== undefined || is('radar')) return undefined;
      return (
        itemOf.get(row)?.[is('bar') ? (state.isLying ? 'width' : 'height') : place] ?? undefined
      );
    },
    marks,
    look,
  });
}

/** Pages zoom by giving the axis a domain that the data may overflow. */
function isInView(
  row: Row,
  { type, allowDataOverflow, domain = [], dataKey }: AxisProps = {},
): boolean {
  const place = Number(read(row, dataKey));
  return (
    type !== 'number' ||
    !allowDataOverflow ||
    !(place < Number(domain[0]) || place > Number(domain[1]))
  );
}

function keyOf(axis: AxisProps | undefined, rows: Row[], ticks: unknown[]): Column<Row> {
  const { dataKey = rows.some((row) => 'name' in Object(row)) ? 'name' : namingField(rows), type } =
    axis ?? {};
  const name = typeof axis?.dataKey === 'string' ? axis.dataKey : '';
  const places = rows.map((row, index) => (dataKey === undefined ? index : read(row, dataKey)));
  const unit = places.every((place) => place instanceof Date) ? 1 : epochUnitOf(places, ticks);
  if (unit) return { kind: 'time', name, of: (_, index) => Number(places[index]) * unit };
  return type === 'number'
    ? { ...NUMBER, name, of: (_, index) => places[index] }
    : { ...LABEL, name, of: (_, index) => places[index] };
}

/** A legend or a list of labels may be told which field names the rows, and the series itself not. */
function namingField(rows: Row[]): string | undefined {
  const isName = (each: unknown): boolean =>
    typeof each === 'string' && !/^(#|var\(|rgb|hsl|oklch|url\()/.test(each);
  return Object.keys(rows[0] ?? {}).find(
    (field) =>
      field !== 'fill' &&
      rows.every((row) => isName(row[field])) &&
      new Set(rows.map((row) => row[field])).size === rows.length,
  );
}

function readSankey({ nodes, links }: Row): Reading {
  const end =
    (side: string) =>
    (link: Row): unknown =>
      (nodes as Row[])[Number(link[side])]?.name;
  return plotted<Row>({
    name: '',
    points: links as Row[],
    keys: linkKeys(end('source'), end('target')),
    values: [value((link) => link.value)],
  });
}

function readTree({
  data,
  dataKey = 'value',
  nameKey = 'name',
}: Omit<SeriesProps, 'data'> & { data: unknown }): Reading {
  const parents = new Map<Row, Row | undefined>(
    [data as Row].flat().map((top) => [top, undefined]),
  );
  const childrenOf = ({ children }: Row): Row[] => (Array.isArray(children) ? children : []);
  for (const [node] of parents) for (const child of childrenOf(node)) parents.set(child, node);
  const sizeOf = (node: Row): number =>
    Number(read(node, dataKey) ?? childrenOf(node).reduce((sum, child) => sum + sizeOf(child), 0));
  const keys = treeKeys<Row>(
    (node) => read(node, nameKey),
    (node) => parents.get(node),
  );
  return plotted({ name: '', points: [...parents.keys()], keys, values: [value(sizeOf)] });
}
