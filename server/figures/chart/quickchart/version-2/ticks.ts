import { Chart } from 'chart.js';
import type { Config } from '../../../../../shared/chart-config.ts';
import { defined } from '../defined.ts';
import { withFont } from './fonts.ts';

export function ticksOf(given: Config, type: string): Config {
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
    callback: typeof format === 'function' ? tickCallback(format) : format,
  });
}

function withMajor(usual: Config, major: Config): Config {
  const pick =
    (name: string) =>
    ({ tick }: Config): unknown =>
      (tick?.major ? major : usual)[name] ?? Reflect.get(Chart.defaults, name);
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
