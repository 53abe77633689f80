import type { Box, Size } from '../../../shared/geometry.ts';
import { combine, type Drawing, fitInto, moveTo } from '../paint/drawing.ts';
import type { Surroundings } from './setting.ts';

/** Puts a chart, which stood at `from`, among its surroundings. */
export function arrange(chart: Drawing, from: Box, { frame, companions }: Surroundings): Drawing {
  if (frame)
    return { ...combine([frame, fitInto(chart, from), ...companions]), bounds: frame.bounds };
  const placed = companions.map((companion) => {
    const { x, y } = follow(companion.bounds, from, chart.bounds);
    return moveTo(companion, x, y);
  });
  return combine([chart, ...placed]);
}

/** Where a companion goes when its chart moves from one box to another: it keeps its side. */
function follow(companion: Box, from: Box, to: Box): { x: number; y: number } {
  const along = (start: 'x' | 'y', length: keyof Size): number => {
    const middle = (companion[start] + companion[length] / 2 - from[start]) / from[length];
    const growth = (to[length] - from[length]) * Math.min(1, Math.max(0, middle));
    return companion[start] - from[start] + to[start] + Math.round(growth);
  };
  return { x: along('x', 'width'), y: along('y', 'height') };
}
