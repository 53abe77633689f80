import { type Context, canvasLibrary, type Image } from '../canvas/canvas-library.ts';
import type { Artwork, Gradient, Mark, Shape } from './artwork.ts';
import { setFont } from './type.ts';

const { loadImage, Path2D } = canvasLibrary;

/** Resolves once its bitmaps are decoded. */
export async function painterOf({ marks, matrix }: Artwork): Promise<(context: Context) => void> {
  const images = new Map<Mark, Image>();
  for (const mark of marks)
    if (mark.kind === 'bitmap') images.set(mark, await loadImage(Buffer.from(mark.png)));

  return (context) => {
    if (matrix) context.transform(...matrix);
    for (const mark of marks) {
      if (mark.kind === 'shape') paintShape(context, mark);
      else if (mark.kind === 'lettering') {
        setFont(context, mark.font);
        context.fillStyle = mark.fill;
        context.fillText(mark.text, mark.x, mark.y, mark.width);
      } else {
        const { x, y, width, height } = mark.box;
        context.imageSmoothingEnabled = false;
        context.drawImage(images.get(mark) as Image, x, y, width, height);
      }
    }
  };
}

function paintShape(context: Context, { path, evenOdd, fill, stroke }: Shape): void {
  const outline = new Path2D(path);
  if (fill) {
    context.fillStyle = typeof fill === 'string' ? fill : gradientOf(context, fill);
    context.fill(outline, evenOdd ? 'evenodd' : 'nonzero');
  }
  if (!stroke) return;
  Object.assign(context, { strokeStyle: stroke.colour, lineWidth: stroke.width });
  context.setLineDash(stroke.dash);
  context.stroke(outline);
}

function gradientOf(context: Context, { kind, line, stops }: Gradient): CanvasGradient {
  const [x1, y1, x2, y2] = line;
  const gradient =
    kind === 'linear'
      ? context.createLinearGradient(...line)
      : context.createRadialGradient(x1, y1, 0, x1, y1, Math.hypot(x2 - x1, y2 - y1));
  for (const [offset, colour] of stops) gradient.addColorStop(offset, colour);
  return gradient;
}
