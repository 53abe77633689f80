import { Failure } from '../../shared/errors.ts';
import { canvasLibrary, type Image } from './canvas-library.ts';
import type { Warning } from './spec.ts';

const MAX_MEGAPIXELS = 25;
/** No SVG, which can refer to other files. */
const BITMAP_TYPES = ['png', 'jpg', 'gif', 'webp', 'bmp'];

/** Reads `plugins.backgroundImageUrl`. The bridge never fetches an address for a config. */
export async function backgroundImageOf(
  url: unknown,
): Promise<{ image?: Image; warnings: Warning[] }> {
  if (!url) return { warnings: [] };
  const base64 = String(url).match(/^data:[^,]*;base64,(.*)$/s)?.[1];
  if (base64 === undefined) {
    const detail =
      'The option "plugins.backgroundImageUrl" was ignored: the bridge fetches nothing for a config. Give the image as a base64 data URL.';
    return { warnings: [{ code: 'OPTION_IGNORED', detail }] };
  }
  // In a query, a plus has become a space.
  const image = await decode(Buffer.from(base64.replaceAll(' ', '+'), 'base64')).catch(() => null);
  if (image) return { image, warnings: [] };
  throw new Failure(
    'BAD_CHART',
    `"plugins.backgroundImageUrl" must hold a PNG, JPEG, GIF, WebP or BMP of at most ${MAX_MEGAPIXELS} megapixels.`,
  );
}

async function decode(bytes: Buffer): Promise<Image | null> {
  const { type = '', width, height } = (await import('image-size')).imageSize(bytes);
  const isFit = BITMAP_TYPES.includes(type) && width * height <= MAX_MEGAPIXELS * 1e6;
  return isFit ? canvasLibrary.loadImage(bytes) : null;
}
