import { fibersOf, reactProps } from '../../../frameworks.ts';
import { atPath } from '../../columns.ts';

export type Row = Record<string, unknown>;
type DataKey = string | number | ((row: Row) => unknown);

export interface AxisProps {
  dataKey?: DataKey;
  name?: string;
  type?: string;
  domain?: unknown[];
  allowDataOverflow?: boolean;
}

type Axes = Record<string, AxisProps | undefined>;

/** What versions 2 and 3 both keep, each in its own place. */
export interface State extends Partial<Record<'x' | 'y' | 'z' | 'angle' | 'radius', Axes>> {
  rows: Row[];
  isLying: boolean;
  stackOffset: string;
}

/** Drawn items carry the row they stand for. Which prop lists them depends on the kind. */
interface Item extends Partial<Record<'x' | 'y' | 'width' | 'height', number>> {
  payload?: Row;
}

export interface SeriesProps extends Partial<Record<`${'x' | 'y' | 'z'}AxisId`, string | number>> {
  dataKey?: DataKey;
  nameKey?: DataKey;
  name?: unknown;
  data?: Row[];
  stackId?: unknown;
}

export function stateOf(root: Element): State | undefined {
  const inner = root.querySelector('svg') ?? root;
  const { store } =
    reactProps<{ store: { getState(): Row } }>(
      inner,
      (props) => props.store?.getState().chartData,
    ) ?? {};
  const windowOf = (rows: Row[] = [], { dataStartIndex, dataEndIndex }: Row): Row[] =>
    rows.slice(Number(dataStartIndex), Number(dataEndIndex) + 1);
  if (store) {
    const { chartData, cartesianAxis, polarAxis, layout, rootProps } = Object(store.getState());
    return {
      rows: windowOf(chartData.chartData, chartData),
      isLying: layout.layoutType === 'vertical',
      stackOffset: rootProps?.stackOffset,
      ...{ x: cartesianAxis.xAxis, y: cartesianAxis.yAxis, z: cartesianAxis.zAxis },
      ...{ angle: polarAxis?.angleAxis, radius: polarAxis?.radiusAxis },
    };
  }
  const { props, state } =
    fibersOf(inner)
      .map(({ stateNode }) => Object(stateNode))
      .find((node) => node.state && 'dataStartIndex' in node.state) ?? {};
  return (
    state && {
      rows: windowOf(props.data, state),
      isLying: props.layout === 'vertical',
      stackOffset: props.stackOffset,
      ...{ x: state.xAxisMap, y: state.yAxisMap, z: state.zAxisMap },
      ...{ angle: state.angleAxisMap, radius: state.radiusAxisMap },
    }
  );
}

/** The items are handed to some component between the layer and what it draws. */
export function itemsOf(layer: Element): Item[] {
  const listIn = ({
    points,
    sectors,
    trapezoids,
    data,
  }: Record<string, Item[] | undefined>): Item[] | undefined =>
    [points, sectors, trapezoids, data].find((items) => items?.[0]?.payload);
  const holders = [layer, ...layer.querySelectorAll(':scope > *, :scope > * > *')];
  for (const holder of holders) {
    const props = reactProps<Record<string, Item[]>>(holder, listIn);
    if (props) return listIn(props) ?? [];
  }
  return [];
}

export function read(row: Row, key: DataKey | undefined): unknown {
  if (typeof key === 'function') return key(row);
  const path = String(key);
  return path in Object(row) ? row[path] : atPath(row, path.split(/[.[\]]+/).filter(Boolean));
}
