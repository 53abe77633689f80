import type { Box, Size } from '../geometry.ts';

/**
 * A picture reduced to what SVG and PDF both draw alike: flat colours, clips, text and bitmaps.
 * Anything richer, such as a gradient or a shadow, is a bitmap among the vectors.
 */
export interface Scene extends Size {
  nodes: SceneNode[];
  /** `@font-face` rules for the web fonts of its text. */
  fontCss?: string;
}

export type SceneNode = Group | Shape | Label | Bitmap;

export type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];
/** Channels from 0 to 255, alpha from 0 to 1. */
export type Colour = [red: number, green: number, blue: number, alpha: number];
/** Move, line, cubic curve or close, with absolute coordinates. */
export type Segment = [command: 'M' | 'L' | 'C' | 'Z', ...coordinates: number[]];

export interface Outline {
  path: Segment[];
  evenOdd?: boolean;
}

export interface Stroke {
  colour: Colour;
  width: number;
  cap: 'butt' | 'round' | 'square';
  join: 'miter' | 'round' | 'bevel';
  miterLimit: number;
  dash: number[];
  dashOffset: number;
}

export interface Group {
  kind: 'group';
  matrix?: Matrix;
  /** In the coordinates of its nodes. */
  clip?: Outline;
  nodes: SceneNode[];
}

export interface Shape extends Outline {
  kind: 'shape';
  fill?: Colour;
  stroke?: Stroke;
}

/**
 * One line of text. The matrix puts the left end of its baseline at the origin.
 * With no paint it stands unseen over a picture of itself, to be searched and selected.
 */
export interface Label {
  kind: 'label';
  text: string;
  matrix: Matrix;
  /** As measured on the page. Another font is made to fit it. */
  width: number;
  font: { family: string; size: number; weight: number; italic: boolean };
  fill?: Colour;
  stroke?: Stroke;
}

export interface Bitmap {
  kind: 'bitmap';
  box: Box;
  /** A PNG data URL. */
  png: string;
  /** A photo, an icon or a gradient of the page, which a PDF may keep as a JPEG. */
  isDecor?: boolean;
}

/** Pixels to a CSS pixel in a bitmap meant for paper: 288 to the inch. */
export const PRINT_SCALE = 3;

export function rectangle({ x, y, width, height }: Box): Segment[] {
  return [
    ['M', x, y],
    ['L', x + width, y],
    ['L', x + width, y + height],
    ['L', x, y + height],
    ['Z'],
  ];
}

export function matrixOf({
  a,
  b,
  c,
  d,
  e,
  f,
}: Record<'a' | 'b' | 'c' | 'd' | 'e' | 'f', number>): Matrix {
  return [a, b, c, d, e, f];
}

/** The scene as one node that fills `box`, and draws nothing outside it. */
export function placeScene({ width, height, nodes }: Scene, box: Box): Group {
  const matrix: Matrix = [box.width / width, 0, 0, box.height / height, box.x, box.y];
  return { kind: 'group', matrix, clip: { path: rectangle({ x: 0, y: 0, width, height }) }, nodes };
}

export function leavesOf(nodes: SceneNode[]): Exclude<SceneNode, Group>[] {
  return nodes.flatMap((node) => (node.kind === 'group' ? leavesOf(node.nodes) : node));
}

/** The `@font-face` rules of all the scenes, each once. */
export function fontsOf(scenes: Scene[]): string {
  const rules = scenes.flatMap(({ fontCss = '' }) => fontCss.split(/(?=@font-face)/));
  return [...new Set(rules)].join('');
}

/** Numbers as both formats read them: short, and never with an exponent. */
export function formatNumbers(values: number[], places = 2): string {
  const unit = 10 ** places;
  return values
    .map((value) => Math.round(Math.max(-1e7, Math.min(1e7, value)) * unit) / unit)
    .join(' ');
}

export function cssFont({ family, size, weight, italic }: Label['font']): string {
  return `${italic ? 'italic ' : ''}${weight} ${size}px ${family}`;
}
