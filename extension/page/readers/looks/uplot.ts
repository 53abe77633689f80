import type { Looks } from '../reader.ts';
import { cssColour } from './look.ts';

const SAMPLED_STEPS = 20;

/** For lines and areas. A series does not say how its path is made, so the path is asked. */
export function uPlotLook(
  given: unknown,
  index: number,
  points: number[],
): Looks<number> | undefined {
  const plot = Object(given);
  const series = plot.series[index];
  const scale = plot.scales[series.scale];
  const [xs, ys] = [plot.data[0], plot.data[index]];
  const placeOf = (point: number): [number, number] => [
    plot.valToPos(xs[point], 'x', true),
    plot.valToPos(ys[point], series.scale, true),
  ];
  const probe = Object.assign(
    new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D,
    { lineWidth: 6 },
  );
  const goesStraightTo = (point: number): boolean => {
    const [[x1, y1], [x2, y2]] = [placeOf(point - 1), placeOf(point)];
    return probe.isPointInStroke(series._paths.stroke, (3 * x1 + x2) / 4, (3 * y1 + y2) / 4);
  };
  const steps = points.slice(1).filter((point) => ys[point] !== null && ys[point - 1] !== null);
  const isLine = 'gaps' in series._paths && steps.slice(0, SAMPLED_STEPS).every(goesStraightTo);
  if (!isLine || plot.bands.length > 0 || scale.dir < 0 || scale.ori !== 1 || scale.distr > 3)
    return undefined;

  const fill = series.fill(plot, index);
  const axis = plot.axes.find((each: { scale: string }) => each.scale === series.scale);
  return {
    mark: fill ? 'area' : 'line',
    colourOf: () => series.stroke(plot, index),
    fill: cssColour(fill),
    isDashed: series.dash?.length > 0,
    axis: {
      id: series.scale,
      title: axis?.label,
      min: scale.min,
      isLog: scale.distr === 3,
      isRight: axis?.side === 1,
    },
  };
}
