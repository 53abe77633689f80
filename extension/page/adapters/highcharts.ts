import type { Adapter } from '../adapter.ts';
import { withoutMarkup } from '../text.ts';
import { poke, readersOf, receivers, trap } from '../traps.ts';

interface HighChart {
  container: Element;
  chartWidth: number;
  chartHeight: number;
  series: { options: { size?: unknown } }[];
  renderer: { imgCount: number };
  loadingShown?: boolean;
  legend?: { pages?: unknown[] };
  pointer?: { reset(allowMove: boolean, delay: number): void };
  options: {
    chart: { width?: unknown; height?: unknown };
    title?: { text?: string };
    pane?: { size?: unknown } | { size?: unknown }[];
  };
  setSize(width: number, height: number, animation: false): void;
}

export const highcharts: Adapter<HighChart> = {
  library: 'Highcharts',
  rootOf: (surface) => surface.closest('.highcharts-container'),

  instanceOf(root) {
    const matches = (chart?: Partial<HighChart>): unknown =>
      chart?.container === root && chart.setSize;
    const listed: (HighChart | undefined)[] = Reflect.get(window, 'Highcharts')?.charts ?? [];
    // Its handlers see the pointer object, which knows its chart.
    const viaPointer: typeof receivers = (see, undo) => {
      receivers((seen) => {
        see(seen);
        see(Object.getOwnPropertyDescriptor(Object(seen), 'chart')?.value);
      }, undo);
      // Version 7 calls them directly, but asks its chart for a field that only a click sets.
      readersOf('mouseIsDown', see, undo);
    };
    return (
      listed.find(matches) ??
      trap<HighChart>(viaPointer, matches, () => poke(root, 'mousemove', 'mouseleave'))
    );
  },

  title: ({ options }) => withoutMarkup(options.title?.text).replace(/^Chart title$/, ''),

  hold: ({ pointer }) => pointer?.reset(false, 0),

  // One that still waits for an image has put off some drawing, which a redraw would do.
  isRigid: ({ series, options, renderer }) =>
    renderer.imgCount > 0 ||
    [...series.map((each) => each.options), ...[options.pane ?? []].flat()].some(
      ({ size }) => Number(size) > 0,
    ),

  redraw(chart, { size }, undo) {
    if (!size) return;
    const { chartWidth, chartHeight, options } = chart;
    // Holding the page's element keeps the chart from reflowing to a size of its own.
    undo.freeze(chart.container.parentElement ?? chart.container);
    for (const side of ['width', 'height'] as const)
      undo.set(options.chart, side, options.chart[side]);
    undo.add(() => chart.setSize(chartWidth, chartHeight, false));
    chart.setSize(size.width, size.height, false);
  },

  isLoading: ({ loadingShown }) => Boolean(loadingShown),
  legendIsCut: ({ legend }) => (legend?.pages?.length ?? 0) > 1,
};
