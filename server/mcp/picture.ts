// Fits a picture into a tool's result.
import type { CallToolResult, ImageContent } from '@modelcontextprotocol/sdk/types.js';
import { imageSize } from 'image-size';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import type { IncomingFile } from '../library/image-file.ts';

const MAX_SIDE = 1600;
/** As base64 it stays under the 1 MB that some clients allow a whole result. */
const MAX_BYTES = 700_000;
const MAX_SVG_BYTES = 60_000;
const JPEG_QUALITY = 85;
const SHRINKING = 0.75;

export const PictureFormat = z
  .enum(['png', 'svg'])
  .default('png')
  .describe(`SVG comes as text, up to ${MAX_SVG_BYTES / 1000} kB`);

export const PICTURE_LIMIT = `You get it reduced to at most ${MAX_SIDE} pixels a side and ${MAX_BYTES / 1000} kB; publish sends the full size.`;

/** A picture that was captured or drawn, to be shown or published. */
export interface Made {
  bytes: Uint8Array;
  /** What is said beside it. */
  facts: object;
  warnings: string[];
  toFile(filename?: string): Promise<IncomingFile>;
}

/** With no `structuredContent`: beside that, some clients drop the picture. */
export async function showPicture(
  { bytes, facts, warnings }: Made,
  format: z.infer<typeof PictureFormat>,
): Promise<CallToolResult> {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const { picture, reducedTo } = format === 'svg' ? asText(file) : await asImage(file);
  return {
    content: [picture, { type: 'text', text: JSON.stringify({ ...facts, reducedTo, warnings }) }],
  };
}

interface Shown {
  picture: CallToolResult['content'][number];
  reducedTo?: string;
}

function asText(svg: Buffer): Shown {
  if (svg.length <= MAX_SVG_BYTES) return { picture: { type: 'text', text: svg.toString() } };
  throw new Failure(
    'TOO_LARGE',
    `The SVG has ${Math.ceil(svg.length / 1000)} kB, and up to ${MAX_SVG_BYTES / 1000} are shown. Ask for png to see it. It can still be published as svg.`,
  );
}

async function asImage(png: Buffer): Promise<Shown> {
  const { width, height } = imageSize(png);
  const fitting = Math.min(1, MAX_SIDE / Math.max(width, height));
  if (fitting === 1 && png.length <= MAX_BYTES) return { picture: imageOf(png, 'png') };

  const { canvasLibrary } = await import('../figures/canvas/canvas-library.ts');
  const image = await canvasLibrary.loadImage(png);
  for (let factor = fitting; ; factor *= SHRINKING) {
    const reduce = (side: number): number => Math.max(1, Math.round(side * factor));
    const canvas = canvasLibrary.createCanvas(reduce(width), reduce(height));
    const context = canvas.getContext('2d');
    context.imageSmoothingQuality = 'high';
    context.drawImage(image, 0, 0, canvas.width, canvas.height);
    const reducedTo = `${canvas.width} × ${canvas.height} pixels`;
    const lossless = await canvas.encode('png');
    if (lossless.length <= MAX_BYTES) return { picture: imageOf(lossless, 'png'), reducedTo };

    // JPEG would turn what is transparent black.
    context.globalCompositeOperation = 'destination-over';
    context.fillStyle = 'white';
    context.fillRect(0, 0, canvas.width, canvas.height);
    const lossy = await canvas.encode('jpeg', JPEG_QUALITY);
    if (lossy.length <= MAX_BYTES) return { picture: imageOf(lossy, 'jpeg'), reducedTo };
  }
}

function imageOf(bytes: Buffer, format: 'png' | 'jpeg'): ImageContent {
  return { type: 'image', mimeType: `image/${format}`, data: bytes.toString('base64') };
}
