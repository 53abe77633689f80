export interface Point extends Record<string, unknown> {
  x: number;
  y: number;
  name?: string;
  visible?: boolean;
  isNull?: boolean;
  plotX?: number;
  plotY?: number;
  shapeArgs?: Partial<Record<'height' | 'start' | 'end', number>>;
  node?: { val?: number; parent?: string; visible?: boolean };
  fromNode?: { name?: string };
  toNode?: { name?: string };
}

export interface HighAxis {
  min: number;
  max: number;
  len: number;
  /** As values, where `min` and `max` may be exponents. */
  getExtremes(): { min: number; max: number };
  isRadial?: boolean;
  categories?: unknown[] | true;
  names?: unknown[];
  dateTime?: unknown;
  options: { type?: string; breaks?: unknown[]; title?: { text?: string } };
}

export interface Series {
  name: string;
  type: string;
  visible: boolean;
  points?: Point[];
  pointArrayMap?: string[];
  xAxis?: HighAxis;
  yAxis?: HighAxis;
  /** The second is its name before version 10. */
  boosted?: boolean;
  isSeriesBoosting?: boolean;
  hasGroupedData?: boolean;
  baseSeries?: unknown;
  getValues?: unknown;
  /** Its source points: from version 12 on by column, and before that in two arrays. */
  getColumn?(name: string): ArrayLike<number>;
  xData?: ArrayLike<number>;
  yData?: ArrayLike<number | number[]>;
  options: { isInternal?: boolean; stacking?: string; jitter?: { y?: number }; data?: unknown[] };
}

export interface HighChart {
  series: Series[];
  yAxis: HighAxis[];
  polar?: boolean;
  hasParallelCoordinates?: boolean;
  is3d?(): boolean;
  time: { getTimezoneOffset(epochMs: number): number };
}
