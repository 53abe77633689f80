// The contract between the bridge and the page that draws a diagram.
import type { Warning } from '../../../../shared/errors.ts';
import type { Size } from '../../../../shared/geometry.ts';

/** All of these have the same measures, so a reader's own may stand in for ours in an SVG. */
export const FONT_FAMILY = 'Arimo, Arial, "Liberation Sans", Helvetica, sans-serif';
/** What a request has when it names none, so a diagram's own background may take its place. */
export const DEFAULT_BACKGROUND = 'white';

export interface Order extends Partial<Size> {
  text: string;
  background: string;
}

/** A diagram that stands in the page, as its only SVG. */
export interface Sketch {
  size: Size;
  title: string;
  background: string;
  warnings: Warning[];
}

/** What the script of a diagram language does in the browser. */
export interface DrawingPage<Asked extends Order> {
  /** `images` are the addresses of those that were taken out. */
  draw(order: Asked): Promise<Sketch & { images: string[] }>;
  /** Fits the diagram inside, centred. */
  frame(size: Size, background: string, title: string): void;
}
