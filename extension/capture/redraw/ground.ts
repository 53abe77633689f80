import type { Size } from '../../../shared/geometry.ts';
import type { Backdrop } from '../paint/backdrop.ts';
import type { Layer } from '../paint/drawing.ts';

/** What goes under a finished picture: the page's own backdrop, or the colour asked for. */
export function groundFor(
  wanted: string,
  { colour, image }: Backdrop,
  size: Size,
): { colour: string; layers: Layer[] } {
  if (wanted !== 'auto') return { colour: wanted, layers: [] };
  if (!image) return { colour, layers: [] };
  // At another shape the image is cropped, not stretched.
  const zoom = Math.max(size.width / image.box.width, size.height / image.box.height);
  const [width, height] = [image.box.width * zoom, image.box.height * zoom];
  const box = { x: (size.width - width) / 2, y: (size.height - height) / 2, width, height };
  return { colour, layers: [{ ...image, box }] };
}
