import type { Size } from '../../../shared/geometry.ts';
import { nextFrame, until } from '../../../shared/waiting.ts';
import type { Adapter } from '../adapter.ts';
import { outermostReactProps, reactClass, reactProps } from '../frameworks.ts';

interface Store {
  getState(): { layout?: Size };
  dispatch(action: { type: string; payload: Size }): void;
}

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
