// Gives each export a verdict, and adds the verdicts up.
import type { ChartFindings, Export } from './survey-chart.ts';
import type { PageFindings } from './survey-page.ts';

/** Worst first. */
export const VERDICTS = ['suspect', 'failed', 'warned', 'not judged', 'right'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** It says what the page lacks, and nothing about the picture. */
const NO_CARD = 'It has no card around it.';

export function warningsOf({ warnings }: Export): string[] {
  return warnings.filter((warning) => warning !== NO_CARD);
}

function verdictOn(made: Export, isLive = false): Verdict {
  if (made.error) return 'failed';
  if (warningsOf(made).length > 0) return 'warned';
  if (made.gap === undefined) return 'not judged';
  if (made.gap < 1) return 'right';
  return isLive ? 'not judged' : 'suspect';
}

/** A chart is as good as its worst picture. */
export function verdictOnChart({ exports }: ChartFindings, isLive = false): Verdict {
  const verdicts = Object.values(exports).map((made) => verdictOn(made, isLive));
  return VERDICTS.find((verdict) => verdicts.includes(verdict)) ?? 'not judged';
}

export function pictureTotalsOf(pages: PageFindings[]): string {
  const charts = pages.flatMap(({ charts, isLive }) =>
    charts.map((c) => verdictOnChart(c, isLive)),
  );
  const exports = pages.flatMap(({ charts }) => charts.flatMap((c) => Object.values(c.exports)));
  const missed = pages.flatMap((page) => page.missed).length;
  const judged = charts.filter((verdict) => verdict !== 'not judged').length;
  const countOf = (wanted: Verdict): number => charts.filter((each) => each === wanted).length;
  const rejected = exports.flatMap((made) => made.rejected ?? []);
  return listed({
    Pages: pages.length,
    'Pages that could not be surveyed': pages.filter(({ error }) => error).length,
    'Pages left changed': pages.filter(({ changed }) => changed).length,
    'Charts found': share(charts.length, charts.length + missed),
    'Like the screen in all four, no warning': share(countOf('right'), judged),
    'With a warning': share(countOf('warned'), judged),
    'Refused with an error': share(countOf('failed'), judged),
    'Unlike the screen, no warning': share(countOf('suspect'), judged),
    'Not judged: hidden, out of view or live': countOf('not judged'),
    'Pictures that fell back': share(rejected.length, exports.length),
    'Of those, first attempt like the screen': rejected.filter(({ gap = 0 }) => gap < 1).length,
  });
}

export function tableTotalsOf(pages: PageFindings[]): string {
  const all = pages.flatMap(({ charts }) => charts.flatMap(({ table }) => table ?? []));
  const tables = all.flatMap((table) => ('error' in table ? [] : table));
  const passed = tables.filter(({ doubt }) => !doubt);
  return listed({
    'Tables that passed the check': share(passed.length, all.length),
    'Of those, with a note': passed.filter(({ warnings }) => warnings).length,
    'Tables with a doubt': share(tables.length - passed.length, all.length),
    'Charts that gave no table': share(all.length - tables.length, all.length),
  });
}

function share(part: number, whole: number): string {
  return `${part} of ${whole} (${((100 * part) / Math.max(1, whole)).toFixed(1)}%)`;
}

function listed(lines: Record<string, string | number>): string {
  return Object.entries(lines)
    .map(([name, value]) => `${name.padEnd(42)}${value}\n`)
    .join('');
}
