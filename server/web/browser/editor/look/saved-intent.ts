// How a saved intent is taken apart for the editor's fields, and what survives their changes.
import type { Intent } from '../../../../tables/intent.ts';
import type { Figure } from '../material.ts';

export function partsOf(intent: Intent = {}): { columns: Intent; options: Intent } {
  const { type, title, x, y, y2, series, size, label, value, aggregate, ...options } = intent;
  const columns = Object.entries({ x, y, y2, series, size, label, value, aggregate });
  return { columns: Object.fromEntries(columns.filter(([, given]) => given)), options };
}

/** No field says which values are on the second axis, or what sizes a bubble. */
export function withHiddenColumns(picked: Intent, { y2 = [], size }: Intent): Intent {
  const values = [picked.y ?? []].flat();
  const right = values.filter((name) => [y2].flat().includes(name));
  const left = values.filter((name) => !right.includes(name));
  const hasTwoAxes = left.length > 0 && right.length > 0;
  return { ...picked, ...(size && { size }), ...(hasTwoAxes && { y: left, y2: right }) };
}

/** A file name follows the title, unless the link was given one of its own, or none. */
export function filenameOf(title: string | undefined, saved?: Figure): string | undefined {
  const asName = (text?: string): string | undefined => text?.replace(/[\\/]/g, ' ');
  return !saved || saved.filename === asName(saved.intent?.title) ? asName(title) : saved.filename;
}

/** What an intent says of the file, and not of the chart. */
export function readingOf(intent: Intent = {}): Intent {
  const { encoding, delimiter, decimal, date_order, sheet, table, header_rows } = intent;
  return { encoding, delimiter, decimal, date_order, sheet, table, header_rows };
}
