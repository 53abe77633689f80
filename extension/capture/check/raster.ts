import { type Box, shift } from '../../../shared/geometry.ts';
import { readPixels } from '../paint/canvas.ts';
import { type Layer, rasterise } from '../paint/drawing.ts';
import { consume } from '../paint/scratch.ts';

/** Opaque pixels, row by row, with red in the lowest byte. */
export interface Raster {
  width: number;
  height: number;
  pixels: Uint32Array;
}

export function rasterOf(context: CanvasRenderingContext2D): Raster {
  const { width, height } = context.canvas;
  return { width, height, pixels: readPixels(context) };
}

/** What the layers show within `region`, against the colour `behind`. */
export async function view(
  layers: Layer[],
  region: Box,
  behind: string,
  scale = 1,
): Promise<Raster> {
  const moved = layers.map((layer) => ({ ...layer, box: shift(layer.box, -region.x, -region.y) }));
  return consume(await rasterise(moved, region, scale, behind), rasterOf);
}
