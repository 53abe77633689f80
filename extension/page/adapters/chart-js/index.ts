import type { Layout } from '../../../../shared/page-world.ts';
import type { Undo } from '../../../../shared/undo.ts';
import type { Adapter } from '../../adapter.ts';
import { readData } from './data.ts';
import { findChart } from './instance.ts';
import type { Chart } from './types.ts';

export const chartJs: Adapter<Chart> = {
  library: 'Chart.js',
  rootOf: (surface) => ('$chartjs' in surface ? surface : null),
  instanceOf: findChart,
  data: readData,

  title({ options, platform }) {
    const title = platform ? options.plugins?.title : options.title;
    return title?.display ? [title.text].flat().join(' ') : undefined;
  },

  finish(chart) {
    chart.stop();
    chart.update(chart.platform ? 'none' : { duration: 0 });
  },

  redraw(chart, layout, undo) {
    undo.style(chart.canvas);
    if (chart.tooltip) undo.set(chart.tooltip, 'draw', () => {});
    if (chart.platform) redrawModern(chart, chart.platform, layout, undo);
    else redrawVersion2(chart, layout, undo);
    undo.size(chart.canvas, layout);
    undo.style(chart.canvas, { padding: '0', border: '0' });
  },
};

function redrawModern(
  chart: Chart,
  platform: NonNullable<Chart['platform']>,
  layout: Layout,
  undo: Undo,
): void {
  const { options } = chart.config;
  const resize = ({ width, height, scale }: Layout): void => {
    // While an animation runs, as after taking the hover off, Chart.js puts a resize off.
    chart.stop();
    platform.getMaximumSize = () => ({ width, height });
    // This writes through to the config, and drops the value that Chart.js has cached.
    chart.options.devicePixelRatio = scale;
    chart.resize();
    // A chart that gets its first size begins its entrance.
    chart.stop();
  };

  const onScreen = layoutOf(chart);
  const hovered = chart.getActiveElements();
  undo.add(() => chart.update('none'));
  undo.set(options, 'devicePixelRatio', onScreen.scale);
  undo.set(platform, 'getMaximumSize', platform.getMaximumSize);
  undo.set(chart, '_aspectRatio', chart._aspectRatio);
  // The update that follows a resize would be animated. We make our own.
  undo.set(chart, '_doResize', () => false);
  undo.add(() => resize(onScreen));
  if (hovered.length > 0 || chart.tooltip?._active?.length) withoutHover(chart, hovered, undo);
  resize(layout);
  chart.update('none');
}

function withoutHover(chart: Chart, hovered: unknown[], undo: Undo): void {
  undo.set(chart.config.options, 'animation', false);
  // Only an update makes Chart.js forget the animations it has prepared.
  chart.update('none');
  undo.set(chart, '_lastEvent', null);
  undo.add(() => chart.setActiveElements(hovered));
  chart.setActiveElements([]);
  if (chart.tooltip) undo.set(chart.tooltip, '_active', []);
}

function redrawVersion2(chart: Chart, layout: Layout, undo: Undo): void {
  const layOut = ({ width, height, scale }: Layout): void => {
    Object.assign(chart, { width, height });
    Object.assign(chart.canvas, { width, height });
    chart.constructor.helpers?.retinaScale(chart, scale);
    chart.update({ duration: 0 });
  };
  const onScreen = layoutOf(chart);
  undo.add(() => layOut(onScreen));
  layOut(layout);
}

function layoutOf({ width, height, currentDevicePixelRatio }: Chart): Layout {
  return { width, height, scale: currentDevicePixelRatio };
}
