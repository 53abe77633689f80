import type { Config } from '../../../shared/chart-config.ts';
import { isMadeUp } from '../columns/column.ts';
import { DAY_MS } from '../dates.ts';
import type { DateGroup } from '../intent-words.ts';
import type { Dimension } from '../pivot/dimension.ts';

const TICK_PIXELS = 85;
const UNITS = [
  ['millisecond', 1, [1, 2, 5, 10, 20, 50, 100, 200, 250, 500]],
  ['second', 1000, [1, 2, 5, 10, 15, 30]],
  ['minute', 60_000, [1, 2, 5, 10, 15, 30]],
  ['hour', 3_600_000, [1, 2, 3, 6, 12]],
  ['day', DAY_MS, [1, 2, 3, 7, 14]],
  ['month', 30.4 * DAY_MS, [1, 2, 3, 6]],
  ['year', 365 * DAY_MS, [1, 2, 5, 10, 20, 50, 100, 500]],
] as const;
type Unit = (typeof UNITS)[number][0];

const CLOCKS: Partial<Record<Unit, string>> = {
  millisecond: 'HH:mm:ss.SSS',
  second: 'HH:mm:ss',
  minute: 'HH:mm',
  hour: 'HH:mm',
};
const TOKENS: Partial<Record<Intl.DateTimeFormatPartTypes, string>> = {
  year: 'yyyy',
  month: 'MM',
  day: 'dd',
};

/** Ticks no finer than the times are, and a title with the part of the date that they all share. */
export function timeAxis(
  { column, group }: Pick<Dimension, 'column' | 'group'>,
  times: number[],
  length: number,
  locale?: string,
): Config {
  const [first, last] = [Math.min, Math.max].map((pick) => times.reduce((a, b) => pick(a, b))) as [
    number,
    number,
  ];
  const finest = UNITS.findIndex(([unit]) => unit === grainOf(times));
  const steps = UNITS.slice(finest).flatMap(([unit, size, sizes]) =>
    sizes.map((stepSize) => ({ unit, stepSize, span: size * stepSize })),
  );
  const { unit, stepSize } = steps.find(
    ({ span }) => (last - first) / span <= length / TICK_PIXELS,
  ) ?? { unit: 'year', stepSize: 1000 };

  const [from = '', to = ''] = [first, last].map((time) => new Date(time).toISOString());
  const shares = (part: string): boolean => from.slice(0, part.length) === to.slice(0, part.length);
  const clock = CLOCKS[unit];
  const isOneDay = clock && shares('YYYY-MM-DD');
  const isOneYear = (clock || unit === 'day') && shares('YYYY');
  const date =
    unit === 'year' ? 'yyyy' : patternOf(locale, { day: unit !== 'month', year: !isOneYear });
  const shared = isOneDay
    ? new Date(first).toLocaleDateString(locale ?? 'en-US', {
        dateStyle: 'medium',
        timeZone: 'UTC',
      })
    : isOneYear && from.slice(0, 4);
  const text = [titleOfTimes(column.name, group), shared, clock && column.reading.unit]
    .filter(Boolean)
    .join(', ');
  return {
    type: 'time',
    // Ticks count from the start, and round years read better.
    ...(unit === 'year' && {
      min: `${Math.floor(Number(from.slice(0, 4)) / stepSize) * stepSize}-01-01`,
    }),
    time: {
      unit,
      displayFormats: { [unit]: isOneDay ? clock : [date, clock].filter(Boolean).join(' ') },
    },
    ticks: { stepSize, maxRotation: 0, autoSkipPadding: 12 },
    title: { display: Boolean(shared || group), text },
  };
}

export function titleOfTimes(name: string, group: DateGroup | undefined): string {
  const said = isMadeUp(name) ? 'Date' : name;
  return group ? `${said} by ${group}` : said;
}

function grainOf(times: number[]): Unit {
  const dates = times.map((time) => new Date(time));
  if (times.some((time) => time % DAY_MS !== 0))
    return (
      UNITS.slice(0, 4).findLast(([, size]) => times.every((time) => time % size === 0))?.[0] ??
      'millisecond'
    );
  if (dates.some((date) => date.getUTCDate() !== 1)) return 'day';
  return dates.length === 1 || dates.some((date) => date.getUTCMonth() !== 0) ? 'month' : 'year';
}

/** The adapter knows English month names only, so other languages get their own order of numbers. */
function patternOf(locale = 'en-US', { day, year }: { day: boolean; year: boolean }): string {
  const isEnglish = locale.startsWith('en');
  const parts = new Intl.DateTimeFormat(locale, {
    calendar: 'gregory',
    month: isEnglish ? 'short' : '2-digit',
    ...(day && { day: isEnglish ? 'numeric' : '2-digit' }),
    ...(year && { year: 'numeric' }),
  }).formatToParts(0);
  const tokens = { ...TOKENS, ...(isEnglish && { month: 'MMM', day: 'd' }) };
  return parts.map(({ type, value }) => tokens[type] ?? value.replace(/[a-z]+/gi, "'$&'")).join('');
}
