import { signOf } from '../../../shared/table/numbers.ts';
import { CLOCK, parseAmount, SHORT_CLOCK } from '../columns/amounts.ts';
import { isYear } from '../columns/periods.ts';
import { isEvenlySpaced, isMissing, isMonotonic } from '../columns/reading.ts';
import { parseMoment } from '../dates.ts';
import { type Cell, type Row, reachOf } from '../formats/sheet.ts';

/** A cell seen alone. An `amount` has letters after its number, as headers like "30d" have too. */
export type CellType = 'number' | 'amount' | 'date' | 'word';

export function typeOf(cell: Cell): CellType | undefined {
  if (isMissing(cell)) return undefined;
  if (typeof cell !== 'string') return 'number';
  if (parseMoment(cell, 'dmy') ?? parseMoment(cell, 'mdy')) return 'date';
  const amount = parseAmount(cell, '.') ?? parseAmount(cell, ',');
  if (!amount) return 'word';
  const { unit } = amount;
  return !unit || signOf(unit) || [CLOCK, SHORT_CLOCK].includes(unit) ? 'number' : 'amount';
}

export const isValue = (type: CellType | undefined): boolean =>
  type !== undefined && type !== 'word';
export const isNumeric = (type: CellType | undefined): boolean =>
  type === 'number' || type === 'amount';

/** What most cells of each column are. */
export function typesOf(rows: Row[]): (CellType | undefined)[] {
  const width = Math.max(0, ...rows.map(reachOf));
  return Array.from({ length: width }, (_, index) => {
    const types = rows.flatMap((row) => typeOf(row[index]) ?? []);
    const countOf = (type: CellType): number => types.filter((other) => other === type).length;
    const [numbers, amounts, dates] = [countOf('number'), countOf('amount'), countOf('date')];
    if (types.length === 0) return undefined;
    if (dates >= types.length / 2) return 'date';
    return numbers + amounts < types.length / 2 ? 'word' : amounts > numbers ? 'amount' : 'number';
  });
}

/** Whether the row's numbers could head columns: years, or steps such as 0, 1, 2, 3. */
export function hasHeadingNumbers(row: Row): boolean {
  const numbers = row.filter((cell) => typeOf(cell) === 'number').map(Number);
  const areMonths =
    row.filter((cell) => /^(19|20)\d\d\.(0[1-9]|1[0-2])$/.test(String(cell))).length ===
    numbers.length;
  if (areMonths && numbers.length > 2) return isMonotonic(numbers);
  if (numbers.length > 0 && numbers.every(isYear)) {
    const years = numbers.filter((year, at) => year !== numbers[at - 1]);
    return years.length === 1 || isMonotonic(years);
  }
  return numbers.length > 3 && numbers.every(Number.isInteger) && isEvenlySpaced(numbers);
}
