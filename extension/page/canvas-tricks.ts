// Steps in between a library and its canvas, for what the library has no option.
import type { Size } from '../../shared/geometry.ts';
import { Undo } from '../../shared/undo.ts';

type Context = CanvasRenderingContext2D;

const MAX_TEXTS = 2000;

/** For a library whose pixel ratio cannot be set: its canvas is enlarged under it. */
export function sharpen(context: Context, zoom: number, undo: Undo): void {
  const { canvas, setTransform } = context;
  undo.define(context, 'setTransform', {
    value(...matrix: number[]) {
      const { a, b, c, d, e, f } = new DOMMatrix()
        .scale(zoom)
        .multiply(matrix.length === 6 ? new DOMMatrix(matrix) : (matrix[0] as DOMMatrixInit));
      Reflect.apply(setTransform, context, [a, b, c, d, e, f]);
    },
  });
  for (const side of ['width', 'height'] as const) {
    let believed = canvas[side];
    undo.define(canvas, side, {
      get: () => believed,
      set(value: number) {
        believed = value;
        Reflect.set(HTMLCanvasElement.prototype, side, Math.round(value * zoom), canvas);
        context.setTransform(1, 0, 0, 1, 0, 0);
      },
    });
  }
}

/**
 * A page makes a gradient once, in the pixels of the size it has then. Such a gradient keeps its
 * stops to itself, so it is painted at the old size and stands in as a pattern, stretched.
 */
export function stretchGradients(context: Context, from: Size, to: Size, undo: Undo): void {
  const standIns = new WeakMap<CanvasGradient, CanvasGradient | CanvasPattern>();
  for (const name of ['createLinearGradient', 'createRadialGradient', 'createConicGradient']) {
    const create = Reflect.get(context, name);
    undo.define(context, name, {
      value(...args: number[]) {
        // One that is made during the redraw is taken to be for the new size.
        const gradient: CanvasGradient = Reflect.apply(create, context, args);
        standIns.set(gradient, gradient);
        return gradient;
      },
    });
  }

  function standInFor(gradient: CanvasGradient): CanvasGradient | CanvasPattern {
    const known = standIns.get(gradient);
    if (known) return known;
    const pen = new OffscreenCanvas(from.width, from.height).getContext('2d');
    if (!pen) return gradient;
    Object.assign(pen, { fillStyle: gradient }).fillRect(0, 0, from.width, from.height);
    const pattern = context.createPattern(pen.canvas, 'no-repeat') ?? gradient;
    if (pattern instanceof CanvasPattern)
      pattern.setTransform({ a: to.width / from.width, d: to.height / from.height });
    standIns.set(gradient, pattern);
    return pattern;
  }

  for (const style of ['fillStyle', 'strokeStyle']) {
    const { prototype } = CanvasRenderingContext2D;
    undo.define(context, style, {
      get: () => Reflect.get(prototype, style, context),
      set: (value: unknown) =>
        Reflect.set(
          prototype,
          style,
          value instanceof CanvasGradient ? standInFor(value) : value,
          context,
        ),
    });
  }
}

/** The texts that `paint` writes on the canvases inside `root`. */
export async function textsWritten(root: Element, paint: () => void): Promise<string[]> {
  const texts: string[] = [];
  const undo = new Undo();
  const { prototype } = CanvasRenderingContext2D;
  const { fillText } = prototype;
  undo.set(prototype, 'fillText', function (this: Context, ...args) {
    if (root.contains(this.canvas)) texts.push(String(args[0]));
    Reflect.apply(fillText, this, args);
  });
  try {
    paint();
  } finally {
    await undo.run();
  }
  return texts.slice(0, MAX_TEXTS);
}
