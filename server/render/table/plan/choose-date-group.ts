import type { DateGroup } from '../../spec.ts';
import { medianOf, presentIn } from '../columns/reading.ts';
import { DAY_MS } from '../dates.ts';
import { isPanel } from './choose-series.ts';
import { identify, type Profile, withRole } from './profile.ts';

/** Each group, with the days that it can span before there are too many bars. */
const GROUPS: [DateGroup, number][] = [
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
  if (x.column.kind !== 'time') return undefined;
  const times = presentIn(x.column.reading.values).sort();
  const days = (Number(times.at(-1)) - Number(times[0])) / DAY_MS;
  const areDays = times.every((time) => time % DAY_MS === 0);
  const areGroupedAlready =
    areDays &&
    ((days > 62 && times.every((time) => new Date(time).getUTCDate() === 1)) ||
      (x.distinct <= FEW_DAYS && times.length >= 2 * x.distinct && days > 4 * x.distinct));
  if (days < 0.1 || areGroupedAlready || (hasMeasures && !areEvents(x, times, profiles)))
    return undefined;
  return GROUPS.find(([group, most]) => days <= most && !(group === 'hour' && areDays))?.[0];
}

/** Events share their times, or each have a name, or come when they will. */
function areEvents(x: Profile, times: Float64Array, profiles: Profile[]): boolean {
  if (isPanel(x, profiles)) return false;
  const steps = times.slice(1).map((time, at) => time - Number(times[at]));
  const usual = medianOf(steps);
  // Daily readings skip weekends, where a machine's skip next to nothing.
  const least = usual < DAY_MS ? 0.8 : 0.5;
  const isIrregular =
    steps.filter((step) => Math.abs(step - usual) < usual / 8).length < least * steps.length;
  const names = [...withRole(profiles, 'name'), ...withRole(profiles, 'identifier')];
  const hasNames = names.some(
    ({ distinct, column }) => distinct > times.length / 2 && column.kind === 'text',
  );
  const hasKinds = times.length >= MANY_EVENTS && withRole(profiles, 'category').length > 0;
  return (
    isIrregular && (hasNames || hasKinds || (!identify([x]) && times.length > 1.1 * x.distinct))
  );
}
