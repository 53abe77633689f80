import type { Size } from '../../../../shared/geometry.ts';

interface TitleOptions {
  display?: boolean;
  text?: string | string[];
}

export interface ChartClass {
  instances?: Record<string, Chart>;
  helpers?: { retinaScale(chart: Chart, ratio: number): void };
}

/** The parts of versions 2, 3 and 4 that we touch. */
export interface Chart extends Size {
  constructor: ChartClass;
  canvas: HTMLCanvasElement;
  currentDevicePixelRatio: number;
  config: { options: { devicePixelRatio?: number; animation?: unknown } };
  options: { devicePixelRatio?: number; title?: TitleOptions; plugins?: { title?: TitleOptions } };
  tooltip?: { draw(): void; _active?: unknown[] };
  /** From version 3 on. */
  platform?: { getMaximumSize(): Size };
  _aspectRatio?: number;
  _doResize?(): boolean;
  _lastEvent?: unknown;
  getActiveElements(): unknown[];
  setActiveElements(elements: unknown[]): void;
  data: { labels?: unknown[]; datasets: { label?: string; data: unknown[] }[] };
  scales: Record<string, Scale | undefined>;
  isDatasetVisible(index: number): boolean;
  getDataVisibility?(index: number): boolean;
  getDatasetMeta(index: number): DatasetMeta;
  stop(): void;
  resize(): void;
  update(mode: 'none' | { duration: 0 }): void;
}

export interface Scale {
  type: string;
  axis?: string;
  min: number;
  max: number;
  /** The zoom of a category axis in version 2. */
  minIndex?: number;
  maxIndex?: number;
  options: { title?: TitleOptions; scaleLabel?: { labelString?: string } };
  getLabels?(): unknown[];
  /** The times of a time axis in version 2, by dataset. */
  _timestamps?: { datasets: number[][] };
}

export interface DatasetMeta {
  type: string;
  data: { hidden?: boolean }[];
  iScale?: Scale;
  vScale?: Scale;
  xAxisID?: string;
  yAxisID?: string;
  controller: { getParsed?(index: number): unknown };
}
