// Counts a column's different values, alone and with others, for the choice of what to draw.
import type { Column } from '../columns/column.ts';
import { isMonotonic, presentIn, wordsOf } from '../columns/reading.ts';
import { type Facts, type Role, roleOf } from './role.ts';

export interface Profile extends Facts {
  role: Role;
}

const known = new WeakMap<Column, Profile>();

export function profileOf(column: Column, index: number): Profile {
  const profile = known.get(column) ?? measured(column, index);
  known.set(column, profile);
  return profile;
}

function measured(column: Column, index: number): Profile {
  const keys =
    column.kind === 'time'
      ? column.reading.values
      : column.kind === 'text'
        ? column.texts
        : column.cells;
  const seen = new Map<unknown, number>();
  const codes = Uint32Array.from(
    keys as ArrayLike<unknown>,
    (key) => seen.get(key) ?? seen.set(key, seen.size).size - 1,
  );
  const counts = new Uint32Array(seen.size);
  for (const code of codes) counts[code] = Number(counts[code]) + 1;
  const commonest = counts.reduce((max, count) => Math.max(max, count)) / codes.length;
  const facts = { column, words: wordsOf(column.name), codes, distinct: seen.size, commonest };
  return { ...facts, role: roleOf(facts, index === 0) };
}

export const withRole = (profiles: Profile[], role: Role): Profile[] =>
  profiles.filter((each) => each.role === role);

/** How many different rows these columns make together. */
export function combinations(profiles: Profile[]): number {
  const [first, ...rest] = profiles;
  let [codes, count] = [first?.codes ?? new Uint32Array(1), first?.distinct ?? 1];
  for (const other of rest) {
    const seen = new Map<number, number>();
    codes = codes.map((code, row) => {
      const key = code * other.distinct + Number(other.codes[row]);
      return seen.get(key) ?? seen.set(key, seen.size).size - 1;
    });
    count = seen.size;
  }
  return count;
}

/** Whether they tell the rows apart, but for a stray double. */
export function identify(profiles: Profile[], share = 0.98): boolean {
  return combinations(profiles) >= share * Number(profiles[0]?.codes.length);
}

export function runsOn({ column }: Profile): boolean {
  return column.kind === 'number' && isMonotonic(presentIn(column.reading.values));
}
