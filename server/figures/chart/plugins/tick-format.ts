import type { Plugin } from 'chart.js';
import type { Config } from '../../../../shared/chart-config.ts';

/** `Intl.NumberFormat`'s options, with a locale, a prefix and a suffix. */
export function formatterOf({
  locale = 'en-US',
  prefix = '',
  suffix = '',
  ...options
}: Config): (value: number) => string {
  const { format } = new Intl.NumberFormat(locale, options);
  return (value) => `${prefix}${format(value)}${suffix}`;
}

/** Formats the ticks of every axis of numbers. */
export const tickFormat: Plugin = {
  id: 'tickFormat',
  beforeUpdate(chart) {
    const given = Reflect.get(chart.config.options?.plugins ?? {}, 'tickFormat');
    for (const { type, options } of Object.values(chart.scales))
      if (['linear', 'logarithmic', 'radialLinear'].includes(type))
        (options as Config).ticks.callback = formatterOf(Object(given));
  },
};
