import type { Config } from '../../spec.ts';
import { defined } from '../defined.ts';
import { withFont } from './fonts.ts';

const GRID_COLOUR = 'rgba(0,0,0,0.1)';
const ZERO_LINE_COLOUR = 'rgba(0,0,0,0.25)';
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

function ticksOf(given: Config, type: string): Config {
  const { callback, userCallback, minor, major, ...ticks } = given;
  const { backdropPaddingX: x = 2, backdropPaddingY: y = 2, ...rest } = ticks;
  const format = userCallback ?? callback;
  const usual = withFont({ ...rest, ...minor });
  return defined({
    ...(type === 'radialLinear' ? { backdropPadding: { x, y } } : { padding: 0 }),
    autoSkipPadding: 0,
    format: { useGrouping: false },
    ...usual,
    ...(major?.enabled && withMajor(usual, withFont({ ...rest, ...major }))),
    callback: typeof format === 'function' ? tickCallback(format) : undefined,
  });
}

function withMajor(usual: Config, major: Config): Config {
  const pick =
    (name: string) =>
    ({ tick }: Config): unknown =>
      (tick?.major ? major : usual)[name];
  return { major: { enabled: true }, font: pick('font'), color: pick('color') };
}

/** Version 2 gives a callback the label of a category or a time, and the values of all ticks. */
function tickCallback(format: (...args: unknown[]) => unknown) {
  const lists = new WeakMap<Config[], unknown[]>();
  return function (this: Config, value: number, index: number, ticks: Config[]): unknown {
    if (this.type.startsWith('time')) {
      const unit = ticks[index]?.major ? this._majorUnit : this._unit;
      const label = this.format(value, this.options.time.displayFormats[unit ?? this._unit]);
      return format.call(this, label, index, ticks);
    }
    const shown = (tick: number): unknown =>
      this.type === 'category' ? this.getLabelForValue(tick) : tick;
    // An upright axis of numbers lists them from the top.
    const isFlipped = this.axis === 'y' && this.type !== 'category';
    if (!lists.has(ticks)) {
      const values = ticks.map((tick) => shown(tick.value));
      lists.set(ticks, isFlipped ? values.reverse() : values);
    }
    const place = isFlipped ? ticks.length - 1 - index : index;
    return format.call(this, shown(value), place, lists.get(ticks));
  };
}

function linesOf(gridLines: Config, { type }: Config): { grid: Config; border: Config } {
  const {
    color = GRID_COLOUR,
    lineWidth = 1,
    borderDash = [],
    borderDashOffset = 0,
    zeroLineColor = ZERO_LINE_COLOUR,
    zeroLineWidth = 1,
    zeroLineBorderDash = [],
    zeroLineBorderDashOffset = 0,
    drawBorder = true,
    tickMarkLength = 10,
    offsetGridLines,
    ...grid
  } = gridLines;
  const atZero = (special: unknown, usual: unknown): unknown =>
    type === 'radialLinear' || String(special) === String(usual)
      ? usual
      : ({ tick, index }: Config) => {
          if (type === 'category' || type === 'time' ? index === 0 : tick?.value === 0)
            return special;
          const isList = Array.isArray(usual) && usual !== borderDash;
          return isList ? usual[index % usual.length] : usual;
        };
  return {
    grid: defined({
      ...grid,
      color: atZero(zeroLineColor, color),
      lineWidth: atZero(zeroLineWidth, lineWidth),
      tickLength: tickMarkLength,
      offset: offsetGridLines,
    }),
    border: {
      display: drawBorder && grid.display !== false,
      color: [color].flat()[0],
      width: [lineWidth].flat()[0],
      dash: atZero(zeroLineBorderDash, borderDash),
      dashOffset: atZero(zeroLineBorderDashOffset, borderDashOffset),
    },
  };
}
