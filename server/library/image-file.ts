// An uploaded picture: its limits, and what its bytes say it is.
import { imageSize } from 'image-size';
import { Failure } from '../../shared/errors.ts';
import type { Size } from '../../shared/geometry.ts';
import type { Appearance } from '../../shared/publishing.ts';

export const MAX_FILE_BYTES = 25 * 1024 * 1024;
export const MAX_FILES = 200;
const MAX_MEGAPIXELS = 100;

const MEDIA_TYPES: Record<string, string> = {
  png: 'image/png',
  jpg: 'image/jpeg',
  webp: 'image/webp',
  gif: 'image/gif',
  svg: 'image/svg+xml',
};

/** What a publish needs beside the picture. */
export interface ImageExtras extends Appearance {
  /** The chart's numbers, to attach beside it. */
  csv?: string;
  /** What it is called today. The library keeps the title that it first came under. */
  title?: string;
  /** The picture itself shows a title. */
  isTitled?: boolean;
  /** In CSS pixels. Unless told, a page shows it no wider, however many pixels it has. */
  ownWidth?: number;
}

export interface IncomingFile {
  filename: string;
  bytes: Uint8Array;
  /** The page it was captured from. */
  source?: string;
  /** The same for every picture of one chart, and for no other. */
  chartKey?: string;
  extras?: ImageExtras;
}

export interface ImageFacts extends Size {
  mediaType: string;
  extension: string;
}

export function fileTooLarge(filename: string): Failure {
  return new Failure(
    'TOO_LARGE',
    `${filename} is over the limit of 25 MB. Export it at a smaller size or scale.`,
  );
}

/** Judges by the bytes: a name or a declared type may be wrong. */
export function inspectImage({ filename, bytes }: IncomingFile): ImageFacts {
  if (bytes.length === 0) throw new Failure('UNSUPPORTED_FILE', `${filename} is empty.`);
  const { type: extension = '', width = 0, height = 0 } = measure(bytes);
  const mediaType = MEDIA_TYPES[extension];
  if (!mediaType || !width || !height) {
    throw new Failure(
      'UNSUPPORTED_FILE',
      `${filename} is not a PNG, JPEG, WebP, GIF or SVG image.`,
    );
  }
  if (extension === 'png' && !Buffer.from(bytes.subarray(-4096)).includes('IEND')) {
    throw new Failure('UNSUPPORTED_FILE', `${filename} is cut short. Export it again.`);
  }
  assertFewEnoughPixels({ filename, bytes });
  return { mediaType, extension, width, height };
}

/** Needs only the start of the file. */
export function assertFewEnoughPixels({ filename, bytes }: IncomingFile): void {
  const { width = 0, height = 0 } = measure(bytes);
  if (width * height <= MAX_MEGAPIXELS * 1e6) return;
  throw new Failure(
    'TOO_LARGE',
    `${filename} is ${width} × ${height}, over the limit of ${MAX_MEGAPIXELS} megapixels.`,
  );
}

function measure(bytes: Uint8Array): Partial<ReturnType<typeof imageSize>> {
  try {
    return imageSize(bytes);
  } catch {
    return {};
  }
}
