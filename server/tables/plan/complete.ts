// Fills in what an intent leaves open, which makes it a plan.
import { Failure } from '../../../shared/errors.ts';
import type { Intent } from '../intent.ts';
import type { ChartType } from '../intent-words.ts';
import { listOf } from '../measures.ts';
import type { Table } from '../read-table.ts';
import { quoted, type Remark } from '../remarks.ts';
import { profileOf } from './profile.ts';
import { ranked } from './recommend.ts';

const NEEDS: Partial<Record<ChartType, string>> = {
  scatter: 'two columns of numbers',
  bubble: 'three columns of numbers',
  heatmap: 'two columns of labels, as "x" and "series"',
  combo: 'a column of labels and two of numbers',
};

export type Plan = Intent & { type: ChartType; x: string };

/** What the intent leaves open comes from the best recommendation of its type. */
export function completed(table: Table, given: Intent): Plan {
  // A heatmap's second dimension is often given as `y`, with the measure as `value`.
  const isGrid =
    given.type === 'heatmap' && given.value && typeof given.y === 'string' && !given.series;
  const intent = isGrid ? { ...given, series: String(given.y), y: given.value } : given;
  const type = intent.type ?? (intent.horizontal ? 'bar' : undefined);
  const best = ranked(table, intent).find(
    (candidate) => !type || candidate.intent.type === type,
  )?.intent;
  const hasPair = type === 'scatter' || (type === 'bubble' && intent.size);
  if (!best && !(hasPair && intent.x && intent.y)) {
    const kinds = table.columns.map(({ name, kind }) => `${name} (${kind})`).join(', ');
    throw new Failure(
      'BAD_TABLE',
      `A ${type ?? 'chart'} needs ${(type && NEEDS[type]) ?? 'a column of labels or dates, as "x"'}. The table has: ${kinds}.`,
    );
  }
  const stated = Object.entries({
    ...intent,
    x: intent.x ?? intent.label,
    y: intent.y ?? intent.value,
  }).filter(([, value]) => value !== undefined);
  // With a type given, its usual limit and the order of the rows hold.
  const usual = intent.type && {
    limit: undefined,
    max_series: undefined,
    sort: undefined,
    y2: undefined,
    stacked: undefined,
  };
  const plan = { ...best, ...usual, ...Object.fromEntries(stated) } as Plan;
  if (!intent.y && !intent.value) table.remarks.push(...remarksOnUndrawn(table, plan));
  return plan;
}

function remarksOnUndrawn(
  { columns }: Table,
  { x, y, y2, series, size, aggregate }: Plan,
): Remark[] {
  const used = [x, y, y2, series, size].flatMap(listOf);
  const undrawn = columns.filter(({ name, kind }) => kind === 'number' && !used.includes(name));
  const namesOf = (areTotals: boolean): string =>
    quoted(undrawn.filter(({ isTotal }) => isTotal === areTotals).map(({ name }) => name));
  // With most of many measures in it, a chart is taken to show them all.
  const mayBeAll = listOf(y).length > 3;
  const missing = undrawn.filter(
    (column) =>
      mayBeAll && !column.isTotal && profileOf(column, columns.indexOf(column)).role === 'measure',
  );
  const seemsWhole = missing.length > 0 && listOf(y).length > 2 * missing.length;
  const remarks = [
    namesOf(true) && {
      code: 'TOTAL_IGNORED',
      detail: `Columns that add up others were left out: ${namesOf(true)}.`,
    },
    namesOf(false) &&
      aggregate !== 'count' && {
        code: 'COLUMNS_UNDRAWN',
        detail: `There are more numbers in ${namesOf(false)}. Give "y" to choose.`,
        isQuiet: !seemsWhole,
        caption: seemsWhole ? `Not drawn: ${quoted(missing.map(({ name }) => name))}` : undefined,
      },
  ];
  return remarks.filter((remark) => typeof remark === 'object');
}
