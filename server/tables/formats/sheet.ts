import { Failure } from '../../../shared/errors.ts';
import { counted } from '../remarks.ts';

export const MAX_ROWS = 1_000_000;
/** How many rows are looked at to tell a file's layout. */
export const SAMPLE_ROWS = 200;

/** A workbook's number whose format gives it a unit. */
export class Quantity {
  constructor(
    readonly value: number,
    readonly unit: string,
  ) {}

  toString(): string {
    return this.unit === '%' ? `${this.value}%` : `${this.value} ${this.unit}`;
  }
}

/** Text is trimmed, and an empty cell is undefined. */
export type Cell = string | number | Quantity | undefined;
export type Row = Cell[];

/** What every format is read into: the rows that hold something. */
export interface Sheet {
  rows: Row[];
  /** Each row's number in the file. Where they jump, there were empty rows. */
  lines: number[];
  name?: string;
  /** Of its workbook, unless it was asked for by name. */
  otherSheets?: string[];
  delimiter?: string;
  /** It is one table, and its first row is the header. */
  hasHeader?: boolean;
}

export const isFilled = (cell: Cell): boolean => cell !== undefined;
export const filledIn = (row: Row): number => row.filter(isFilled).length;
export const reachOf = (row: Row): number => row.findLastIndex(isFilled) + 1;

/** Takes the rows over. */
export function sheetOf(given: unknown[][]): Sheet {
  const sheet: Sheet = { rows: [], lines: [] };
  for (const [index, row] of given.entries()) {
    for (let at = 0; at < row.length; at++) row[at] = cellOf(row[at]);
    if (!(row as Row).some(isFilled)) continue;
    sheet.rows.push(row as Row);
    sheet.lines.push(index + 1);
  }
  return sheet;
}

function cellOf(given: unknown): Cell {
  if (typeof given === 'string') return given.trim() || undefined;
  if (typeof given === 'number') return given;
  return given === null || given === undefined ? undefined : JSON.stringify(given);
}

/** Nothing is wrong with the table, but it has nothing to draw. */
export class NoRows extends Failure {
  constructor(detail = 'The table has no rows below its header.') {
    super('BAD_TABLE', detail);
  }
}

export function tooManyRows(): Failure {
  return new Failure('TOO_LARGE', `A table can have at most ${counted(MAX_ROWS)} rows.`);
}

/** The larger, where two are as common. */
export function mostCommon(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([a, timesA], [b, timesB]) => timesB - timesA || b - a)[0]?.[0] ?? 0;
}
