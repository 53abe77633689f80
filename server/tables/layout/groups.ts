// Finds the groups among a pivot's rows, so that each row can name its own.
import type { Column } from '../columns/column.ts';
import { type Cell, isFilled } from '../formats/sheet.ts';
import { type Addends, agreement, evidenceOf } from './sums.ts';

/** The digits in which groups must agree with their rows, where no label repeats among them. */
const SURE_DIGITS = 4;

/**
 * A pivot names each group once and leaves the cells below it empty. Gives the columns of which
 * that is true, with those cells filled. `labels` are the table's first columns.
 */
export function filledDown(labels: Column[]): Map<Column, Cell[]> {
  const filled = new Map<Column, Cell[]>();
  const innermost = labels.at(-1)?.cells ?? [];
  let outer: Cell[] = [];
  for (const column of labels.slice(0, -1)) {
    const { cells } = column;
    const names = cells.flatMap((cell, row) => (isFilled(cell) ? `${outer[row]}\n${cell}` : []));
    const isGrouped =
      isFilled(cells[0]) &&
      names.length < cells.length &&
      new Set(names).size === names.length &&
      cells.every(
        (cell, row) =>
          isFilled(cell) || (isFilled(innermost[row]) && outer[row] === outer[row - 1]),
      );
    const isUsual = names.length <= 0.7 * cells.length || new Set(innermost).size < cells.length;
    if (!isGrouped || !isUsual) break;
    let above: Cell;
    const whole = cells.map((cell) => {
      above = cell ?? above;
      return above;
    });
    filled.set(column, whole);
    outer = whole.map((cell, row) => `${outer[row]}\n${cell}`);
  }
  return filled;
}

/**
 * In a pivot's compact form, groups and their rows share a column, and each group's row is the sum
 * of those under it. Gives the row of each row's group, if the whole table is so.
 */
export function outlineOf({ texts }: Column, numbers: Addends[]): number[] | undefined {
  const groups: number[] = [];
  let [head, digits] = [0, 0];
  while (head < texts.length) {
    const sums = numbers.map(() => 0);
    let [row, evidence] = [head, 0];
    groups.push(head);
    while (!evidence && ++row < texts.length) {
      groups.push(head);
      const each = numbers.map(({ values, step }, index) => {
        sums[index] = Number(sums[index]) + Number(values[row]);
        return values[head]
          ? agreement(Number(values[head]), Number(sums[index]), row - head, step)
          : undefined;
      });
      evidence = evidenceOf(each, 1 / 2);
    }
    if (!evidence) return undefined;
    [head, digits] = [row + 1, digits + (row - head > 1 ? evidence : 0)];
  }
  const heads = new Set(groups.map((row) => texts[row]));
  const inner = texts.filter((_, row) => groups[row] !== row);
  const isSure = digits >= SURE_DIGITS || (digits > 0 && new Set(inner).size < inner.length);
  return heads.size > 1 &&
    heads.size === new Set(groups).size &&
    isSure &&
    !inner.some((text) => heads.has(text))
    ? groups
    : undefined;
}
