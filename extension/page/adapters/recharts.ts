import type { Size } from '../../../shared/geometry.ts';
import { nextFrame } from '../../../shared/waiting.ts';
import type { Adapter } from '../adapter.ts';
import { reactProps } from '../frameworks.ts';
import { collect, type Reading, textOf } from '../series.ts';

type Row = Record<string, unknown>;
type DataKey = string | number | ((row: Row) => unknown);

interface Store {
  getState(): { layout?: Size };
  dispatch(action: { type: string; payload: Size }): void;
}

interface AxisProps {
  dataKey?: DataKey;
  type?: string;
}

/** Drawn items carry the row they stand for. Which prop lists them depends on the kind. */
interface SeriesProps
  extends Partial<Record<'points' | 'sectors' | 'data', { payload?: Row; name?: unknown }[]>> {
  dataKey?: DataKey;
  name?: unknown;
}

const SERIES = ['line', 'area', 'bar', 'pie', 'radar', 'scatter']
  .map((kind) => `.recharts-${kind}`)
  .join();

export const recharts: Adapter<Element> = {
  library: 'Recharts',
  rootOf: (surface) => surface.closest('.recharts-wrapper'),
  instanceOf: (root) => root,

  async redraw(root, { width, height }, undo) {
    // From version 3 on, a store holds the size. Before it, only the container can be resized.
    const store = reactProps<{ store: Store }>(
      root,
      (props) => props.store?.getState().layout?.width,
    )?.store;
    const onScreen = store?.getState().layout;
    if (!store || !onScreen) return 'unsupported';
    if (Math.abs(width - onScreen.width) < 1 && Math.abs(height - onScreen.height) < 1)
      return undefined;
    const layOut = (size: Size): Promise<void> => {
      store.dispatch({
        type: 'chartLayout/setChartSize',
        payload: { width: size.width, height: size.height },
      });
      return nextFrame();
    };
    undo.add(() => layOut(onScreen));
    undo.size(root, { width, height });
    await layOut({ width, height });
    return undefined;
  },

  data(root) {
    const axisOf = (selector: string): AxisProps | undefined =>
      reactProps<AxisProps>(root.querySelector(selector), (props) => props.dataKey);
    const [xAxis, yAxis] = [axisOf('.recharts-xAxis'), axisOf('.recharts-yAxis')];
    const axis =
      (yAxis?.type === 'category' ? yAxis : xAxis) ?? axisOf('.recharts-polar-angle-axis');
    const groups = [...root.querySelectorAll(SERIES)].map((layer): Reading[] => {
      // The items are handed to some component between the layer and what it draws.
      const holders = [layer, ...layer.querySelectorAll(':scope > *, :scope > * > *')];
      const props = holders.map((holder) => reactProps<SeriesProps>(holder, itemsOf)).find(Boolean);
      const { dataKey = yAxis?.dataKey, name } =
        reactProps<SeriesProps>(layer, (given) => given.dataKey ?? given.name) ?? {};
      const series = textOf(name ?? (typeof dataKey === 'function' ? '' : dataKey));
      return (itemsOf(props ?? {}) ?? []).map(({ payload = {}, name: label }, index) => ({
        series,
        x: axis ? read(payload, axis.dataKey) : (label ?? payload.name ?? index),
        y: read(payload, dataKey),
      }));
    });
    const kind = axis?.type === 'number' ? 'number' : 'label';
    return collect({ name: typeof axis?.dataKey === 'string' ? axis.dataKey : '', kind }, groups);
  },
};

function itemsOf({ points, sectors, data }: Partial<SeriesProps>): SeriesProps['data'] {
  return [points, sectors, data].find((items) => items?.[0]?.payload);
}

function read(row: Row, key: DataKey | undefined): unknown {
  if (typeof key === 'function') return key(row);
  const path = String(key);
  return path in row
    ? row[path]
    : path.split('.').reduce<unknown>((value, part) => Object(value)[part], row);
}
