import { isLying, typeOf } from './points.ts';
import type { Chart, Meta, Point, Scale } from './types.ts';

export function measureOf(meta: Meta, across?: Scale): (point: Point) => number | undefined {
  const side = isLying(meta) ? 'x' : 'y';
  return ({ mark, value: own }) => {
    // An angle is measured along a circle of 100 pixels.
    if (/pie|doughnut/.test(meta.type))
      return Math.sign(Number(own)) * 100 * Number(mark?.circumference);
    if (!across || mark?.skip || !/^(bar|horizontalBar|line|scatter|bubble)$/.test(meta.type))
      return undefined;
    const isCut = typeOf(across) !== 'linear' || across.min > 0 || across.max < 0;
    if (!across.options.stacked && !meta.iScale?.options.stacked) return mark?.[side];
    return isCut ? undefined : Number(mark?.[side]) - Number(mark?.base);
  };
}

export function countMarks(
  { chartArea: area }: Chart,
  meta: Meta,
  along?: Scale,
): number | undefined {
  if (!along) return undefined;
  const [side, start, end] = isLying(meta)
    ? (['y', area.top, area.bottom] as const)
    : (['x', area.left, area.right] as const);
  return meta.data.filter((element) => {
    const { skip, [side]: place = Number.NaN, x, y, base } = element._model ?? element;
    const hasLength = (isLying(meta) ? x : y) !== base && Number.isFinite(Number(x) + Number(y));
    return !element.hidden && !skip && hasLength && place > start + 1 && place < end - 1;
  }).length;
}
