// Sets words of our own, such as a title or a source, into a scene. For browsers only.
import type { Box } from '../geometry.ts';
import { type Colour, cssFont, type Label } from './scene.ts';

export interface Style {
  size: number;
  weight: number;
  colour: Colour;
  family?: string;
}

export const LINE_SPACING = 1.35;
/** All of these have the measures of the font that the PDF embeds. */
const FAMILY = 'Arimo, Arial, "Liberation Sans", Helvetica, sans-serif';
const INKS: Record<'onLight' | 'onDark', Inks> = {
  onLight: { strong: [21, 32, 46, 1], quiet: [85, 100, 122, 1] },
  onDark: { strong: [241, 245, 249, 1], quiet: [176, 188, 204, 1] },
};

export interface Inks {
  strong: Colour;
  quiet: Colour;
}

let ruler: OffscreenCanvasRenderingContext2D | undefined;

/** From 0 for black to 1 for white. What is clear is taken to lie on white. */
export function lightnessOf([red, green, blue, alpha]: Colour): number {
  return 1 - alpha * (1 - (0.299 * red + 0.587 * green + 0.114 * blue) / 255);
}

export function inksOn(ground: Colour): Inks {
  return lightnessOf(ground) < 0.5 ? INKS.onDark : INKS.onLight;
}

export function paragraph(
  text: string,
  style: Style,
  { x, y, width }: Omit<Box, 'height'>,
  maxLines: number,
): Label[] {
  return wrap(text, style, width, maxLines).map((line, row) =>
    label(line, style, x, y + row * style.size * LINE_SPACING),
  );
}

export function heightOf(lines: Label[]): number {
  return lines.reduce((sum, { font }) => sum + font.size * LINE_SPACING, 0);
}

export function label(text: string, style: Style, x: number, top: number): Label {
  return {
    kind: 'label',
    text,
    matrix: [1, 0, 0, 1, x, top + style.size],
    width: measure(text, style),
    font: fontOf(style),
    fill: style.colour,
  };
}

function fontOf({ size, weight, family = FAMILY }: Style): Label['font'] {
  return { family, size, weight, italic: false };
}

export function metricsOf(text: string, font: Label['font']): TextMetrics {
  ruler ??= new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  ruler.font = cssFont(font);
  return ruler.measureText(text);
}

export function measure(text: string, style: Style): number {
  return metricsOf(text, fontOf(style)).width;
}

/** Breaks at spaces, or anywhere in a word or script that has none. The last line may end in "…". */
function wrap(text: string, style: Style, width: number, maxLines: number): string[] {
  const lines: string[] = [];
  let rest = text.replace(/\s+/g, ' ').trim();
  while (rest) {
    const isLast = lines.length === maxLines - 1;
    let line = rest;
    if (measure(rest, style) > width) {
      const letters = [...rest];
      const fitting = letters.findIndex(
        (_, at) => measure(`${letters.slice(0, at + 1).join('')}…`, style) > width,
      );
      line = letters.slice(0, Math.max(1, fitting)).join('');
      if (isLast) return [...lines, `${line}…`];
      line = line.replace(/(?<=\S) \S*$/, '');
    }
    lines.push(line);
    rest = rest.slice(line.length).trimStart();
  }
  return lines;
}
