import { Failure } from '../../../shared/errors.ts';
import { type Column, holdsVersions } from '../columns/column.ts';
import { periodRanks } from '../columns/periods.ts';
import { isMissing } from '../columns/reading.ts';
import { DAY_MS, formatDate, MILLISECONDS } from '../dates.ts';
import type { DateGroup } from '../intent-words.ts';
import { counted, quoted, type Remark } from '../remarks.ts';

export const BLANK = '(blank)';
const MONTH_ONLY = /^\d{4}([-/]|-?M)\d\d?$|^\d{6}$|^\d\d?[-/]\d{4}$|^\p{L}+\.?[ -]\d{4}$/u;
/** More empty periods than this are not filled in. */
const MAX_PERIODS = 5000;

export type Key = string | number;

/** A column as what a chart is divided by. */
export interface Dimension {
  column: Column;
  /** `label` unless every cell is a time, or a plain number. */
  scale: 'label' | 'number' | 'time';
  /** One for each row, and NaN for a row that has no place. */
  keys: ArrayLike<Key>;
  labelOf(key: Key): string;
  /** Puts keys that come in the order of the rows into their own. */
  arrange(keys: Key[], isCombined: boolean): Key[];
  group?: DateGroup;
}

const ascending = (keys: Key[]): Key[] => keys.toSorted((a, b) => Number(a) - Number(b));

export function dimensionOf(
  column: Column,
  group: DateGroup | undefined,
  remarks: Remark[],
): Dimension {
  if (group && column.kind !== 'time')
    throw new Failure(
      'BAD_TABLE',
      `"date_group" needs dates, and "${column.name}" holds ${quoted(column.texts, 1)}.`,
    );
  if (!group && !fitsItsKind(column)) return labelled(column, remarks);
  const values = column.useValues(remarks);
  const placeless = values.filter(Number.isNaN).length - column.misfits.length;
  if (placeless > 0)
    remarks.push({
      code: 'ROWS_WITHOUT_X',
      detail: `${counted(placeless)} of the rows have no "${column.name}", and were left out.`,
    });
  if (column.kind === 'number')
    return { column, scale: 'number', keys: values, labelOf: String, arrange: ascending };
  if (group) return grouped(column, values, group);
  const length = column.cells.every((cell) => isMissing(cell) || MONTH_ONLY.test(String(cell)))
    ? 'YYYY-MM'.length
    : undefined;
  return {
    column,
    scale: 'time',
    keys: values,
    labelOf: (key) => formatDate(Number(key)).slice(0, length),
    arrange: ascending,
  };
}

/** "5 km" keeps its unit. */
function fitsItsKind(column: Column): boolean {
  const { kind, misfits, reading, texts } = column;
  if (kind === 'text' || misfits.length > 0) return false;
  if (kind === 'time') return true;
  return !holdsVersions(column) && !(reading.unit && /[^\d.,\s-]/.test(texts.find(Boolean) ?? ''));
}

function labelled(column: Column, remarks: Remark[]): Dimension {
  const { name, kind, misfits, reading } = column;
  const keys = column.useTexts(remarks);
  if (kind === 'time' && misfits.length > 0)
    remarks.push({
      code: 'DATES_AS_LABELS',
      detail: `${quoted(misfits)} is no date, so "${name}" is drawn as labels, evenly spaced.`,
    });
  return {
    column,
    keys,
    scale: 'label',
    labelOf: (key) => String(key) || BLANK,
    arrange(met, isCombined) {
      const given = column.order ? inOrder(met, column.order()) : met;
      const times =
        kind === 'time' && !reading.doubt
          ? new Map(keys.map((key, row) => [key, reading.values[row] || Infinity]))
          : undefined;
      const ranks = times
        ? given.map((key) => Number(times.get(String(key))))
        : periodRanks(given.map(String));
      // April to March is a business year, but months that come as rows happen to have no order.
      const isCyclic = ranks && !times && ranks.every((rank) => rank < 1500);
      if (!ranks || (isCyclic && !isCombined)) return given;
      return given
        .map((key, at) => ({ key, rank: Number(ranks[at]) }))
        .sort((a, b) => a.rank - b.rank || 0)
        .map(({ key }) => key);
    },
  };
}

/** Those that the order lacks come last. */
function inOrder(keys: Key[], order: string[]): Key[] {
  const present = new Set(keys);
  return [...new Set([...order, ...keys])].filter((key) => present.has(key));
}

const MONTHS = { month: 1, quarter: 3, year: 12 };
/** 1970 began on a Thursday, and a week begins on a Monday. */
const FIRST_MONDAY = 4 * DAY_MS;

/** The start of the period that lies `ahead` of the time's own. */
export function startOf(group: DateGroup, time: number, ahead = 0): number {
  if (group !== 'month' && group !== 'quarter' && group !== 'year')
    return (
      (Math.floor((time - FIRST_MONDAY) / MILLISECONDS[group]) + ahead) * MILLISECONDS[group] +
      FIRST_MONDAY
    );
  const date = new Date(time);
  return Date.UTC(
    date.getUTCFullYear(),
    (Math.floor(date.getUTCMonth() / MONTHS[group]) + ahead) * MONTHS[group],
  );
}

function grouped(column: Column, times: Float64Array, group: DateGroup): Dimension {
  const length = {
    second: 19,
    minute: 16,
    hour: 16,
    day: 10,
    week: 10,
    month: 7,
    quarter: 4,
    year: 4,
  }[group];
  return {
    column,
    group,
    scale: 'time',
    keys: times.map((time) => startOf(group, time)),
    labelOf(key) {
      const date = new Date(key);
      const start = date.toISOString().slice(0, length);
      return group === 'quarter' ? `${start} Q${date.getUTCMonth() / 3 + 1}` : start;
    },
    // A week without orders is still a week.
    arrange(keys) {
      const sorted = ascending(keys);
      const all = sorted.slice(0, 1);
      while (Number(all.at(-1)) < Number(sorted.at(-1)) && all.length < MAX_PERIODS)
        all.push(startOf(group, Number(all.at(-1)), 1));
      return all.length < MAX_PERIODS ? all : sorted;
    },
  };
}
