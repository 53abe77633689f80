import { type CaptureOptions, MIN_SIDE } from '../../../shared/capture.ts';
import { Failure } from '../../../shared/errors.ts';
import { area, type Box, resolveSize, type Size } from '../../../shared/geometry.ts';
import type { Label } from '../../../shared/scene/scene.ts';
import type { Chart } from '../chart.ts';
import { createFramer } from './frame.ts';

/** Beyond this, a small thing only looks blown up. */
const MAX_ENLARGEMENT = { chart: 3, card: 2 };
/** On a page or a slide, text reads well if the chart is laid out between these widths. */
const LAYOUT_WIDTH = { least: 640, most: 900 };

/** How a chart sits in the finished picture. */
export interface Fitting {
  size: Size;
  slot: Box;
  /** It is laid out so much smaller than its slot, which enlarges its text and its lines. */
  zoom: number;
  /** The frame's words. */
  labels: Label[];
}

export type Fitter = (natural: Size) => Fitting;

/** `leastZoom` holds whatever the options say. */
export function createFitter(
  chart: Chart,
  options: Omit<CaptureOptions, 'scale' | 'format'>,
  leastZoom = 0,
): Fitter {
  const { width, height, legible, textScale = 1 } = options;
  const framer = createFramer(chart, options);
  return (natural) => {
    const padding = options.frame?.padding ?? 0;
    const guess = width ? width - 2 * padding : resolveSize({ height }, natural).width;
    const { top, bottom, labelsIn } = framer(guess);
    const wanted = { width: width && guess, height: height && height - top - bottom };
    if (Object.values(wanted).some((side) => side !== undefined && side < MIN_SIDE))
      throw new Failure(
        'BAD_REQUEST',
        'The frame and its margin leave no room for the chart at this size.',
      );

    const room = resolveSize(wanted, natural);
    const most = legible
      ? MAX_ENLARGEMENT[chart.kind ? 'card' : 'chart']
      : Number.POSITIVE_INFINITY;
    const used = resolveSize(
      {},
      {
        width: Math.min(room.width, natural.width * most),
        height: Math.min(room.height, natural.height * most),
      },
    );
    const slot = {
      x: padding + Math.round((room.width - used.width) / 2),
      y: top + Math.round((room.height - used.height) / 2),
      ...used,
    };
    const size = { width: room.width + 2 * padding, height: room.height + top + bottom };
    const zoom = Math.max(leastZoom, textScale * (legible ? readingZoom(natural, used) : 1));
    return { size, slot, zoom, labels: labelsIn(size) };
  };
}

/** Text grows with the chart, as far as that leaves the layout room. */
function readingZoom(natural: Size, slot: Size): number {
  const growth = Math.sqrt(area(slot) / area(natural));
  const [least, most] = [slot.width / LAYOUT_WIDTH.most, slot.width / LAYOUT_WIDTH.least];
  return Math.max(1, least, Math.min(growth, most));
}
