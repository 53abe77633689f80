import { isEvenlySpaced, presentIn, rangeOf } from '../columns/reading.ts';
import { DAY_MS } from '../dates.ts';
import { FEW, isPanel } from './choose-series.ts';
import { combinations, identify, type Profile, runsOn, withRole } from './profile.ts';
import { NAME, STATE } from './vocabulary.ts';

/** The states of a large country are still a few labels. */
const MANY_LABELS = 60;
/** Where one value has this share of the rows, the column tells little. */
const LOPSIDED = 0.9;

/** What the chart runs along. None, if the table is only measures that are better set against each other. */
export function chooseX(profiles: Profile[], hasMeasures: boolean): Profile | undefined {
  const [names, times] = [withRole(profiles, 'name'), withRole(profiles, 'time')];
  const name = names.find(({ words }) => NAME.test(words)) ?? names[0];
  const dates = times.filter(({ column, distinct }) => column.kind === 'time' && distinct > 2);
  const time =
    // An order that is not paid yet has no date for that, and would be left out.
    dates.find(isNearlyWhole) ??
    dates[0] ??
    times.find(({ column }) => column.kind === 'time') ??
    times.find((each) => identify([each])) ??
    finestOf(times);
  if (name && hasMeasures && (!time || isAboutThings(profiles, name, time))) return name;
  const category = chooseCategory(withRole(profiles, 'category'), time, hasMeasures);
  const isNeedless = !hasMeasures && time && category && tellsLess(time, category);
  if (time && (!category || (showsChange(time, profiles) && !isNeedless))) return time;
  return category ?? name ?? lastResort(profiles);
}

const isNearlyWhole = ({ column, codes }: Profile): boolean =>
  presentIn(column.reading.values).length >= 0.99 * codes.length;

/** A list of things, each with a date, is about the things. A long log may name a place for each event. */
function isAboutThings(profiles: Profile[], name: Profile, time: Profile): boolean {
  const at = profiles.indexOf(name);
  const isLog = name.distinct > MANY_LABELS && time.column.kind === 'time' && at > 1;
  const isOneRun =
    name.distinct <= MANY_LABELS && NAME.test(name.words) && spanOf(time) < DAY_MS / 24;
  return isOneRun || (at < profiles.indexOf(time) && !isLog);
}

/** The first, or a later one that divides it, as weeks do seasons. */
function finestOf([first, ...more]: Profile[]): Profile | undefined {
  const divides = (other: Profile): boolean =>
    first !== undefined &&
    other.distinct > first.distinct &&
    combinations([first, other]) === other.distinct;
  return more.find(divides) ?? first;
}

/** Where rows are only counted: dates that could be read two ways, or tickets entered in one sitting. */
function tellsLess(time: Profile, category: Profile): boolean {
  return (
    Boolean(time.column.reading.doubt) || (spanOf(time) < 4 * DAY_MS && STATE.test(category.words))
  );
}

/** In milliseconds. NaN for years, steps and other periods that are no dates. */
function spanOf({ column: { kind, reading } }: Profile): number {
  return kind === 'time' ? rangeOf(reading.values) : Number.NaN;
}

/** Two years are compared side by side, and a few years among single cases are just another label. */
function showsChange(time: Profile, profiles: Profile[]): boolean {
  const { distinct, column } = time;
  if (distinct === 2)
    return column.kind === 'time' && profiles[0] === time && isPanel(time, profiles);
  return distinct > FEW || column.kind === 'time' || identify([time]) || isPanel(time, profiles);
}

function chooseCategory(
  categories: Profile[],
  time: Profile | undefined,
  hasMeasures: boolean,
): Profile | undefined {
  const [first] = categories;
  if (hasMeasures && first?.column.kind === 'text' && identify([first, ...(time ? [time] : [])]))
    return first;
  const telling = categories.filter(
    ({ distinct, commonest }) => distinct <= MANY_LABELS && commonest < LOPSIDED,
  );
  const worded = telling.filter(({ column }) => column.kind === 'text');
  const state = hasMeasures ? undefined : worded.find(({ words }) => STATE.test(words));
  const thing = worded.find(({ words }) => !/\bstatus$/.test(words));
  return state ?? thing ?? worded[0] ?? telling[0] ?? first;
}

function lastResort(profiles: Profile[]): Profile | undefined {
  const [first] = profiles;
  const isText = ({ column }: Profile): boolean => column.kind === 'text';
  const identifiers = withRole(profiles, 'identifier');
  const hasPair = withRole(profiles, 'measure').length > 1;
  const [start = 0, next = 0] = first?.column.reading.values ?? [];
  if (
    hasPair &&
    first?.role === 'measure' &&
    runsOn(first) &&
    (next > start || first.distinct > FEW)
  )
    return first;
  // What was set in even steps is the cause, wherever it stands.
  const stepped = withRole(profiles, 'measure').find(
    ({ column, distinct }) => distinct > 3 && isEvenlySpaced(column.reading.values),
  );
  if (hasPair && stepped) return stepped;
  const worded = identifiers.find((each) => isText(each) && (!hasPair || each === first));
  if (worded || hasPair) return worded;
  return (
    identifiers[0] ?? withRole(profiles, 'constant')[0] ?? withRole(profiles, 'unfit').find(isText)
  );
}
