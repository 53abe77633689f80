import { toFont } from 'chart.js/helpers';
import type { Config } from '../../../../../shared/chart-config.ts';
import { defined } from '../defined.ts';
import { withFont } from './fonts.ts';
import { linesOf } from './grid-lines.ts';
import { ticksOf } from './ticks.ts';

/** Version 2 leaves this much room beyond the first and last labels of a level axis. */
const END_ROOM = 3;
const LINE_SHARE = 0.4;
/** The box plots' axes. */
const TYPE_NAMES: Config = { arrayLinear: 'linear', arrayLogarithmic: 'logarithmic' };

/** Where Chart.js 4 takes a number on an axis of labels for an index, version 2 looks for the label. */
export function placeAmong(labels: unknown[] | undefined, value: unknown): unknown {
  const index = labels?.findIndex((label) => String(label) === String(value)) ?? -1;
  return index < 0 ? value : index;
}

/** An axis, whose `type` has been settled. `labels` are the chart's. */
export function axisOf(given: Config, labels?: unknown[]): Config {
  const { gridLines, scaleLabel, pointLabels, distribution, ticks: allTicks, ...rest } = given;
  const { min: earliest, max: latest, stepSize, unitStepSize, format, ...time } = given.time ?? {};
  const { min, max, suggestedMin, suggestedMax, beginAtZero, reverse, ...ticks } = allTicks ?? {};
  const type = TYPE_NAMES[given.type] ?? given.type;
  const isTime = type === 'time';
  const limit = (value: unknown): unknown =>
    type === 'category' ? placeAmong(given.labels ?? labels, value) : value;
  const { grid, border } = linesOf(Object(gridLines), given);
  return defined({
    ...defined({
      min: limit(min ?? earliest),
      max: limit(max ?? latest),
      suggestedMin,
      suggestedMax,
      beginAtZero,
      reverse,
      title: scaleLabel && titleOf(scaleLabel),
    }),
    ...rest,
    afterFit: type === 'radialLinear' ? rest.afterFit : withRoom(rest.afterFit),
    type: isTime && distribution === 'series' ? 'timeseries' : type,
    grid: { ...grid, ...(gridLines === false && { display: false }), ...rest.grid },
    border: { ...border, ...rest.border },
    ticks: ticksOf({ ...(isTime && { stepSize: stepSize ?? unitStepSize }), ...ticks }, type),
    pointLabels: pointLabels && withFont(pointLabels),
    time: isTime ? defined({ parser: format, ...time }) : undefined,
  });
}

function titleOf({ labelString, ...look }: Config): Config {
  return { ...withFont(look), text: labelString };
}

/** Version 2 leaves part of a line outside the labels, where version 4 repeats their padding. */
function withRoom(afterFit?: (scale: Config) => void) {
  return (scale: Config): void => {
    const { display, ticks } = scale.options;
    if (display && ticks.display && !ticks.mirror) {
      const room = toFont(ticks.font).lineHeight * LINE_SHARE - ticks.padding;
      if (!scale.isHorizontal()) scale.width += room;
      else {
        scale.height += room;
        scale.paddingLeft += END_ROOM;
        scale.paddingRight += END_ROOM;
      }
    }
    afterFit?.(scale);
  };
}
