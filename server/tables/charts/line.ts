import type { Config } from '../../../shared/chart-config.ts';
import { medianOf, stepsBetween } from '../columns/reading.ts';
import type { Series } from '../pivot/aggregate.ts';

const MAX_MARKED_POINTS = 40;
/** A pause is an outage if it is this many usual steps long, and this share of the whole time. */
const OUTAGE = { steps: 100, share: 0.1 };

/**
 * A value between two gaps has no line to show it. Where that is the rule, the gaps are bridged.
 * With `times` given, the line also breaks where a logger was off, since it would make up a trend.
 */
export function lineOf(values: Series['values'], colour: string, times: number[]): Config {
  const longest = longestStepIn(times);
  const leadsOn = (from: number, to: number): boolean =>
    (values[to] ?? null) !== null &&
    !(Math.abs(Number(times[to]) - Number(times[from])) > (longest ?? Infinity));
  const isAlone = values.map(
    (value, at) => value !== null && !leadsOn(at, at - 1) && !leadsOn(at, at + 1),
  );
  const alone = isAlone.filter(Boolean).length;
  const present = values.filter((value) => value !== null).length;
  const spanGaps = longest ?? (alone > 1 && alone > present / 4);
  const width = present > 1000 ? 1 : 2;
  const unmarked = alone > 0 ? isAlone.map((is) => (is ? width : 0)) : 0;
  return {
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: width,
    borderJoinStyle: 'round',
    pointRadius: values.length > MAX_MARKED_POINTS ? unmarked : 2.5,
    ...(spanGaps && { spanGaps }),
  };
}

/** That is no outage. Undefined if there is none. */
function longestStepIn(times: number[]): number | undefined {
  const steps = stepsBetween(times).map(Math.abs);
  const span = Math.abs(Number(times.at(-1)) - Number(times[0]));
  const longest = Math.max(OUTAGE.steps * medianOf(steps), OUTAGE.share * span);
  return steps.some((step) => step > longest) ? longest : undefined;
}

export function areaOf(colour: string, liesOnAnother: boolean): Config {
  return {
    backgroundColor: colour.replace(/^#[\da-f]{6}$/i, '$&66'),
    fill: liesOnAnother ? '-1' : 'origin',
  };
}
