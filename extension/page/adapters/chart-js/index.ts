import type { Size } from '../../../../shared/geometry.ts';
import type { Undo } from '../../../../shared/undo.ts';
import type { Adapter } from '../../adapter.ts';
import { stretchGradients } from '../../canvas-tricks.ts';
import { findChart, globalClass, isListed } from './instance.ts';
import { type Chart, sheetOf } from './types.ts';

interface Layout extends Size {
  scale: number;
}

export const chartJs: Adapter<Chart> = {
  library: 'Chart.js',
  // Before 2.7 it left no mark on its canvas.
  rootOf: (surface) => ('$chartjs' in surface || isListed(surface) ? surface : null),
  instanceOf: findChart,

  title({ options, platform }) {
    const title = platform ? options.plugins?.title : options.title;
    return title?.display ? [title.text].flat().join(' ') : undefined;
  },

  finish(chart) {
    if (stop(chart)) update(chart);
  },

  hold(chart, undo) {
    const { tooltip } = chart;
    const hovered = chart.getActiveElements?.() ?? [];
    const showsTooltip = tooltip && (tooltip._active?.length || (tooltip._view ?? tooltip).opacity);
    if (hovered.length === 0 && !showsTooltip) return;
    undo.add(() => update(chart));
    if (tooltip) undo.set(tooltip, 'draw', () => {});
    if (chart.platform) withoutHover(chart, hovered, undo);
    update(chart);
  },

  redraw(chart, { size, scale }, undo) {
    const { canvas, ctx, width, height, currentDevicePixelRatio = 1 } = sheetOf(chart);
    const onScreen = { width, height, scale: currentDevicePixelRatio };
    // A stylesheet may stretch the canvas, and then the chart's own pixels are not the page's.
    const layout = size ? { ...size, scale } : { width, height, scale: scale * stretchOf(chart) };
    const shown = size ?? cssSizeOf(canvas);
    undo.style(canvas);
    const layOut = chart.platform
      ? takeOverSizing(chart, chart.platform, undo)
      : sizerOfVersion2(chart);
    undo.add(() => layOut(onScreen));
    if (size && width > 0 && height > 0) stretchGradients(ctx, onScreen, size, undo);
    layOut(layout);
    undo.size(canvas, shown);
    if (size) undo.style(canvas, { padding: '0', border: '0' });
  },

  repaint: (chart) => chart.draw(),
};

function cssSizeOf(canvas: HTMLCanvasElement): Size {
  const { width, height } = getComputedStyle(canvas);
  return { width: Number.parseFloat(width), height: Number.parseFloat(height) };
}

function stretchOf(chart: Chart): number {
  const { canvas, width, height } = sheetOf(chart);
  const shown = cssSizeOf(canvas);
  const stretch = Math.max(shown.width / width, shown.height / height);
  return stretch > 1.01 && Number.isFinite(stretch) ? stretch : 1;
}

function update(chart: Chart): void {
  chart.update(chart.platform ? 'none' : 0);
}

/** Whether there was an animation to stop. */
function stop(chart: Chart): boolean {
  const { notifyPlugins } = chart;
  let wasMoving = Boolean(
    globalClass()?.animationService?.animations.some(
      (animation) => (animation.chart ?? animation.chartInstance) === chart,
    ),
  );
  // From version 3 on the list of animations is private, but the end of one is announced.
  chart.notifyPlugins = (...args) => {
    wasMoving = true;
    return notifyPlugins?.apply(chart, args);
  };
  try {
    chart.stop();
  } finally {
    delete chart.notifyPlugins;
  }
  return wasMoving || Boolean(chart.animating);
}

function takeOverSizing(
  chart: Chart,
  platform: NonNullable<Chart['platform']>,
  undo: Undo,
): (layout: Layout) => void {
  const { options } = chart.config;
  // An update forgets the pixel ratio that Chart.js has cached.
  undo.add(() => update(chart));
  undo.set(options, 'devicePixelRatio', chart.currentDevicePixelRatio);
  undo.set(platform, 'getMaximumSize', platform.getMaximumSize);
  undo.set(chart, '_aspectRatio', chart._aspectRatio);
  // The update that follows a resize would be animated. We make our own.
  undo.set(chart, '_doResize', () => false);
  return ({ width, height, scale }) => {
    // While an animation runs, as after taking the hover off, Chart.js puts a resize off.
    chart.stop();
    platform.getMaximumSize = () => ({ width, height });
    // This writes through to the config, and drops the value that Chart.js has cached.
    chart.options.devicePixelRatio = scale;
    chart.resize();
    // A chart that gets its first size begins its entrance.
    chart.stop();
    update(chart);
  };
}

function withoutHover(chart: Chart, hovered: unknown[], undo: Undo): void {
  undo.set(chart.config.options, 'animation', false);
  // Only an update makes Chart.js forget the animations it has prepared.
  update(chart);
  undo.set(chart, '_lastEvent', null);
  undo.add(() => chart.setActiveElements(hovered));
  chart.setActiveElements([]);
  if (chart.tooltip) undo.set(chart.tooltip, '_active', []);
}

function sizerOfVersion2(chart: Chart): (layout: Layout) => void {
  const sheet = sheetOf(chart);
  return ({ width, height, scale }) => {
    Object.assign(sheet, { width, height, currentDevicePixelRatio: scale });
    Object.assign(sheet.canvas, { width: width * scale, height: height * scale });
    sheet.ctx.scale(scale, scale);
    update(chart);
  };
}
