import type { Column } from '../columns/column.ts';
import { periodRanks } from '../columns/periods.ts';
import { quoted, type Remark } from '../remarks.ts';
import { type Addends, agreement, evidenceOf, runningSums } from './sums.ts';
import { hintsAtTotal, namesStatistic, namesTotal, opensAsTotal } from './total-names.ts';

/** How many subtotals back or ahead a higher one is looked for. */
const MAX_GROUPS = 100;
const MAX_CANDIDATES = 20_000;
/** The digits in which a row with no telling name must agree with its parts. */
const SURE_DIGITS = 2.5;
/** Beside this few other labels, such as the sexes, "Total" is one whatever its numbers. */
const FEW_KINDS = 25;
const KEEP = 'Give "keep_totals" to draw it.';

export interface Ledger {
  labels: Column[];
  numbers: Addends[];
  rowCount: number;
  /** A label that the user asked for is never left out. */
  isWanted(label: string): boolean;
}

/** The rows that add up others, known by their arithmetic and their name. */
export function totalRows(ledger: Ledger, remarks: Remark[]): Set<number> {
  const totals = new Set(
    [subtotals, footOf, unlabelledLast, namelessSum].flatMap((find) => [...find(ledger)]),
  );
  const sure = [...totals].map((row) => labelOf(ledger, row) || '(blank)');
  for (const column of ledger.labels) {
    for (const { label, rows, verdict } of judgedLabels(column, ledger, totals)) {
      if (verdict === 'maybe') {
        remarks.push({
          code: 'TOTAL_SUSPECTED',
          detail: `"${label}" is drawn, though it may be a total. A filter leaves it out.`,
        });
        continue;
      }
      for (const row of rows) totals.add(row);
      const said =
        verdict === 'sure'
          ? { detail: `Totals were left out: "${label}".` }
          : {
              detail: `"${label}" was taken for a total of the other rows, and left out. ${KEEP}`,
              caption: `Without "${label}", taken for a total`,
            };
      remarks.push({ code: 'TOTAL_IGNORED', ...said, total: [column.name, label] });
    }
  }
  if (sure.length > 0)
    remarks.push({ code: 'TOTAL_IGNORED', detail: `Totals were left out: ${quoted(sure)}.` });
  return totals;
}

const sureDigitsFor = (parts: number): number => SURE_DIGITS + (parts === 2 ? 1 : 0);

function labelOf({ labels }: Ledger, row: number): string {
  return labels
    .map(({ texts }) => texts[row])
    .filter(Boolean)
    .join(' ');
}

/** Last rows that each say what they are the total of, though that may be rows which are not listed. */
function footOf({ labels, rowCount, isWanted }: Ledger): number[] {
  const isFoot = (text = ''): boolean => opensAsTotal(text) && !isWanted(text);
  const last =
    labels[0]?.texts.findLastIndex((_, row) => !labels.some(({ texts }) => isFoot(texts[row]))) ??
    -1;
  return last < 0 ? [] : Array.from({ length: rowCount - last - 1 }, (_, at) => last + 1 + at);
}

/** A last row with no label at all, and at least as much as all the others. It may count rows that are not listed. */
function unlabelledLast({ labels, numbers: [first], rowCount }: Ledger): number[] {
  const last = rowCount - 1;
  const isOnlyBlank =
    labels.every(({ texts }) => !texts[last]) && labels[0]?.texts.indexOf('') === last;
  const rest = first?.values.slice(0, last).reduce((sum, value) => sum + value, 0) ?? 0;
  return isOnlyBlank && last > 2 && rest > 0 && Number(first?.values[last]) >= rest ? [last] : [];
}

/** The only row without a name, where it equals all the others, whatever rates stand beside the amounts. */
function namelessSum({ labels, numbers }: Ledger): number[] {
  const isSum = (row: number): boolean =>
    numbers.some(({ values, step }) => {
      const own = Number(values[row]);
      const rest = values.reduce((sum, value) => sum + value, -own);
      const parts = values.filter(Boolean).length - 1;
      return parts > 1 && agreement(own, rest, parts, step) >= sureDigitsFor(parts);
    });
  return labels
    .map(({ texts }) => (texts.indexOf('') === texts.lastIndexOf('') ? texts.indexOf('') : -1))
    .filter((row) => row >= 0 && isSum(row));
}

/** Rows that hint at a total or lack their last label, and equal a run of rows beside them. */
function subtotals({ labels, numbers, rowCount, isWanted }: Ledger): Set<number> {
  const named = new Set<number>();
  for (const { texts } of labels) {
    const hints = new Set(
      [...new Set(texts)].filter((text) => hintsAtTotal(text) && !isWanted(text)),
    );
    if (hints.size > 0) texts.forEach((text, row) => void (hints.has(text) && named.add(row)));
  }
  const innermost = labels.findLast(({ texts }) => texts.filter(Boolean).length > rowCount / 3);
  const blank = (innermost?.texts ?? []).flatMap((text, row) =>
    text || named.has(row) ? [] : row,
  );
  // Blanks are often just missing, so they count only if nearly all of them add up.
  const withBlank = matching([...named, ...blank], numbers, rowCount);
  const areBlanksTotals =
    blank.length > 0 && blank.filter((row) => withBlank.has(row)).length >= 0.8 * blank.length;
  const found = areBlanksTotals ? withBlank : matching([...named], numbers, rowCount);
  // Among many such names, a few add up by chance.
  return named.size > 10 && found.size < named.size / 2 ? new Set() : found;
}

function matching(candidates: number[], numbers: Addends[], rowCount: number): Set<number> {
  if (candidates.length === 0 || candidates.length > MAX_CANDIDATES) return new Set();
  const isCandidate = new Set(candidates);
  const bounds = [0, ...candidates.toSorted((a, b) => a - b), rowCount];
  const sums = numbers.map(({ values }) => runningSums(values, (row) => !isCandidate.has(row)));
  const addsUp = (row: number, bound: number): boolean => {
    const digits = numbers.map(({ values, step }, index) => {
      const sum =
        (Number(sums[index]?.[row]) - Number(sums[index]?.[bound])) * Math.sign(row - bound);
      return values[row]
        ? agreement(Number(values[row]), sum, Math.abs(row - bound), step)
        : undefined;
    });
    // A group of one row has its subtotal too, but alone that is just a row like its neighbour.
    const hasParts =
      candidates.length > 1 || Math.abs(row - bound) > (bound > row ? 2 : 1) || rowCount === 2;
    return hasParts && evidenceOf(digits, 1 / 3) > 0;
  };
  return new Set(
    bounds
      .slice(1, -1)
      .filter((row, at) =>
        [0, rowCount, ...bounds.slice(Math.max(0, at - MAX_GROUPS), at + MAX_GROUPS)].some(
          (bound) => addsUp(row, bound),
        ),
      ),
  );
}

interface Judged {
  label: string;
  rows: number[];
  verdict: 'sure' | 'likely' | 'maybe';
}

/** Labels whose rows, wherever they stand, amount to all the others: "World", or "Total" for each year. */
function judgedLabels(
  column: Column,
  { numbers, rowCount, isWanted }: Ledger,
  totals: Set<number>,
): Judged[] {
  const open = column.texts.flatMap((_, row) => (totals.has(row) ? [] : row));
  const first = numbers[0]?.values;
  const largest = open.reduce(
    (best, row) => (Number(first?.[row]) > Number(first?.[best]) ? row : best),
    open[0] ?? 0,
  );
  const distinct = [...new Set(open.map((row) => column.texts[row] as string))];
  const suspects = distinct.filter(
    (label) =>
      label &&
      !isWanted(label) &&
      (namesTotal(label) || namesStatistic(label) || label === column.texts[largest]),
  );
  return (distinct.length > 1 ? suspects : []).flatMap((label) => {
    const rows = open.filter((row) => column.texts[row] === label);
    const others = open.filter((row) => column.texts[row] !== label);
    const sides = numbers.map(({ values, step }) => {
      const [own = 0, rest = 0] = [rows, others].map((each) =>
        each.reduce((sum, row) => sum + Number(values[row]), 0),
      );
      const most = others.reduce((max, row) => Math.max(max, Number(values[row])), 0);
      const digits = own ? agreement(own, rest, others.length, step) : undefined;
      const isMean =
        Math.abs(own / rows.length - rest / others.length) < Math.abs(own / rows.length) / 100;
      return {
        digits,
        isMean,
        isLargest: own / rows.length > most,
        isAbout: own > 0 && own >= 0.98 * rest && own <= 1.02 * rest,
      };
    });
    const evidence = evidenceOf(
      sides.map(({ digits }) => digits),
      1 / 2,
    );
    const isLast = rows[0] === rowCount - 1;
    const isOdd = column.misfits.includes(label);
    const verdict = ((): Judged['verdict'] | undefined => {
      if (namesStatistic(label))
        return isOdd || (isLast && sides.some(({ isMean }) => isMean)) ? 'likely' : undefined;
      if (hintsAtTotal(label) && (isOdd || sides.some(({ digits, isAbout }) => digits || isAbout)))
        return 'sure';
      if (namesTotal(label)) {
        if (isOdd || numbers.length === 0) return isOdd || isLast ? 'sure' : undefined;
        return (rows.length > 1 && distinct.length <= FEW_KINDS) ||
          sides.some(({ isLargest, isMean }) => isLargest || isMean)
          ? 'likely'
          : 'maybe';
      }
      const parts = distinct.length - 1;
      if (!evidence || parts < 2 || (!isOdd && isSibling(label, distinct))) return undefined;
      if (isOdd || evidence >= sureDigitsFor(parts) || (isLast && parts > 2)) return 'likely';
      return parts > 2 ? 'maybe' : undefined;
    })();
    return verdict ? [{ label, rows, verdict }] : [];
  });
}

/** "Week 4" among weeks, or April among months, is no total whatever its number. */
function isSibling(label: string, labels: string[]): boolean {
  const shapeOf = (text: string): string =>
    text.replace(/\d+/g, '0').replace(/(?<!\p{L})[A-Za-z]$/u, 'A');
  const sample = labels.slice(0, 50);
  return (
    sample.every((other) => shapeOf(other) === shapeOf(label)) ||
    Boolean(periodRanks([label, ...sample]))
  );
}
