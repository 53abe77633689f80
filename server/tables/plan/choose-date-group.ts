import { distinctIn, medianOf, rangeOf, stepsBetween } from '../columns/reading.ts';
import { areWholeDays, DAY_MS } from '../dates.ts';
import type { DateGroup } from '../intent-words.ts';
import { startOf } from '../pivot/dimension.ts';
import { crossing, isPanel } from './choose-series.ts';
import { type Profile, runsOn, withRole } from './profile.ts';

/** Each group, with the days that it can span before there are too many bars. */
const GROUPS: [DateGroup, number][] = [
  ['second', 120 / 86_400],
  ['minute', 2 / 24],
  ['hour', 2],
  ['day', 62],
  ['week', 270],
  ['month', 1830],
  ['year', Infinity],
];
const MANY_EVENTS = 10;
const FEW_PERIODS = 3;
const MANY_PERIODS = 28;
const FEW_DAYS = 12;

const lengthOf = (group: DateGroup): number => startOf(group, 0, 1) - startOf(group, 0);

/** For rows that are events, such as orders or tickets. A series of readings is never grouped. */
export function chooseDateGroup(
  x: Profile,
  profiles: Profile[],
  hasMeasures: boolean,
): DateGroup | undefined {
  if (x.column.kind !== 'time' || x.column.misfits.length > 0) return undefined;
  const times = distinctIn(x.column.reading.values);
  const days = (Number(times.at(-1)) - Number(times[0])) / DAY_MS;
  const areDays = areWholeDays(times);
  const areMonths = days > 62 && times.every((time) => new Date(time).getUTCDate() === 1);
  const areKeyDates =
    times.length <= FEW_DAYS && x.codes.length >= 2 * times.length && days > 4 * times.length;
  if ((areDays && (areMonths || areKeyDates)) || (hasMeasures && !areEvents(x, times, profiles)))
    return undefined;
  const groups = GROUPS.slice(areDays ? GROUPS.findIndex(([group]) => group === 'day') : 0);
  const at = groups.findIndex(([, most]) => days <= most);
  const [group = 'year'] = groups[at] ?? [];
  const filled = new Set(times.map((time) => startOf(group, time))).size;
  const periodsOf = (each: DateGroup): number => (days * DAY_MS) / lengthOf(each);
  // A few events in many periods would be a few thin bars among gaps.
  const isSparse = periodsOf(group) > MANY_PERIODS && filled < periodsOf(group) / 3;
  const [coarser = group] = groups[at + 1] ?? [];
  return isSparse && periodsOf(coarser) >= FEW_PERIODS ? coarser : group;
}

/** For more readings than a line can have points: the shortest period of which there are fewer. */
export function thinningGroup({ column }: Profile, most: number): DateGroup | undefined {
  const span = rangeOf(column.reading.values);
  return GROUPS.find(([group]) => span / lengthOf(group) <= most)?.[0];
}

/** For a part of what was grouped by `group`: that, or a shorter period where it would give too few. */
export function groupForPart(group: DateGroup, times: Float64Array): DateGroup {
  const days = Math.max(rangeOf(times) / DAY_MS, areWholeDays(times) ? FEW_DAYS : 0);
  const [fitting = group] = GROUPS.find(([, most]) => days <= most) ?? [];
  return lengthOf(fitting) < lengthOf(group) ? fitting : group;
}

/** The number of an order or a payment. A logger only counts its rows, or knows its place. */
function isSerial(profile: Profile): boolean {
  return /\bid\b/.test(profile.words) && !runsOn(profile);
}

/** Events share their days, or each have a name, or come when they will. */
function areEvents(x: Profile, times: Float64Array, profiles: Profile[]): boolean {
  if (isPanel(x, profiles)) return false;
  const rows = x.codes.length;
  const steps = stepsBetween(times);
  const usual = medianOf(steps);
  // Daily readings skip weekends, where a machine's skip next to nothing.
  const least = usual < DAY_MS || steps.length < 4 ? 0.8 : 0.5;
  const shareWithin = (factor: number): number =>
    steps.filter((step) => Math.max(step / usual, usual / step) <= factor).length / steps.length;
  const isRegular =
    shareWithin(9 / 8) >= least || (steps.length > MANY_EVENTS && shareWithin(2) >= 0.95);
  if (isRegular && usual < DAY_MS && crossing(x, profiles)) return false;
  const names = [...withRole(profiles, 'name'), ...withRole(profiles, 'identifier')];
  const hasNames = names.some(
    (each) => each.distinct > rows / 2 && (each.column.kind === 'text' || isSerial(each)),
  );
  const hasKinds = rows >= MANY_EVENTS && withRole(profiles, 'category').length > 0;
  return rows > 1.1 * times.length || (!isRegular && (hasNames || hasKinds));
}
