// The axis that a chart runs along: of labels, numbers or times.
import type { Config } from '../../../shared/chart-config.ts';
import { isYear } from '../columns/periods.ts';
import { isMonotonic } from '../columns/reading.ts';
import type { Grid } from '../pivot/aggregate.ts';
import { shortened } from '../remarks.ts';
import type { Setting } from './builder.ts';
import { fitAsLines, fitSideBySide, labelAxis, wrapped } from './label-axis.ts';
import { timeAxis, titleOfTimes } from './time-axis.ts';

/** What the axes, the title and the legend take from the plot, roughly. */
const MARGINS = { width: 110, height: 100 };
const MAX_NAMED_POINTS = 40;
const TICK_PIXELS = 42;

/** Long names read best beside bars that lie, as long as each has a line. */
export function readBetterLying({ x, labels }: Grid, { size }: Setting): boolean {
  return (
    x.scale === 'label' &&
    !fitSideBySide(labels, size.width - MARGINS.width) &&
    fitAsLines(labels, size.height - MARGINS.height)
  );
}

/** A line's points stand where their time or number puts them. Bars stand evenly. */
export function axisAlong(
  { x, keys, labels, series }: Grid,
  { size, intent, remarks }: Setting,
  hasBars: boolean,
  isTurned: boolean,
): Config {
  const room = isTurned
    ? { length: size.height - MARGINS.height, depth: size.width }
    : { length: size.width - MARGINS.width, depth: size.height };
  // Counts of "yes" and "no" need their question.
  const needsName =
    x.column.kind === 'number' || x.group !== undefined || !series[0]?.measure.column;
  const title = {
    display: needsName,
    text: shortened(
      x.scale === 'time' ? titleOfTimes(x.column.name, x.group) : x.column.name,
      Math.floor(room.length / 6),
    ),
  };
  const places = keys.map(Number);
  const isInOrder = x.scale !== 'label' && (keys.length === 1 || isMonotonic(places));
  const isToScale = isInOrder && !hasBars && x.group !== 'quarter';
  if (isToScale && x.scale === 'time') return timeAxis(x, places, room.length, intent.locale);
  if (isToScale && keys.length > 1) {
    const areYears = places.every((place) => isYear(Math.floor(place)));
    const ticks = {
      maxTicksLimit: Math.floor(room.length / TICK_PIXELS),
      maxRotation: 0,
      ...(places.every(Number.isInteger) && { precision: 0 }),
      ...(areYears && { format: { useGrouping: false } }),
    };
    return { type: 'linear', ticks, title: { ...title, display: !areYears } };
  }
  if (isInOrder && x.scale === 'time' && labels.some((label) => label.includes('T')))
    return withClocks(labels, title.text);
  // A reader can tell the dates that are left out, but not the names.
  const maySkip =
    (isInOrder && x.scale === 'time') || (!hasBars && labels.length > MAX_NAMED_POINTS);
  return maySkip
    ? { title }
    : {
        ...labelAxis(labels, room, isTurned, remarks),
        ...(isTurned && wrapped(labels, room)),
        title,
      };
}

/** A day that all the times share is named once. */
function withClocks(times: string[], name: string): Config {
  const [day = ''] = times[0]?.split('T') ?? [];
  const isOneDay = times.every((time) => time.startsWith(day));
  const labels = times.map((time) =>
    isOneDay ? time.slice(day.length + 1) || '00:00' : time.replace('T', ' '),
  );
  return { labels, title: { display: true, text: isOneDay ? `${name}, ${day}` : name } };
}
