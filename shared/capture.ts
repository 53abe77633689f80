import type { Size } from './geometry.ts';

export const IMAGE_FORMATS = ['png', 'jpeg', 'webp'] as const;
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

export const SCALE_RANGE = { min: 1, max: 4 } as const;
export const MIN_SIDE = 16;

export interface CaptureOptions extends Partial<Size> {
  /** Picture pixels to a CSS pixel. */
  scale: number;
  /** `auto` for the colour behind the chart, or any CSS colour, `transparent` included. */
  background: string;
  format: ImageFormat;
}

/**
 * How a picture was made: its library laid it out afresh, its SVG was scaled,
 * its canvas was copied, or it was cropped from a screenshot.
 */
export type Method = 'redrawn' | 'vector' | 'pixels' | 'screen';

export interface ChartSummary {
  /** Stays the same for as long as the document lives. */
  id: string;
  title: string;
  /** The chart library, or `canvas` or `svg` when none is recognised. */
  library: string;
}

/** Its size is in CSS pixels; the image itself is `scale` times as large. */
export interface Picture extends Size {
  dataUrl: string;
  method: Method;
  warnings: string[];
}

/** What the capture engine offers to whoever injected it. */
export interface EngineApi {
  scan(): Promise<ChartSummary[]>;
  /** A small data URL, or null where there is nothing to show. */
  thumbnail(id: string): Promise<string | null>;
  capture(id: string, options: CaptureOptions): Promise<Picture>;
}
