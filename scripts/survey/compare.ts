// The survey's own eyes. They share no code with the engine's check, so one cannot excuse the other.
import { type Canvas, createCanvas, type Image } from '@napi-rs/canvas';
import { type Box, grow, intersection, type Size, snap } from '../../shared/geometry.ts';

export type Bitmap = Canvas | Image;

const PATCH = 6;
const PATCH_TOLERANCE = 40;
/** Text that is drawn at another resolution leaves about this many patches different. */
const FORGIVEN = { patches: 2, share: 0.001 };
const NUDGES = [0, -1, 1].flatMap((dx) => [0, -1, 1].map((dy) => [dx, dy] as const));

export function crop(source: Bitmap, { x, y, width, height }: Box, size?: Size): Canvas {
  const canvas = createCanvas(
    Math.max(1, Math.round(size?.width ?? width)),
    Math.max(1, Math.round(size?.height ?? height)),
  );
  const context = canvas.getContext('2d');
  context.imageSmoothingQuality = 'high';
  context.drawImage(source, x, y, width, height, 0, 0, canvas.width, canvas.height);
  return canvas;
}

export function resize(source: Bitmap, size: Size): Canvas {
  return crop(source, { x: 0, y: 0, width: source.width, height: source.height }, size);
}

function pixelsOf(source: Bitmap, size: Size = source): Uint8ClampedArray {
  const canvas = resize(source, size);
  return canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
}

/** How unlike two pictures of one layout are, patch by patch. From 1 up, it is worth a look. */
export function layoutGap(expected: Bitmap, actual: Bitmap, ignored: Box[] = []): number {
  const { width, height } = expected;
  const [first, second] = [pixelsOf(expected), pixelsOf(actual, expected)];
  if (Buffer.compare(Buffer.from(first.buffer), Buffer.from(second.buffer)) === 0) return 0;
  const differs = (left: number, top: number, dx: number, dy: number): boolean =>
    [0, 1, 2].some((channel) => {
      let sum = 0;
      for (let y = top; y < top + PATCH; y++)
        for (let x = left; x < left + PATCH; x++) {
          sum += first[4 * (y * width + x) + channel] as number;
          sum -= second[4 * ((y + dy) * width + x + dx) + channel] as number;
        }
      return Math.abs(sum) > PATCH_TOLERANCE * PATCH ** 2;
    });
  let differing = 0;
  for (let y = 2; y + PATCH + 2 < height; y += PATCH)
    for (let x = 2; x + PATCH + 2 < width; x += PATCH) {
      const covers = (box: Box): boolean =>
        x + PATCH > box.x && x < box.x + box.width && y + PATCH > box.y && y < box.y + box.height;
      if (NUDGES.every(([dx, dy]) => differs(x, y, dx, dy)) && !ignored.some(covers)) differing++;
    }
  return differing / (FORGIVEN.patches + 1 + (FORGIVEN.share * width * height) / PATCH ** 2);
}

/** The same for two layouts: how far the most diminished colour has shrunk. */
export function paletteGap(expected: Bitmap, actual: Bitmap, ignored: Box[] = []): number {
  const [before, after] = [coloursOf(expected, 2, ignored), coloursOf(actual, 0)];
  const zoom = Math.min(actual.width / expected.width, actual.height / expected.height);
  // When a layout grows its markers stay as they are, and when it shrinks its margins do.
  const expectedShare = Math.min(1, zoom ** 3);
  let worst = 0;
  for (const [colour, count] of before) {
    if (count < Math.max(40, 0.001 * expected.width * expected.height)) continue;
    let kept = 1;
    for (const [other, found] of after) if (isNear(colour, other)) kept += found;
    worst = Math.max(worst, (0.4 * count * expectedShare) / kept);
  }
  return worst;
}

/** Pixels by colour, at four bits to a channel. One counts if it is the same `reach` pixels on. */
function coloursOf(
  picture: Bitmap,
  reach: number,
  ignored: Box[] = [],
): [colour: number, count: number][] {
  const { width } = picture;
  const colours = new Uint32Array(pixelsOf(picture).buffer).map((pixel) => pixel & 0xf0f0f0);
  for (const box of ignored) {
    const { x, y, ...size } = snap(
      intersection(grow(box, 2), { x: 0, y: 0, width, height: picture.height }),
    );
    for (let row = y; row < y + size.height && size.width > 0; row++)
      colours.fill(colours[0] ?? 0, row * width + x, row * width + x + size.width);
  }
  const counts = new Uint32Array(16 ** 3);
  for (let at = 0; at + width < colours.length; at++) {
    const colour = colours[at] as number;
    if (colour === colours[at + reach] && colour === colours[at + reach * width])
      (counts[
        ((colour >> 4) & 0xf) | ((colour >> 8) & 0xf0) | ((colour >> 12) & 0xf00)
      ] as number)++;
  }
  const colourOf = (bin: number): number =>
    ((bin & 0xf) << 4) | ((bin & 0xf0) << 8) | ((bin & 0xf00) << 12);
  return [...counts.entries()].flatMap(([bin, count]) =>
    count > 0 ? [[colourOf(bin), count]] : [],
  );
}

function isNear(a: number, b: number): boolean {
  return [0, 8, 16].every((shift) => Math.abs(((a >> shift) & 255) - ((b >> shift) & 255)) <= 16);
}

export function isBlank(picture: Bitmap): boolean {
  const pixels = new Uint32Array(pixelsOf(picture).buffer);
  return pixels.filter((pixel) => !isNear(pixel, pixels[0] ?? 0)).length < 0.002 * pixels.length;
}
