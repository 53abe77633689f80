import type { Config } from '../../../../../shared/chart-config.ts';
import { defined } from '../defined.ts';
import { placeAmong } from './axis.ts';
import { withFont } from './fonts.ts';
import type { Scales } from './scales.ts';

const POSITIONS: Config = { left: 'start', top: 'start', right: 'end', bottom: 'end' };

/** The options of the annotation plugin's version 0.5. */
export function annotationsOf(
  { annotations = [], drawTime }: Config,
  scales: Scales,
  labels?: unknown[],
): Config {
  return {
    common: defined({ drawTime }),
    annotations: Object.values<Config>(annotations).map((each) =>
      annotationOf(each, scales, labels),
    ),
  };
}

function annotationOf(
  { label, mode, ...given }: Config,
  { axes, idOf }: Scales,
  labels?: unknown[],
): Config {
  const side = mode
    ? mode === 'vertical'
      ? 'x'
      : 'y'
    : given.scaleID?.startsWith('x')
      ? 'x'
      : 'y';
  const scaleID = (mode || given.scaleID) && idOf(side, given.scaleID);
  const [xScaleID, yScaleID] = [idOf('x', given.xScaleID), idOf('y', given.yScaleID)];
  const on = (id: string | undefined, value: unknown): unknown => {
    const axis = axes[id ?? ''];
    return axis?.type === 'category' ? placeAmong(axis.labels ?? labels, value) : value;
  };
  return defined({
    ...given,
    scaleID,
    xScaleID,
    yScaleID,
    value: on(scaleID, given.value),
    endValue: on(scaleID, given.endValue),
    xMin: on(xScaleID, given.xMin),
    xMax: on(xScaleID, given.xMax),
    yMin: on(yScaleID, given.yMin),
    yMax: on(yScaleID, given.yMax),
    label: label && labelOf(label),
  });
}

function labelOf(given: Config): Config {
  const { enabled, position, cornerRadius, xPadding: x = 6, yPadding: y = 6, ...rest } = given;
  return defined({
    display: enabled,
    position: POSITIONS[position] ?? position,
    borderRadius: cornerRadius,
    padding: { x, y },
    ...withFont(rest),
  });
}
