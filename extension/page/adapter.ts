import type { Layout } from '../../shared/page-world.ts';
import type { Undo } from '../../shared/undo.ts';

/** All that Chartferry knows about one chart library. */
export interface Adapter<Instance = unknown> {
  library: string;
  /** The element the library owns, if it drew this canvas or SVG. */
  rootOf(surface: Element): Element | null;
  /** The live chart object, whether the library is global or bundled. */
  instanceOf(root: Element): Instance | undefined | Promise<Instance | undefined>;
  title?(instance: Instance): string | undefined;
  /** Shows the final frame at `layout`, without tooltips, recording every change in `undo`. */
  redraw(instance: Instance, layout: Layout, undo: Undo): void | Promise<void>;
}
