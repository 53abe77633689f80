// A library keeps its number format in a function, so it is read from what the picture prints.
import type { Size } from '../geometry.ts';
import type { PlacedLabel } from '../scene/extent.ts';
import { amountIn } from '../table/shown-values.ts';

const NUMBER = /^([-−]?)([^-−\d\s]{0,3} ?)([-−]?)(\d[\d.,\s]*?)( ?[^\d\s.,]{0,6})$/u;
const MULTIPLE = /^ ?(k|K|M|bn|B)\b/;
const MIN_TICKS = 3;

export type Side = 'left' | 'right' | 'bottom';

export interface Printed {
  /** What stands before the digits and after them, with a bar between. */
  unit: string;
  /** Of its digits alone. */
  amount: number;
  /** With a k or an M multiplied out. */
  full: number;
  /** Set for a tick. */
  side?: Side;
}

export function numbersIn(labels: PlacedLabel[], { width, height }: Size): Printed[] {
  const numbers = labels.flatMap(({ label: { text }, box }) => {
    const [, outer, before = '', inner, digits, after = ''] = text.trim().match(NUMBER) ?? [];
    const amount = amountIn(`${outer || inner}${digits}`);
    if (!digits || amount === null) return [];
    const right = box.x + box.width;
    const edges: Record<Side, number | undefined> = {
      left: right < width * 0.22 ? right : undefined,
      right: box.x > width * 0.78 ? box.x : undefined,
      bottom: box.y > height * 0.7 ? box.y : undefined,
    };
    return { unit: `${before}|${after}`, amount, full: amountIn(text) ?? amount, edges };
  });
  // Ticks stand in a line.
  return numbers.map(({ edges, ...number }) => {
    const isInLine = (side: Side): boolean =>
      numbers.filter((other) => Math.abs(Number(other.edges[side]) - Number(edges[side])) < 2)
        .length >= MIN_TICKS;
    return { ...number, side: (['left', 'right', 'bottom'] as const).find(isInLine) };
  });
}

/** Those that stand on the marks, if most of the values have one. */
export function labelsFor(values: (number | null)[], numbers: Printed[]): Printed[] {
  const onMarks = numbers.filter(({ side }) => !side);
  const given = values.filter((value) => value !== null && value !== 0) as number[];
  const found = given.flatMap(
    (value) =>
      onMarks.find(({ amount, full }) =>
        [amount, full].some((each) => Math.abs(each - value) <= Math.abs(value) / 200),
      ) ?? [],
  );
  return found.length > 0 && found.length >= given.length * 0.6 ? found : [];
}

/** As a spreadsheet's format. Numbers that do not fit values up to `peak` are not believed. */
export function formatOf(printed: Printed[], peak: number): string {
  const fits = (top: number): boolean => top > peak * 0.45 && top < peak * 5;
  const largest = (of: 'amount' | 'full'): number =>
    Math.max(...printed.map((each) => Math.abs(each[of])));
  const { unit = '|' } = printed.find(({ full }) => Math.abs(full) === largest('full')) ?? {};
  const [before = '', after = ''] = unit.split('|');
  const isLiteral = fits(largest('amount'));
  if (unit === '|%' && !isLiteral && fits(largest('amount') / 100)) return '0%';
  const affixes = isLiteral
    ? [before, after]
    : fits(largest('full'))
      ? [before, after.replace(MULTIPLE, '')]
      : [];
  const [prefix = '', suffix = ''] = affixes.map(
    (words) => words && `"${words.replaceAll('"', '')}"`,
  );
  return `${prefix}${peak >= 1000 ? '#,##0' : 'General'}${suffix}`;
}
