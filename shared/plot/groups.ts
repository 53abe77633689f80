// Sorts a plot's series into the groups that a slide draws together.
import type { Plot, PlotSeries } from './plot.ts';

/** Areas lie behind bars, and lines before both. */
const KINDS = ['area', 'bar', 'line'] as const;

export function kindOf({ mark }: PlotSeries): (typeof KINDS)[number] {
  return mark === 'area' || mark === 'bar' ? mark : 'line';
}

export function isRound({ series: [first] }: Plot): boolean {
  return first?.mark === 'pie' || first?.mark === 'doughnut';
}

/** The series of one kind on one axis, which a slide draws as one chart. A stack starts at its axis. */
export function groupsOf({ series }: Plot): PlotSeries[][] {
  return [false, true]
    .flatMap((isSecond) =>
      KINDS.map((kind) =>
        series.filter((each) => each.isOnSecondAxis === isSecond && kindOf(each) === kind),
      ),
    )
    .filter((group) => group.length > 0)
    .map((group) => group.sort((a, b) => (a.level ?? 0) - (b.level ?? 0)));
}

export function groupingOf(group: PlotSeries[]): 'standard' | 'stacked' | 'percentStacked' {
  const [{ stack, isShare }] = group as [PlotSeries];
  if (!stack || group.some((each) => each.stack !== stack)) return 'standard';
  return isShare ? 'percentStacked' : group.length > 1 ? 'stacked' : 'standard';
}

/** How far from zero the longest mark reaches. */
export function peakOf(groups: PlotSeries[][]): number {
  const lengths = groups.flatMap((group) => {
    const rows =
      group[0]?.values.map((_, row) => group.map(({ values }) => Math.abs(values[row] ?? 0))) ?? [];
    const isStacked = groupingOf(group) !== 'standard';
    return rows.map((row) =>
      isStacked ? row.reduce((sum, value) => sum + value) : Math.max(...row),
    );
  });
  return Math.max(...lengths);
}
