import { MARKS } from '../../../shared/plot/series-look.ts';
import type { ChartData } from '../../../shared/table/table.ts';
import {
  type Check,
  either,
  listOf,
  number,
  oneOf,
  orNull,
  reader,
  shape,
  text,
} from './checks.ts';

const cell = either(oneOf(null), text(), number);
const kind = oneOf('label', 'number', 'time');
const place: Check = (value) =>
  Array.isArray(value) ? shape({ 0: number, 1: cell })(value) : cell(value);
const series = shape({
  name: text(),
  kind,
  keys: listOf(shape({ name: text(), kind })),
  points: listOf(listOf(place)),
});

const maybe = (check: Check): Check => either(oneOf(undefined), check);
const flag = maybe(oneOf(true, false));
const look = shape({
  mark: oneOf(...MARKS),
  colours: listOf(text(100)),
  fill: maybe(text(100)),
  level: maybe(number),
  stack: maybe(text()),
  firstAt: oneOf(undefined, 'top', 'bottom'),
  ...{ isShare: flag, isCurved: flag, isDashed: flag, hasDots: flag },
  axis: maybe(shape({ title: maybe(text(500)), min: maybe(number), isLog: flag, isRight: flag })),
});

export const readChartData = reader<ChartData | null | 'unready'>(
  either(
    oneOf(null, 'unready'),
    shape({
      series: listOf(series),
      looks: maybe(listOf(orNull(look))),
      notes: listOf(text(500)),
      doubts: listOf(text(500)),
    }),
  ),
);
