// The capture engine's contract: what it can be asked, and what it answers.
import type { Box, Size } from './geometry.ts';
import type { Plot } from './plot/plot.ts';
import type { Look } from './refresh/look.ts';
import type { Piece } from './report/dashboard.ts';
import type { Scene } from './scene/scene.ts';
import type { Table } from './table/table.ts';

export const IMAGE_FORMATS = ['png', 'jpeg', 'webp', 'svg'] as const;
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

export const DATA_FORMATS = ['csv', 'json', 'xlsx'] as const;
export type DataFormat = (typeof DATA_FORMATS)[number];

export function isDataFormat(format: string): format is DataFormat {
  return (DATA_FORMATS as readonly string[]).includes(format);
}

export const SCALE_RANGE = { min: 1, max: 4 } as const;
export const MIN_SIDE = 16;

export const TEXT_SCALE_RANGE = { min: 0.5, max: 3 } as const;
export const MAX_PADDING = 400;
export const FRAME_PADDING = 24;

/** What goes around a picture. A size that was asked for includes it. */
export interface Frame {
  padding: number;
  title?: string;
  subtitle?: string;
  /** The page's public address. It is shown with the date. */
  source?: string;
  /** ISO 8601. Without it, now. */
  date?: string;
}

export interface CaptureOptions extends Partial<Size> {
  /** Picture pixels to a CSS pixel. */
  scale: number;
  /** `auto` for the colour behind the chart, or any CSS colour, `transparent` included. */
  background: string;
  format: ImageFormat;
  /** Takes the surrounding card, with its heading. */
  card?: boolean;
  frame?: Frame;
  /** Text and lines are so many times as large, in a picture of the same size. */
  textScale?: number;
  /** For a page or a slide: text and lines grow with the chart, and a small one is not blown up. */
  legible?: boolean;
  /** Also gives the picture's `look`, for telling later whether it has changed. */
  withLook?: boolean;
  /** The user is reading the page, so a card is not scrolled to for its check. */
  unscrolled?: boolean;
  /** Gives the first attempt, right or wrong. The survey judges the engine's check by it. */
  unchecked?: boolean;
}

/**
 * How a picture was made: its library laid it out afresh, its SVG was scaled,
 * its canvas was copied, or it was cropped from a screenshot.
 */
export type Method = 'redrawn' | 'vector' | 'pixels' | 'screen';

/** What a dashboard has beside charts. Only the page layout shows the last two. */
const CARD_KINDS = ['tile', 'table', 'text', 'heading'] as const;
export type CardKind = (typeof CARD_KINDS)[number];

export function isCard({ library }: Pick<ChartSummary, 'library'>): boolean {
  return (CARD_KINDS as readonly string[]).includes(library);
}

export interface ChartSummary {
  /** Stays the same for as long as the document lives. */
  id: string;
  title: string;
  /** The chart library, `canvas` or `svg` when none is recognised, or a `CardKind`. */
  library: string;
  /** On a tab or panel that is not showing. */
  hidden: boolean;
  /** Where cards were asked for: the same for all that stand in one card. */
  block?: string;
  /** A sparkline for which its tile or table is offered. */
  isPart?: boolean;
}

/** Where a frame stands among its parent's charts. */
export interface FrameSlot {
  /** In the parent's `window.frames`; -1 inside a shadow root. */
  index: number;
  title: string;
  /** Where its content begins: on the page, or in the window of a parent that is a frame. */
  offset: { x: number; y: number };
  /** Set for a frame from another site that is large enough to hold a chart. */
  origin?: string;
}

/** What one frame holds, in reading order. */
export interface Survey {
  /** The frame's index in each of its ancestors, from the top. */
  path: number[];
  items: (ChartSummary | FrameSlot)[];
  asksToSignIn: boolean;
}

/** Whether to scroll through the page, for charts that exist only while in view. */
export type Sweep = 'never' | 'if-likely' | 'always';

/** How a picture stands to the page. */
export interface Proof {
  /** What it shows of the page, in CSS pixels from the page's top left corner. */
  box: Box;
  /** It was compared with the page, and passed. */
  checked: boolean;
  /** Set if it failed, and nothing better was to be had. It is among the warnings too. */
  doubt?: string;
  /** A sharper method was tried, and turned down. */
  fellBack?: boolean;
}

/** Its size is in CSS pixels; the image itself is `scale` times as large. */
export interface Picture extends Size, Proof {
  dataUrl: string;
  method: Method;
  warnings: string[];
  /** It had not come to rest when it was taken. */
  isMoving?: boolean;
  look?: Look;
  /** With the look: a digest of the words that the page itself puts into it. */
  words?: string;
}

export interface Inspection {
  elementId: string;
  series: string[];
  /** A digest of its numbers, or null where it gives none. */
  data: string | null;
  /** Its library holds no points, which is more than that they cannot be read. */
  isEmpty?: boolean;
  /** What the page shows in place of the chart, or over it. */
  obstacle?: 'loading' | 'error';
}

export interface FigureOptions extends Omit<CaptureOptions, 'scale' | 'format'> {
  /** A chart that keeps its own shape gets no bands of background to fill the size. */
  trim?: boolean;
}

/** A chart for paper. */
export interface Figure extends Proof, Pick<Picture, 'method' | 'warnings'> {
  scene: Scene;
  /** False when it is all bitmap. */
  isVector: boolean;
  /** The colour under it. */
  ground: string;
}

/** A card for the page layout. Its `box` is its room on the page, which its scene outgrows if unfolded. */
export type Block = Figure & Omit<Piece, 'title' | 'isHeading' | 'isRest'>;

export type Overview = Pick<Picture, 'dataUrl' | 'look' | 'words' | 'width' | 'height'>;

/** What the capture engine offers to whoever injected it. */
export interface EngineApi {
  survey(sweep: Sweep, withCards?: boolean): Promise<Survey>;
  /** A small data URL, or null where there is nothing to show. */
  thumbnail(id: string): Promise<string | null>;
  capture(id: string, options: CaptureOptions): Promise<Picture>;
  trace(id: string, options: FigureOptions): Promise<Figure>;
  /** The card that it stands in, at its size on screen. The page stays there until `scrollBack`. */
  block(id: string, unscrolled?: boolean): Promise<Block>;
  scrollBack(): Promise<void>;
  /** One picture of the pieces, which may come from any frame. */
  overview(pieces: Piece[], options: CaptureOptions): Promise<Overview>;
  /** Null unless a slide program's own charts can show the same. */
  plot(id: string): Promise<Plot | null>;
  inspect(id: string): Promise<Inspection>;
  table(id: string): Promise<Table>;
}

/** Scripts too heavy to inject on every click. */
export const ENGINE_PARTS = [
  'exporter',
  'html-painter',
  'html-fallback',
  'vector',
  'recorder',
  'readers',
] as const;
export type EnginePart = (typeof ENGINE_PARTS)[number];

/** These run in the page's own world, and the others in the engine's. */
export const PAGE_PARTS: readonly EnginePart[] = ['recorder', 'readers'];

/** What the engine asks of whoever injected it. */
export interface HostApi {
  /** A PNG data URL of the tab's visible area. */
  screenshot(): Promise<string>;
  /** Runs the part's script. */
  load(part: EnginePart): Promise<void>;
}
