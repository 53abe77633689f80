import type { Remark } from '../../tables/remarks.ts';

const ADDS_TOTALS = /\bgroup\s+by\b.*\b(rollup|cube|grouping\s+sets)\s*\(/is;

/**
 * ROLLUP and its kin give totals as rows with nulls for labels, in any order, and a chart would
 * add them to their parts. The row with the most nulls shows which columns are labels.
 */
export function withoutSubtotals(
  sql: string,
  rows: unknown[][],
): { rows: unknown[][]; remarks: Remark[] } {
  if (!ADDS_TOTALS.test(sql)) return { rows, remarks: [] };
  const gapsIn = (row: unknown[]): number[] => row.flatMap((cell, at) => (cell === null ? at : []));
  const labels = rows
    .map(gapsIn)
    .reduce((most, gaps) => (gaps.length > most.length ? gaps : most), []);
  const parts = rows.filter((row) => labels.every((at) => row[at] !== null));
  if (parts.length === 0 || parts.length === rows.length) return { rows, remarks: [] };
  const remark = {
    code: 'TOTAL_IGNORED',
    detail: "The query's totals were left out, and with them any group whose label is null.",
    caption: 'Not drawn: totals, and rows without a label',
  };
  return { rows: parts, remarks: [remark] };
}
