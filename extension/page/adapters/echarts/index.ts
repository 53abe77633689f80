import type { Size } from '../../../../shared/geometry.ts';
import type { Adapter } from '../../adapter.ts';
import { textOf } from '../../text.ts';
import { poke, receivers, trap } from '../../traps.ts';
import { finish } from './animation.ts';
import { canvasLayersOf, paintRest } from './painting.ts';
import { isRigid } from './rigid.ts';
import type { EChart } from './types.ts';

const MARKER = '[_echarts_instance_]';

const known = new WeakMap<Element, EChart>();

export const eCharts: Adapter<EChart> = {
  library: 'ECharts',

  // The container also holds the tooltip, so the root is the child that holds the drawing.
  rootOf: (surface) =>
    surface.parentElement?.parentElement?.matches(MARKER) ? surface.parentElement : null,

  async instanceOf(root) {
    const matches = (chart: Partial<EChart>): unknown =>
      chart.getZr && chart.getModel && chart.getDom?.() === root.parentElement;
    const chart: EChart | undefined =
      known.get(root) ??
      Reflect.get(window, 'echarts')?.getInstanceByDom?.(root.parentElement) ??
      (await trap<EChart>(receivers, matches, () => poke(root, 'mousemove')));
    if (chart) known.set(root, chart);
    return chart;
  },

  title(chart) {
    const title = chart.getModel()?.getComponent('title');
    return title?.get('show')
      ? textOf(title.get('text')).replace(/\{\w+\|([^}]*)\}/g, '$1')
      : undefined;
  },

  finish,

  hold(chart, undo) {
    const { animation, painter } = chart.getZr();
    poke(painter.getViewportRoot(), 'mousemove', 'mouseout');
    finish(chart);
    if (animation._paused) return;
    // Ripples and moving arrows never end.
    animation.pause?.();
    undo.add(() => animation.resume?.());
  },

  isRigid(chart) {
    const model = chart.getModel();
    return Boolean(model && isRigid(model));
  },

  redraw(chart, { size, scale }, undo) {
    const { painter } = chart.getZr();
    const [onScreen, ratio] = [{ width: chart.getWidth(), height: chart.getHeight() }, painter.dpr];
    // A resize fixes the size in these options, and the chart would stop following its container.
    const { _opts: options } = painter;
    if (options)
      for (const side of ['width', 'height'] as const) undo.set(options, side, options[side]);
    else
      for (const measure of ['_getWidth', '_getHeight'] as const)
        undo.set(painter, measure, painter[measure]);
    undo.add(() => layOut(chart, size && onScreen, ratio));
    layOut(chart, size, scale);
  },

  repaint({ _zr: { painter } }) {
    if (canvasLayersOf(painter).length > 0) painter.refresh(true);
    paintRest(painter);
  },

  isLoading: (chart) => Boolean(chart._loadingFX),
  legendIsCut: (chart) => chart._componentsViews.some((view) => view._showController),
};

function layOut(chart: EChart, size: Size | undefined, scale: number): void {
  const { painter } = chart.getZr();
  const isResized = size && (size.width !== chart.getWidth() || size.height !== chart.getHeight());
  const layers = canvasLayersOf(painter);
  painter.dpr = scale;
  for (const layer of layers) {
    layer.dpr = scale;
    layer.ctx.dpr = scale;
    if (!isResized) layer.resize(chart.getWidth(), chart.getHeight());
  }
  if (isResized) {
    if (!painter._opts)
      Object.assign(painter, { _getWidth: () => size.width, _getHeight: () => size.height });
    chart.resize({ ...size, silent: true });
  } else if (layers.length > 0) {
    painter.refresh(true);
  }
  finish(chart);
}
