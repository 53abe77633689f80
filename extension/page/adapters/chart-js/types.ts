import type { Size } from '../../../../shared/geometry.ts';

interface TitleOptions {
  display?: boolean;
  text?: string | string[];
}

export interface ChartClass {
  instances?: Record<string, Chart>;
  /** In version 2. */
  animationService?: { animations: { chart?: Chart; chartInstance?: Chart }[] };
}

interface Sheet extends Size {
  canvas: HTMLCanvasElement;
  ctx: CanvasRenderingContext2D;
  currentDevicePixelRatio?: number;
}

/** Up to 2.5 the canvas and its size belong to an object of their own. */
export function sheetOf(chart: Chart): Sheet {
  return chart.canvas ? chart : (chart.chart ?? chart);
}

/** The parts of versions 2, 3 and 4 that we touch. */
export interface Chart extends Sheet {
  constructor: ChartClass;
  chart?: Sheet;
  animating?: boolean;
  config: { options: { devicePixelRatio?: number; animation?: unknown } };
  options: { devicePixelRatio?: number; title?: TitleOptions; plugins?: { title?: TitleOptions } };
  tooltip?: { draw(): void; _active?: unknown[]; opacity?: number; _view?: { opacity: number } };
  /** From version 3 on. */
  platform?: { getMaximumSize(): Size };
  _aspectRatio?: number;
  _doResize?(): boolean;
  _lastEvent?: unknown;
  getActiveElements?(): unknown[];
  setActiveElements(elements: unknown[]): void;
  getDatasetMeta(index: number): unknown;
  stop(): void;
  resize(): void;
  draw(): void;
  notifyPlugins?(...args: unknown[]): unknown;
  update(modeOrDuration: 'none' | 0): void;
}
