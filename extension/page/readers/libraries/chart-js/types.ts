export type Fields = Record<string, unknown>;

export interface Scale {
  /** Before 2.7, only in its options. */
  type?: string;
  axis?: string;
  min: number;
  max: number;
  /** The zoom of a category axis in version 2. */
  minIndex?: number;
  maxIndex?: number;
  ticks?: unknown[];
  options: {
    type?: string;
    stacked?: unknown;
    title?: { text?: unknown };
    scaleLabel?: { labelString?: string };
    adapters?: { date?: { zone?: string } };
  };
  getLabels?(): unknown[];
  /** The times of a time axis in version 2, by dataset. */
  _timestamps?: { datasets: number[][] };
}

interface Geometry extends Partial<Record<'x' | 'y' | 'base' | 'circumference', number>> {
  skip?: boolean;
}

interface Mark extends Geometry {
  hidden?: boolean;
  /** In version 2. */
  _model?: Geometry;
}

export interface Meta {
  type: string;
  data: Mark[];
  iScale?: Scale;
  vScale?: Scale;
  xAxisID?: string;
  yAxisID?: string;
  controller: { getParsed?(index: number): unknown };
}

export interface Dataset {
  label?: string;
  data: unknown[];
  /** All its points, where decimation has thinned `data`. */
  _data?: Fields[];
  groups?: string[];
}

export interface Chart {
  /** From version 3 on. */
  platform?: unknown;
  chartArea: Record<'left' | 'right' | 'top' | 'bottom', number>;
  data: { labels?: unknown[]; datasets: Dataset[] };
  scales: Record<string, Scale | undefined>;
  isDatasetVisible(index: number): boolean;
  getDataVisibility?(index: number): boolean;
  getDatasetMeta(index: number): Meta;
}

export interface Point {
  index: number;
  position: number;
  value: unknown;
  raw: Fields;
  /** With what the library has parsed from it. */
  fields: Fields;
  mark?: Geometry;
}
