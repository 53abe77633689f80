import { type Addends, agreement, evidenceOf } from './sums.ts';

const MAX_PARTS = 100;
/** With no name to go by, and every row a suspect, chance must be out of the question. */
const SURE_DIGITS = 9;

/** Rows that in all columns equal a run of two or more just under or above them, whatever their label. */
export function unnamedSubtotals(numbers: Addends[]): Set<number> {
  const found = new Set<number>();
  const leading = numbers.find(({ values }) => values.every((value) => value >= 0))?.values;
  if (!leading || numbers.length < 2) return found;
  const headsRun = (row: number, direction: number): boolean => {
    const [total, parts] = [Number(leading[row]), [] as number[]];
    let sum = 0;
    for (
      let at = row + direction;
      at in leading && parts.length < MAX_PARTS && sum <= total * 1.01;
      at += direction
    ) {
      if (found.has(at)) continue;
      parts.push(at);
      sum += Number(leading[at]);
      if (sum >= total * 0.99 && addsUp(numbers, row, parts)) return true;
    }
    return false;
  };
  // The smallest first, so that a higher total finds only plain rows under it.
  const rows = Array.from(leading.keys()).filter((row) => leading[row]);
  for (const row of rows.sort((a, b) => Number(leading[a]) - Number(leading[b])))
    if (headsRun(row, 1) || headsRun(row, -1)) found.add(row);
  return found;
}

function addsUp(numbers: Addends[], row: number, parts: number[]): boolean {
  if (parts.filter((part) => numbers.some(({ values }) => values[part])).length < 2) return false;
  const digits = numbers.map(({ values, step }) => {
    const sum = parts.reduce((before, part) => before + Number(values[part]), 0);
    if (!values[row]) return undefined;
    const agreeing = agreement(Number(values[row]), sum, parts.length, step);
    // To equal one other number is no sign of adding up: two clicks often cost the same.
    return parts.filter((part) => values[part]).length > 1 ? agreeing : Math.min(agreeing, 0.01);
  });
  return evidenceOf(digits, 0.8) >= SURE_DIGITS;
}
