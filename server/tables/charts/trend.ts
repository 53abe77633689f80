import type { Config } from '../../../shared/chart-config.ts';

/** The least-squares line through the points, or undefined if they have none. */
export function trendThrough(
  points: [x: number, y: number][],
): ((x: number) => number) | undefined {
  const meanOf = (term: (point: [number, number]) => number): number =>
    points.reduce((sum, point) => sum + term(point), 0) / points.length;
  const [meanX, meanY] = [meanOf(([x]) => x), meanOf(([, y]) => y)];
  const slope = meanOf(([x, y]) => (x - meanX) * (y - meanY)) / meanOf(([x]) => (x - meanX) ** 2);
  return Number.isFinite(slope)
    ? (x) => Number((meanY + slope * (x - meanX)).toPrecision(12))
    : undefined;
}

const TREND_OF = 'Trend of ';

export const isTrend = ({ stack }: Config): boolean => String(stack).startsWith(TREND_OF);

export function trendDataset(name: string, colour: string, data: unknown[]): Config {
  return {
    type: 'line',
    label: TREND_OF + name,
    data,
    borderColor: colour,
    backgroundColor: 'transparent',
    borderDash: [6, 4],
    borderWidth: 2,
    pointRadius: 0,
    stack: TREND_OF + name,
  };
}
