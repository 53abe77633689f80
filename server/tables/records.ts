// Turns a table's columns into an object for each row.
import type { Column } from './columns/column.ts';
import { isMissing } from './columns/reading.ts';

/** Numbers are numbers and gaps are absent, so that they compare as such. All else stays as written. */
export function recordsOf(columns: Column[]): Record<string, unknown>[] {
  const valuesOf = ({ cells, kind, reading }: Column): unknown[] =>
    cells.map((cell, row) => {
      const value = reading.values[row] as number;
      if (kind === 'number' && !reading.doubt && !Number.isNaN(value)) return value;
      if (kind !== 'text' && (reading.isGap ?? isMissing)(cell)) return undefined;
      // Such as a year.
      if (kind === 'time' && /^[1-9]\d*$/.test(String(cell))) return Number(cell);
      return typeof cell === 'object' ? String(cell) : cell;
    });
  const values = columns.map(valuesOf);
  return (values[0] ?? []).map((_, row) =>
    Object.fromEntries(columns.map(({ name }, at) => [name, values[at]?.[row]])),
  );
}
