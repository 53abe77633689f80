// Checked by hand, because a schema library would be a fifth of the script injected on a click.
import type { Identity } from '../../shared/page-world.ts';
import { MARKS } from '../../shared/plot/plot.ts';
import type { ChartData } from '../../shared/table/table.ts';

type Check = (value: unknown) => boolean;

const number: Check = Number.isFinite;
const text =
  (limit = Number.POSITIVE_INFINITY): Check =>
  (value) =>
    typeof value === 'string' && value.length <= limit;
const oneOf =
  (...allowed: unknown[]): Check =>
  (value) =>
    allowed.includes(value);
const either =
  (...checks: Check[]): Check =>
  (value) =>
    checks.some((check) => check(value));
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const shape =
  (fields: Record<string, Check>): Check =>
  (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries(fields).every(([name, check]) => check(Reflect.get(value, name)));
const orNull = (check: Check): Check => either(oneOf(null), check);

function reader<Value>(check: Check): (value: unknown) => Value {
  return (value) => {
    if (check(value)) return value as Value;
    throw new Error('the chart library gave an answer that makes no sense');
  };
}

export interface Envelope {
  id: number;
  reply: { value?: unknown; problem?: { detail: string } };
}

export const readEnvelope = reader<Envelope>(
  shape({
    id: number,
    reply: shape({ problem: either(oneOf(undefined), shape({ detail: text() })) }),
  }),
);

export const readIdentity = reader<Identity | null>(
  orNull(shape({ library: text(40), depth: oneOf(...Array(33).keys()), title: text() })),
);

export const readHold = reader<{ isRigid: boolean } | null>(
  orNull(shape({ isRigid: oneOf(true, false) })),
);

export const readTexts = reader<string[]>(listOf(text()));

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
