import type { Layout } from '../../shared/page-world.ts';
import type { ChartData } from '../../shared/table/table.ts';
import type { Undo } from '../../shared/undo.ts';

/** All that Chartferry knows about one chart library. */
export interface Adapter<Instance = unknown> {
  library: string;
  /** The element the library owns, if it drew this canvas or SVG. */
  rootOf(surface: Element): Element | null;
  /** The live chart object, whether the library is global or bundled. */
  instanceOf(root: Element): Instance | undefined | Promise<Instance | undefined>;
  title?(instance: Instance): string | undefined;
  /** Jumps to the last frame of any animation. Without it, the engine waits for stillness. */
  finish?(instance: Instance): void;
  /** Shows the chart at `layout` with no hover marks, recording every change in `undo`. */
  redraw(instance: Instance, layout: Layout, undo: Undo): Redrawing | Promise<Redrawing>;
  /** Whether it shows its library's own sign of loading. */
  isLoading?(instance: Instance): boolean;
  /** Whether the legend, as now drawn, has entries on further pages. */
  legendIsCut?(instance: Instance): boolean;
  /** Undefined for a kind of chart whose numbers cannot be read. */
  data(instance: Instance): ChartData | undefined;
}

/** `unsupported` leaves the chart to the general path. */
// biome-ignore lint/suspicious/noConfusingVoidType: most adapters have nothing to return
export type Redrawing = void | 'unsupported';
