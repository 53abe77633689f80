import type { Warning } from '../../../shared/errors.ts';
import { Failure } from '../../../shared/errors.ts';
import { canvasLibrary, type Image } from '../canvas/canvas-library.ts';
import { HOW_TO_ALLOW } from './named-files.ts';

const MAX_MEGAPIXELS = 25;
/** No SVG, which can refer to other files. */
const BITMAP_TYPES = ['png', 'jpg', 'gif', 'webp', 'bmp'];

/** Reads `plugins.backgroundImageUrl`: a data URL, or an address of which `fetched` are the bytes. */
export async function backgroundImageOf(
  url: unknown,
  fetched?: Buffer,
): Promise<{ image?: Image; warnings: Warning[] }> {
  if (!url) return { warnings: [] };
  const base64 = String(url).match(/^data:[^,]*;base64,(.*)$/s)?.[1];
  // In a query, a plus has become a space.
  const bytes = base64 === undefined ? fetched : Buffer.from(base64.replaceAll(' ', '+'), 'base64');
  if (!bytes) {
    const detail = `The option "plugins.backgroundImageUrl" was ignored: the image was not fetched. ${HOW_TO_ALLOW}, or give it as a base64 data URL.`;
    return { warnings: [{ code: 'OPTION_IGNORED', detail }] };
  }
  const image = await decode(bytes).catch(() => null);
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
