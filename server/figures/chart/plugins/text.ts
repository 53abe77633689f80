import type { FontSpec } from 'chart.js';
import { toFont } from 'chart.js/helpers';

export interface TextLine {
  text: string;
  color: string;
  font: Partial<FontSpec>;
}

export function sizeOf(
  context: CanvasRenderingContext2D,
  lines: TextLine[],
): { width: number; height: number } {
  const size = { width: 0, height: 0 };
  context.save();
  for (const { text, font } of lines) {
    context.font = toFont(font).string;
    size.width = Math.max(size.width, context.measureText(text).width);
    size.height += toFont(font).lineHeight;
  }
  context.restore();
  return size;
}

/** Writes lines one below the other, with their middle at a point. */
export function writeCentred(
  context: CanvasRenderingContext2D,
  lines: TextLine[],
  { x, y }: { x: number; y: number },
): void {
  let top = y - sizeOf(context, lines).height / 2;
  context.save();
  Object.assign(context, { textAlign: 'center', textBaseline: 'middle' });
  for (const { text, color, font } of lines) {
    const { string, lineHeight } = toFont(font);
    Object.assign(context, { font: string, fillStyle: color });
    context.fillText(text, x, top + lineHeight / 2);
    top += lineHeight;
  }
  context.restore();
}
