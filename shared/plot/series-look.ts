export const MARKS = ['bar', 'line', 'area', 'scatter', 'pie', 'doughnut'] as const;
export type Mark = (typeof MARKS)[number];

export interface ValueAxis {
  id: string;
  title?: string;
  min?: number;
  isLog?: boolean;
  isRight?: boolean;
  /** A spreadsheet's, for its ticks. */
  format?: string;
}

/** How a series is drawn. One that no such words describe has no look. */
export interface Look {
  mark: Mark;
  /** CSS colours: one for each point. */
  colours: string[];
  /** Of an area's inside, where that is not a tint of its line. */
  fill?: string;
  /** Series with the same lie on one another. */
  stack?: string;
  /** Its place in its stack, where that is not its place among the series. The lowest lies on the axis. */
  level?: number;
  isShare?: boolean;
  /** For bars that lie: where the first of them is. */
  firstAt?: 'top' | 'bottom';
  isCurved?: boolean;
  isDashed?: boolean;
  hasDots?: boolean;
  axis?: ValueAxis;
  /** Tells apart the plots of a chart that has several. */
  panel?: string;
}
