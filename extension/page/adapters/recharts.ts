import type { Size } from '../../../shared/geometry.ts';
import { nextFrame, until } from '../../../shared/waiting.ts';
import type { Adapter } from '../adapter.ts';
import { outermostReactProps, reactClass, reactProps } from '../frameworks.ts';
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

const RENDER_LIMIT_MS = 1000;

export const recharts: Adapter<Element> = {
  library: 'Recharts',
  rootOf: (surface) => surface.closest('.recharts-wrapper'),
  instanceOf: (root) => root,

  isRigid: (root) =>
    [...root.querySelectorAll('.recharts-pie')].some((layer) => {
      const given = outermostReactProps<{ outerRadius: unknown; dataKey: unknown }>(
        layer,
        (props) => props.outerRadius && props.dataKey,
      );
      return Number(given?.outerRadius) > 0;
    }),

  async redraw(root, { size }, undo) {
    if (!size) return undefined;
    const sizer = sizerOf(root);
    if (!sizer) return 'unsupported';
    const layOut = async ({ width, height }: Size): Promise<boolean> => {
      sizer.set({ width, height });
      const drawnWidth = (): number =>
        Number(root.querySelector(':scope > svg')?.getAttribute('width'));
      return until(() => drawnWidth() === width, RENDER_LIMIT_MS).finally(nextFrame);
    };
    undo.add(() => layOut(sizer.onScreen));
    undo.size(root, size);
    return (await layOut(size)) ? undefined : 'unsupported';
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

/** From version 3 on a store holds the size. Before it, the props of a class component do. */
function sizerOf(root: Element): { onScreen: Size; set(size: Size): void } | undefined {
  const { store } =
    reactProps<{ store: Store }>(root, (props) => props.store?.getState().layout?.width) ?? {};
  const onScreen = store?.getState().layout;
  if (store && onScreen)
    return {
      onScreen,
      set: (payload) => store.dispatch({ type: 'chartLayout/setChartSize', payload }),
    };
  const chart = reactClass<Size>(root, ({ width, height }) => width && height);
  return chart && { onScreen: chart.props, set: chart.override };
}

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
