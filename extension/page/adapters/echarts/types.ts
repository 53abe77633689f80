export interface Options {
  get(name: string | string[]): unknown;
}

export interface Model extends Options {
  option: Record<string, Record<string, unknown> | Record<string, unknown>[] | undefined>;
  getComponent(type: string): Options | undefined;
}

export interface Clip {
  loop: boolean;
  next?: Clip;
}

/** Versions 3 and 4 keep their clips in an array, later ones in a linked list. */
export interface Animation {
  _clips?: Clip[];
  _head?: Clip;
  _clipsHead?: Clip;
  _paused?: boolean;
  _update?(): void;
  update?(quietly: boolean): void;
  pause?(): void;
  resume?(): void;
}

export interface Layer {
  dpr: number;
  ctx: { dpr?: number };
  resize(width: number, height: number): void;
  /** How far it is painted, from 4 to 6.0. */
  __dirty?: boolean;
  __drawIndex?: number;
  __endIndex?: number;
  /** The same from 6.1 on, for each series. */
  __cursorStack?: number[];
  __cursors?: { get(key: number): { drawIdx: number; endIdx: number } };
}

type EachLayer = (visit: (layer: Layer) => void) => void;

export interface Painter {
  dpr: number;
  /** From 3.3 on. Before, it could only measure its container. */
  _opts?: { width?: unknown; height?: unknown };
  _getWidth?(): number;
  _getHeight?(): number;
  getViewportRoot(): Element;
  refresh(everything: true): void;
  storage: { getDisplayList(): unknown[] };
  /** Paints one frame's share. Before 5 there is no previous list, and none may be given. */
  _doPaintList?(list: unknown[], previous?: unknown[]): void;
  _prevDisplayList?: unknown[];
  /** Version 3 counts the frames of a large series. */
  _furtherProgressive?: boolean;
  _progress?: number;
  /** Only when it draws on canvases. */
  eachBuiltinLayer?: EachLayer;
  /** So spelt in early releases of version 3. */
  eachBuildinLayer?: EachLayer;
}

interface Renderer {
  painter: Painter;
  animation: Animation;
  _needsRefresh?: boolean;
  refreshImmediately(): void;
}

/** The parts of versions 3 to 6 that we touch. */
export interface EChart {
  _zr: Renderer;
  _scheduler?: { unfinished: boolean };
  _componentsViews: { _showController?: boolean }[];
  _loadingFX?: unknown;
  _onframe?(): void;
  getDom(): Element;
  getWidth(): number;
  getHeight(): number;
  getModel(): Model | undefined;
  resize(options: { width: number; height: number; silent: boolean }): void;
  getZr(): Renderer;
}
