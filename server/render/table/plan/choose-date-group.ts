import type { DateGroup } from '../../spec.ts';
import { medianOf, presentIn } from '../columns/reading.ts';
import { DAY_MS } from '../dates.ts';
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
const MANY_EVENTS = 100;
const FEW_DAYS = 12;

/** For rows that are events, such as orders or tickets. A series of readings is never grouped. */
export function chooseDateGroup(
  x: Profile,
  profiles: Profile[],
  hasMeasures: boolean,
): DateGroup | undefined {
  if (x.column.kind !== 'time' || x.column.misfits.length > 0) return undefined;
  const times = Float64Array.from(new Set(presentIn(x.column.reading.values))).sort();
  const days = (Number(times.at(-1)) - Number(times[0])) / DAY_MS;
  const areDays = times.every((time) => time % DAY_MS === 0);
  const areMonths = days > 62 && times.every((time) => new Date(time).getUTCDate() === 1);
  const areKeyDates =
    times.length <= FEW_DAYS && x.codes.length >= 2 * times.length && days > 4 * times.length;
  if ((areDays && (areMonths || areKeyDates)) || (hasMeasures && !areEvents(x, times, profiles)))
    return undefined;
  const groups = GROUPS.slice(areDays ? GROUPS.findIndex(([group]) => group === 'day') : 0);
  const at = groups.findIndex(([, most]) => days <= most);
  // A few events among many days would be a few thin bars among gaps.
  const isSparse = groups[at]?.[0] === 'day' && days > 28 && times.length < days / 3;
  return groups[at + Number(isSparse)]?.[0];
}

/** The number of an order or a payment. A logger only counts its rows, or knows its place. */
function isSerial(profile: Profile): boolean {
  return /\bid\b/.test(profile.words) && !runsOn(profile);
}

/** Events share their days, or each have a name, or come when they will. */
function areEvents(x: Profile, times: Float64Array, profiles: Profile[]): boolean {
  if (isPanel(x, profiles)) return false;
  const rows = x.codes.length;
  const steps = times.slice(1).map((time, at) => time - Number(times[at]));
  const usual = medianOf(steps);
  // Daily readings skip weekends, where a machine's skip next to nothing.
  const least = usual < DAY_MS ? 0.8 : 0.5;
  const isRegular =
    steps.filter((step) => Math.abs(step - usual) < usual / 8).length >= least * steps.length;
  if (isRegular && usual < DAY_MS && crossing(x, profiles)) return false;
  const names = [...withRole(profiles, 'name'), ...withRole(profiles, 'identifier')];
  const hasNames = names.some(
    (each) => each.distinct > rows / 2 && (each.column.kind === 'text' || isSerial(each)),
  );
  const hasKinds = rows >= MANY_EVENTS && withRole(profiles, 'category').length > 0;
  return rows > 1.1 * times.length || (!isRegular && (hasNames || hasKinds));
}
