// What reading a column as numbers and as times have in common, and simple measures of the values.
import type { DecimalMark } from '../../../shared/table/numbers.ts';
import type { Cell, Row } from '../formats/sheet.ts';
import type { Intent } from '../intent.ts';
import type { Remark } from '../remarks.ts';

/** The share of a column that must be numbers, or dates, for it to count as such. */
const MAJORITY = 0.8;
const MISSING =
  /^([-–—.:?*…]{1,3}|n\.?\/?a\.?|n\/[de]|\\n|null|nil|none|nan|nat|undefined|#(n\/a|nv|div\/0!|value!|ref!|num!|name\?))$/i;
const REMEMBERED_CELLS = 10_000;

export interface Reading {
  kind: 'number' | 'time' | 'text';
  /** Numbers, or times in milliseconds, with NaN for a gap. */
  values: Float64Array;
  /** Of numbers, such as `%`, `€` or `ms`; of times, their zone. */
  unit?: string;
  /** Why it could be read two ways. */
  doubt?: string;
  remarks?: Remark[];
  /** Which cells stand for no value, where that is more than the usual ones. */
  isGap?(cell: Cell): boolean;
}

export interface Surroundings {
  intent: Intent;
  delimiter?: string;
  /** What the table's other cells suggest. */
  decimal?: DecimalMark;
  /** The table's first rows, with all their cells. */
  sample?: Row[];
  /** What the header says under its name. */
  unit?: string;
  isFirst?: boolean;
  /** The intent draws its numbers, so they are no dates. */
  isMeasure?: boolean;
}

export function isMissing(cell: Cell): boolean {
  return cell === undefined || (typeof cell === 'string' && cell.length <= 9 && MISSING.test(cell));
}

/** Each cell parsed, or undefined as soon as too many have failed. */
export function parseMost<Parsed>(
  cells: Cell[],
  parse: (cell: NonNullable<Cell>) => Parsed | undefined,
): { parsed: (Parsed | undefined)[]; failed: number } | undefined {
  const parsed = new Array<Parsed | undefined>(cells.length).fill(undefined);
  const known = new Map<Cell, Parsed | undefined>();
  let [failed, present] = [0, 0];
  for (const [row, cell] of cells.entries()) {
    if (cell === undefined || isMissing(cell)) continue;
    parsed[row] = known.has(cell) ? known.get(cell) : parse(cell);
    if (known.size < REMEMBERED_CELLS) known.set(cell, parsed[row]);
    present++;
    if (parsed[row] === undefined && ++failed > cells.length * (1 - MAJORITY) + 1) return undefined;
  }
  // In a short column, one odd cell is more than a fifth.
  const forgiven = Math.max(present * (1 - MAJORITY) + 1e-9, present > 2 ? 1 : 0);
  return present > 0 && failed <= forgiven ? { parsed, failed } : undefined;
}

/** A name as lower-case words, however it joins them. */
export function wordsOf(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%#]+/gu, ' ')
    .trim();
}

export const presentIn = (values: Float64Array): Float64Array =>
  values.filter((value) => !Number.isNaN(value));

/** Whether each value lies beyond the one before, all up or all down. */
export function isMonotonic(values: ArrayLike<number>): boolean {
  const direction = Math.sign(Number(values[1]) - Number(values[0]));
  for (let at = 1; at < values.length; at++)
    if (Math.sign(Number(values[at]) - Number(values[at - 1])) !== direction) return false;
  return Math.abs(direction) === 1;
}

export function isEvenlySpaced(values: ArrayLike<number>): boolean {
  const step = Number(values[1]) - Number(values[0]);
  for (let at = 2; at < values.length; at++)
    if (Math.abs(Number(values[at]) - Number(values[at - 1]) - step) > Math.abs(step) * 1e-6)
      return false;
  return values.length > 2 && step !== 0;
}

export function medianOf(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  const middle = (sorted.length - 1) / 2;
  return (Number(sorted[Math.floor(middle)]) + Number(sorted[Math.ceil(middle)])) / 2;
}

/** Each value once, the least first. */
export const distinctIn = (values: Float64Array): Float64Array =>
  Float64Array.from(new Set(presentIn(values))).sort();

/** From each value to the next. */
export const stepsBetween = (values: ArrayLike<number>): number[] =>
  Array.from(
    { length: Math.max(0, values.length - 1) },
    (_, at) => Number(values[at + 1]) - Number(values[at]),
  );

/** From the least value to the greatest. NaN if there is none. */
export function rangeOf(values: Float64Array): number {
  const sorted = presentIn(values).sort();
  return Number(sorted.at(-1)) - Number(sorted[0]);
}
