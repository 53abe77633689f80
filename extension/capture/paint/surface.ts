import type { Box } from '../../../shared/geometry.ts';
import type { Surface } from '../dom.ts';
import { copySvg, serialiseSvg } from './svg-copy.ts';

export async function paintSurface(
  context: CanvasRenderingContext2D,
  surface: Surface,
  { x, y, width, height }: Box,
): Promise<void> {
  const source = surface instanceof HTMLCanvasElement ? surface : await loadSvg(surface);
  context.imageSmoothingQuality = 'high';
  context.drawImage(source, x, y, width, height);
}

async function loadSvg(svg: SVGSVGElement): Promise<HTMLImageElement> {
  const image = new Image();
  // From a blob: URL, an SVG with a foreignObject would taint the canvas.
  image.src = `data:image/svg+xml,${encodeURIComponent(serialiseSvg(copySvg(svg)))}`;
  await image.decode();
  return image;
}
