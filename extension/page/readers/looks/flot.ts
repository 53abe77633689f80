import type { Mark } from '../../../../shared/plot/series-look.ts';
import type { Looks } from '../reader.ts';
import { hasEntries } from './look.ts';

export function flotPieLook([first]: unknown[]): Looks<unknown> {
  const mark = Object(first).pie.innerRadius > 0 ? 'doughnut' : 'pie';
  return { mark, colourOf: (slice) => Object(slice).color };
}

export function flotLook(series: unknown, options: unknown): Looks<number> | undefined {
  const { bars, lines, points, splines, stack, color, xaxis, yaxis } = Object(series);
  const { markings } = Object(options).grid;
  const isOdd =
    lines.steps || [xaxis, yaxis].some((axis) => axis.options.transform || axis.options.inverted);
  if (isOdd || hasEntries(markings) || typeof markings === 'function') return undefined;
  const hasLine = lines.show || splines?.show;
  const mark: Mark = bars.show ? 'bar' : hasLine ? (lines.fill ? 'area' : 'line') : 'scatter';
  const across = bars.show && bars.horizontal ? xaxis : yaxis;
  return {
    mark,
    colourOf: () => color,
    stack: stack === null || stack === undefined || stack === false ? undefined : String(stack),
    firstAt: across === xaxis ? 'bottom' : undefined,
    isCurved: Boolean(splines?.show),
    hasDots: points.show,
    axis: { id: String(across.n), min: across.min, isRight: across.options.position === 'right' },
  };
}
