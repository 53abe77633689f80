import { Failure } from '../../shared/errors.ts';
import { type Column, findColumn, requireColumn } from './columns/column.ts';
import type { Intent } from './intent.ts';
import { AGGREGATES, type Aggregate } from './intent-words.ts';

const WITH_AGGREGATE = new RegExp(`^(${AGGREGATES.join('|')})\\((.*)\\)$`, 'i');

/** What a chart draws: a column, or else the rows themselves, added up in some way. */
export interface Measure {
  column?: Column;
  /** Undefined where nobody chose one. */
  aggregate?: Aggregate;
  isOnSecondAxis?: boolean;
}

export const listOf = (names: Intent['y']): string[] => [names ?? []].flat();
export const isCount = (how: Aggregate | undefined): boolean =>
  how === 'count' || how === 'distinct';

/** The columns that the intent draws as numbers. */
export function measureNames({ y, y2, value, size }: Intent): string[] {
  return [y, y2, value, size]
    .flatMap(listOf)
    .map((name) => name.match(WITH_AGGREGATE)?.[2]?.trim() ?? name)
    .filter(Boolean);
}

/** From a name such as `Price`, `avg(Price)` or `count()`. */
export function measureOf(columns: Column[], name: string, aggregate?: Aggregate): Measure {
  const [, own, inner = ''] = (!findColumn(columns, name) && name.match(WITH_AGGREGATE)) || [];
  const how = (own?.toLowerCase() as Aggregate | undefined) ?? aggregate;
  if (how === 'count' && own && !inner.trim()) return { aggregate: how };
  return { column: requireColumn(columns, own ? inner.trim() : name), aggregate: how };
}

export function assertNumeric(column: Column): Column {
  if (column.kind === 'number') return column;
  const example = column.texts.find((text) => !/^[\d.,-]*$/.test(text)) ?? column.texts[0];
  throw new Failure(
    'BAD_TABLE',
    `The column "${column.name}" holds "${example}", not numbers. To count its rows, set "aggregate" to count.`,
  );
}
