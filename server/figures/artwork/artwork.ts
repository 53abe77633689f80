import type { Box, Size } from '../../../shared/geometry.ts';
import type { Matrix } from '../../../shared/scene/scene.ts';

/** A figure as plain marks, from which every format is made with no browser. Its size is in CSS pixels. */
export interface Artwork extends Size {
  marks: Mark[];
  /** From the marks' coordinates to CSS pixels. */
  matrix?: Matrix;
}

export type Mark = Shape | Lettering | Bitmap;

export interface Shape {
  kind: 'shape';
  /** As SVG writes it. */
  path: string;
  evenOdd?: boolean;
  fill?: string | Gradient;
  stroke?: { colour: string; width: number; dash: number[] };
}

export interface Gradient {
  /** A radial one spreads from the first point, until it reaches the second. */
  kind: 'linear' | 'radial';
  line: [x1: number, y1: number, x2: number, y2: number];
  stops: [offset: number, colour: string][];
}

/** One line of text, from the left end of its baseline. */
export interface Lettering {
  kind: 'lettering';
  text: string;
  x: number;
  y: number;
  /** It is squeezed into this, if it is wider. */
  width: number;
  font: Font;
  fill: string;
}

export interface Font {
  size: number;
  isBold?: boolean;
  isItalic?: boolean;
  isMonospaced?: boolean;
}

/** Its pixels stay sharp squares at any size. */
export interface Bitmap {
  kind: 'bitmap';
  box: Box;
  png: Uint8Array;
}
