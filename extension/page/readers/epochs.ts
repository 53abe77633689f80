// Times given as numbers: their unit and their zone.
import type { Axis } from './reader.ts';

/** From 1973 to 2100, in milliseconds. */
const PLAUSIBLE = { min: 1e11, max: 4.1e12 };
const MONTH_OR_DAY =
  /\b(jan|feb|m[aä]r|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz]|mon|tue|wed|thu|fri|sat|sun|[ap]m\b|q\d)/i;
const IN_FIGURES = /\d[:/-]\d|^\d\d?\.\d\d?\.(\d\d|\d{4})?$|^(19|20)\d\d$|\d[年月日]/;

/**
 * Pages often put times on an axis of plain numbers, and format its ticks as dates. This gives the
 * milliseconds in one of that axis's units, or undefined if it shows numbers.
 */
export function epochUnitOf(values: unknown[], tickLabels: unknown[]): number | undefined {
  const labels = tickLabels.map(String).filter(Boolean);
  const isDate = (text: string): boolean => MONTH_OR_DAY.test(text) || IN_FIGURES.test(text);
  if (labels.length === 0 || !labels.every(isDate)) return undefined;
  const fits = (unit: number): boolean =>
    values.every(
      (each) =>
        typeof each === 'number' && each * unit >= PLAUSIBLE.min && each * unit <= PLAUSIBLE.max,
    );
  return values.length > 0 ? [1, 1000].find(fits) : undefined;
}

/** Asking for a zone's offset is slow, and it changes on two days of a year. */
export function cachedByDay(offsetAt: (epochMs: number) => number): Axis['offsetAt'] {
  const DAY = 86_400_000;
  const known = new Map<number, number>();
  const atStartOf = (day: number): number => {
    if (!known.has(day)) known.set(day, offsetAt(day * DAY));
    return known.get(day) as number;
  };
  return (epochMs) => {
    const day = Math.floor(epochMs / DAY);
    return atStartOf(day) === atStartOf(day + 1) ? atStartOf(day) : offsetAt(epochMs);
  };
}

/** For a zone's name, such as `Asia/Tokyo`. Undefined for one that the browser does not know. */
export function offsetIn(timeZone: string): Axis['offsetAt'] {
  try {
    const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    return cachedByDay((epochMs) => {
      const [, sign, hours = 0, minutes = 0] =
        format.format(epochMs).match(/([+-])(\d+):(\d+)/) ?? [];
      return (sign === '-' ? -1 : 1) * (60 * Number(hours) + Number(minutes));
    });
  } catch {
    return undefined;
  }
}
