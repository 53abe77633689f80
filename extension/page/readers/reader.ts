import type { Look } from '../../../shared/plot/series-look.ts';
import type { Kind } from '../../../shared/table/table.ts';

/** Reads the numbers of one library's charts. */
export interface Reader<Instance = unknown> {
  /** The adapter of this name supplies the instance, unless `find` does. */
  library: string;
  /** For a library with no adapter. Undefined if it did not draw this chart. */
  find?(root: Element): Instance | undefined | Promise<Instance | undefined>;
  /** Every series that shows, or undefined if this chart gives no numbers at all. */
  read(instance: Instance): Reading[] | undefined;
}

/** One visible series: its points, or why they cannot be had. */
export type Reading = Plotted | Unread;

export interface Unread {
  name: string;
  /** Words that can follow the series' name. */
  unread: string;
}

// biome-ignore lint/suspicious/noExplicitAny: each reading has points of its own library's type
export interface Plotted<Point = any> {
  name: string;
  /** Within the current zoom. */
  points: Point[];
  keys: Column<Point>[];
  /** The one with no name takes the series' own. */
  values: Column<Point>[];
  /** Pixels of the point's mark, which rise or fall with its first value: a place, or a length. */
  measure?(point: Point, index: number): number | undefined;
  /** How many marks are in view, counted on the drawing. */
  marks?: number;
  /** What is left out or derived, as words that can follow the series' name. */
  note?: string;
  /** How it is drawn, if a slide program can draw it so. Only slides ask. */
  look?(): Looks<Point> | undefined;
  /** Series of one name share their columns where a key tells their panels apart. */
  isFacet?: boolean;
}

/** A `Look` as a reader gives it. */
export interface Looks<Point> extends Omit<Look, 'colours'> {
  colourOf(point: Point, index: number): unknown;
}

export interface Axis {
  kind: Kind;
  /** With these, a point gives the index of its label. */
  categories?: ArrayLike<unknown>;
  /** For times: minutes east of UTC in which the chart shows them. The browser's by default. */
  offsetAt?(epochMs: number): number;
}

export interface Column<Point> extends Axis {
  name?: unknown;
  of(point: Point, index: number): unknown;
  /** Dropped if no point has it. */
  isOptional?: boolean;
}
