import type { DateGroup } from '../../spec.ts';
import { presentIn } from '../columns/reading.ts';
import { DAY_MS } from '../dates.ts';
import { combinations, identify, type Profile, runsOn } from './profile.ts';
import { STATE } from './vocabulary.ts';

const MANY_BARS = 50;
/** Up to this many values can each have a colour of their own. */
export const FEW = 6;
/** Each group, with the days that it can span before there are too many bars. */
const GROUPS: [DateGroup, number][] = [
  ['hour', 2],
  ['day', 62],
  ['week', 270],
  ['month', 1830],
  ['year', Infinity],
];

const withRole = (profiles: Profile[], role: Profile['role']): Profile[] =>
  profiles.filter((each) => each.role === role);

/** What the chart runs along. None, if the table is only measures that are better set against each other. */
export function chooseX(profiles: Profile[], hasMeasures: boolean): Profile | undefined {
  const [categories, [name]] = [withRole(profiles, 'category'), withRole(profiles, 'name')];
  const times = withRole(profiles, 'time');
  const time =
    times.find(({ column }) => column.kind === 'time') ??
    times.find((each) => identify([each])) ??
    times[0];
  // A list of things, each with a date, is about the things.
  if (name && hasMeasures && (!time || profiles.indexOf(name) < profiles.indexOf(time)))
    return name;
  const isLongEnough =
    time &&
    (time.distinct > FEW ||
      (time.distinct > 2 && isPanel(time, profiles)) ||
      (time.column.kind === 'time' && time.distinct > 2));
  if (time && (isLongEnough || categories.length === 0)) return time;
  const few = categories
    .filter(({ distinct }) => distinct <= MANY_BARS)
    .sort((a, b) => Number(b.column.kind === 'text') - Number(a.column.kind === 'text'));
  const state = hasMeasures ? undefined : few.find(({ words }) => STATE.test(words));
  const label =
    state ??
    (categories[0]?.column.kind === 'text' && identify(categories.slice(0, 1).concat(time ?? []))
      ? categories[0]
      : few[0]) ??
    categories[0] ??
    name;
  if (label) return label;

  const [first] = profiles;
  const measures = withRole(profiles, 'measure');
  const [worded] = withRole(profiles, 'identifier').filter(({ column }) => column.kind === 'text');
  if (worded) return worded;
  if (first?.role === 'measure' && measures.length > 1 && runsOn(first)) return first;
  return measures.length > 1
    ? undefined
    : (withRole(profiles, 'identifier')[0] ??
        withRole(profiles, 'constant')[0] ??
        withRole(profiles, 'unfit').find(({ column }) => column.kind === 'text'));
}

/** The label columns other than `x`, those with a reader's words first. */
function labelsBeside(x: Profile, profiles: Profile[]): Profile[] {
  const others = profiles.filter((each) => each !== x);
  const codes = withRole(others, 'identifier').filter(
    ({ distinct, codes }) => distinct > 1 && distinct <= codes.length / 2,
  );
  const periods = x.role === 'time' && x.column.kind === 'time' ? [] : withRole(others, 'time');
  return [...withRole(others, 'category'), ...periods, ...codes];
}

/** Whether the rows are the same things measured again and again, and not single events. */
export function isPanel(time: Profile, profiles: Profile[]): boolean {
  const labels = labelsBeside(time, profiles).slice(0, FEW);
  return labels.some((_, at) => {
    const keys = [[labels[at] as Profile], labels.slice(0, at + 1)];
    return keys.some(
      (each) =>
        identify([time, ...each]) &&
        time.codes.length >= 0.3 * time.distinct * combinations(each) &&
        time.codes.length >= 1.5 * time.distinct,
    );
  });
}

/** The column that tells apart the rows with the same x. `isExact` if it alone does. */
export function chooseSeries(
  x: Profile,
  profiles: Profile[],
): { series?: Profile; isExact?: boolean } {
  const labels = labelsBeside(x, profiles);
  if (identify([x])) return {};
  const exact = labels.find(
    (label) =>
      identify([x, label]) && x.codes.length >= 0.2 * x.distinct * Math.min(label.distinct, 50),
  );
  if (exact) return { series: exact, isExact: true };
  const splitting = labels.filter(
    (label) => label.role !== 'identifier' && combinations([x, label]) >= 1.5 * x.distinct,
  );
  const few = splitting.find(({ distinct, column }) => distinct <= FEW && column.kind === 'text');
  if (x.role === 'time')
    return { series: isPanel(x, profiles) ? (few ?? splitting[0]) : undefined };
  return { series: x.distinct <= 2 * FEW ? few : undefined };
}

/** For rows that are events, such as orders or tickets. A series of readings is never grouped. */
export function chooseDateGroup(
  x: Profile,
  profiles: Profile[],
  hasMeasures: boolean,
): DateGroup | undefined {
  if (x.column.kind !== 'time') return undefined;
  const hasOwnIdentity = profiles.some(
    (each) =>
      each !== x &&
      ['name', 'identifier'].includes(each.role) &&
      each.distinct > x.codes.length / 2 &&
      (each.column.kind === 'text' || !hasMeasures),
  );
  const areEvents = identify([x])
    ? hasOwnIdentity || !hasMeasures
    : !isPanel(x, profiles) && x.codes.length > 1.1 * x.distinct;
  const times = presentIn(x.column.reading.values).sort();
  const days = (Number(times.at(-1)) - Number(times[0])) / DAY_MS;
  const areDays = times.every((time) => time % DAY_MS === 0);
  if (!areEvents || days < 0.1 || (areDays && x.distinct <= 31 && days > 62)) return undefined;
  return GROUPS.find(([group, most]) => days <= most && !(group === 'hour' && areDays))?.[0];
}
