import type { Config } from '../../../shared/chart-config.ts';
import { isMadeUp } from '../columns/column.ts';
import type { Intent } from '../intent.ts';
import { isCount, type Measure } from '../measures.ts';
import { nounOf, titleOf } from '../pivot/combining.ts';
import { shortened } from '../remarks.ts';

const MAX_TITLE = 56;
const HOUR = 3600;
/** Chart.js would pad these with as many zeros as the exponent says. */
const SCIENTIFIC: Intl.NumberFormatOptions = {
  notation: 'scientific',
  minimumFractionDigits: 0,
  maximumFractionDigits: 2,
};

/** How the values of some measures are shown. */
export interface ValueScale {
  title: string | undefined;
  /** Of the drawn values, unless `write` has it. */
  unit: string | undefined;
  /** The value that is drawn for one in the table. */
  drawn(value: number): number;
  /** A drawn value as text. */
  write(value: number): string;
  axis: Config;
}

export function valueScaleOf(
  measures: Measure[],
  isCombined: boolean,
  intent: Intent,
  { subject, largest = 0 }: { subject?: string; largest?: number } = {},
): ValueScale {
  const units = new Set(
    measures.map(({ column, aggregate }) =>
      isCount(aggregate) ? undefined : column?.reading.unit,
    ),
  );
  const [own] = units.size === 1 ? units : [];
  // Seconds that were added up soon pass what anybody can read.
  const isInHours = own === 's' && isCombined && largest > 2 * HOUR;
  const unit = isInHours ? 'h' : own;
  // The format "percent" takes fractions, where the table has 45 for 45%.
  const divisor = isInHours ? HOUR : unit === '%' && intent.number_format === 'percent' ? 100 : 1;
  const isTiny = largest > 0 && largest < 1e-4;
  const format = { ...(isTiny && SCIENTIFIC), ...numberFormatOf(intent, unit) };
  const writer = new Intl.NumberFormat(intent.locale ?? 'en-US', {
    maximumFractionDigits: 2,
    ...format,
  });
  const precise = new Intl.NumberFormat(intent.locale ?? 'en-US', {
    maximumSignificantDigits: 3,
    ...format,
  });
  const name = nameOf(measures, isCombined, subject);
  const suffix = unit && !format.style && !name?.includes(`(${unit})`) ? unit : undefined;
  const title =
    name && suffix
      ? `${shortened(name, MAX_TITLE)} (${suffix})`
      : ((name && shortened(name, MAX_TITLE)) ?? suffix);
  const areCounts = measures.every(({ aggregate }) => isCount(aggregate));
  return {
    title,
    unit: format.style ? undefined : unit,
    drawn: (value) => (divisor === 1 ? value : Number((value / divisor).toPrecision(15))),
    write: (value) =>
      (Math.abs(value) < 0.1 && !('maximumFractionDigits' in format) ? precise : writer).format(
        value,
      ),
    axis: {
      ticks: { format, ...(areCounts && { precision: 0 }) },
      title: { display: Boolean(title), text: title },
    },
  };
}

/** The `subject` says more than the "Value" of a pivot does. Several measures share at most a noun. */
function nameOf(measures: Measure[], isCombined: boolean, subject?: string): string | undefined {
  const [first, ...more] = measures as [Measure, ...Measure[]];
  if (more.length === 0 && !isMadeUp(first.column?.name ?? ''))
    return (first.column?.name === 'Value' && subject) || titleOf(first, isCombined);
  const areAlike = more.every((other) => nounOf(other) === nounOf(first));
  return subject ?? (isCombined && areAlike ? nounOf(first) : undefined);
}

/** Chart.js takes these as they are. */
function numberFormatOf(
  { number_format: name = 'plain', decimals }: Intent,
  unit?: string,
): Intl.NumberFormatOptions {
  const upTo = (most: number): Intl.NumberFormatOptions => ({
    minimumFractionDigits: 0,
    maximumFractionDigits: most,
  });
  const named: Record<string, Intl.NumberFormatOptions> = {
    plain: {},
    integer: upTo(0),
    compact: { notation: 'compact', ...upTo(1) },
    percent: { style: 'percent', ...upTo(1) },
  };
  return {
    ...(unit === '%' && { style: 'unit', unit: 'percent' }),
    ...(named[name] ?? { style: 'currency', currency: name, ...upTo(2) }),
    ...(decimals !== undefined && {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
    }),
  };
}
