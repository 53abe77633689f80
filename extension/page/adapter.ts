import type { Redraw } from '../../shared/page-world.ts';
import type { Undo } from '../../shared/undo.ts';

/** How one library's charts are reached and redrawn. Their numbers are a reader's job. */
export interface Adapter<Instance = unknown> {
  library: string;
  /** The element the library owns, if it drew this canvas or SVG. */
  rootOf(surface: Element): Element | null | Promise<Element | null>;
  /** The live chart object, global or bundled. Undefined for a version that we do not know. */
  instanceOf(root: Element): Instance | undefined | Promise<Instance | undefined>;
  title?(instance: Instance): string | undefined;
  /**
   * Jumps to the last frame of any animation, and leaves a chart at rest untouched.
   * Without it, or if it gives false, the engine waits for stillness.
   */
  finish?(instance: Instance): boolean | undefined;
  /** Takes hover marks away, and pauses what would move for ever. */
  hold?(instance: Instance, undo: Undo): void;
  /** Whether the page has fixed its layout in pixels, or a new one could not be taken back. */
  isRigid?(instance: Instance): boolean;
  /** Records every change in `undo`. */
  redraw(instance: Instance, wanted: Redraw, undo: Undo): Redrawing | Promise<Redrawing>;
  /** Paints its canvases again, at once and as they are. */
  repaint?(instance: Instance): void;
  /** Whether it shows its library's own sign of loading. */
  isLoading?(instance: Instance): boolean;
  /** Whether the legend, as now drawn, has entries on further pages. */
  legendIsCut?(instance: Instance): boolean;
}

/** `unsupported` leaves the chart to the general path. */
// biome-ignore lint/suspicious/noConfusingVoidType: most adapters have nothing to return
export type Redrawing = void | 'unsupported';
