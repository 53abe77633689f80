import { _adapters } from 'chart.js';
import moment from 'moment';
import type { Config } from '../../../../shared/chart-config.ts';
import { isMomentFormat } from './date-dialect.ts';

const VERSION_2_FORMATS = {
  datetime: 'MMM D, YYYY, h:mm:ss a',
  millisecond: 'h:mm:ss.SSS a',
  second: 'h:mm:ss a',
  minute: 'h:mm a',
  hour: 'hA',
  day: 'MMM D',
  week: 'll',
  month: 'MMM YYYY',
  quarter: '[Q]Q - YYYY',
  year: 'YYYY',
};

// It would tell the bridge's log of each date that is not ISO 8601.
moment.suppressDeprecationWarnings = true;

const { formats, parse, format }: Config = Reflect.get(_adapters._date, 'prototype');
const localeOf = ({ locale }: Config): string => locale?.code ?? 'en';

// Only an axis with `adapters.date.moment` gets Moment: "always", or "also" beside date-fns.
_adapters._date.override<Config>({
  formats() {
    return this.options.moment === 'always' ? VERSION_2_FORMATS : formats.call(this);
  },
  parse(value, pattern) {
    const { options } = this;
    if (!options.moment || typeof value !== 'string') return parse.call(this, value, pattern);
    const hasPattern = typeof pattern === 'string';
    const exact =
      hasPattern && isMomentFormat(pattern, options.moment)
        ? null
        : parse.call(this, value, pattern);
    if (exact !== null) return exact;
    const loose = moment(value, hasPattern ? pattern : undefined, localeOf(options));
    return loose.isValid() ? loose.valueOf() : null;
  },
  format(time, pattern) {
    const { options } = this;
    return options.moment && isMomentFormat(pattern, options.moment)
      ? moment(time).locale(localeOf(options)).format(pattern)
      : format.call(this, time, pattern);
  },
});
