import { distinctIn, medianOf, stepsBetween } from '../columns/reading.ts';
import { DAY_MS } from '../dates.ts';
import type { Remark } from '../remarks.ts';
import { type Dimension, type Key, startOf } from './dimension.ts';

const NEARLY_WHOLE = 0.75;

/** The first and last period, where the rows cover only part of it. Its sum would look like a slump. */
export function partialPeriods({ column, group }: Dimension): Key[] {
  const times = distinctIn(column.reading.values);
  if (!group || times.length < 3) return [];
  const step = medianOf(stepsBetween(times));
  const [first, end] = [Number(times[0]), Number(times.at(-1)) + step];
  const starts = [...new Set([startOf(group, first), startOf(group, end - step)])];
  return starts.filter((start) => {
    const next = startOf(group, start, 1);
    // Nobody expects orders from midnight to midnight.
    const isLong = next - start > DAY_MS;
    return (
      isLong &&
      starts.length > 1 &&
      Math.min(end, next) - Math.max(first, start) < NEARLY_WHOLE * (next - start)
    );
  });
}

export function remarkOnPartial({ labelOf, group }: Dimension, partial: Key[]): Remark[] {
  const names = partial.map(labelOf).join(' and ');
  const caption = `Only part of the ${group} in ${names}`;
  const detail = `The rows cover only part of the ${group} in ${names}, which a trend leaves out.`;
  return partial.length > 0 ? [{ code: 'PARTIAL_PERIOD', detail, caption }] : [];
}
