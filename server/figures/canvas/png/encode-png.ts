import { crc32 } from 'node:zlib';
import { adler32 } from './adler.ts';
import { writeBlock } from './deflate.ts';
import { findMatches } from './matches.ts';
import { type Bitmap, bandsOf } from './runs.ts';

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
const ZLIB_HEADER = Buffer.from('7801', 'hex');
const COLOUR_TYPE = { 3: 2, 4: 6 };
const HEADER_END = 33;
const METRES_PER_INCH = 0.0254;

/**
 * A PNG encoder for charts, which are mostly long runs of one colour. It compresses runs where
 * zlib would look at every byte, and so is several times faster at the same size.
 * Takes premultiplied RGBA, as a canvas holds it.
 */
export function encodePng(rgba: Uint8Array, width: number, height: number): Buffer {
  const pixels = new Int32Array(rgba.buffer, rgba.byteOffset, width * height);
  const bitmap = { pixels, width, height };
  return encodeAs(bitmap, 3) ?? (encodeAs(bitmap, 4) as Buffer);
}

/** Nothing, if three bytes to a pixel would lose its transparency. */
function encodeAs(bitmap: Bitmap, pixelBytes: 3 | 4): Buffer | undefined {
  const blocks: Uint8Array[] = [];
  let checksum = 1;
  for (const band of bandsOf(bitmap, pixelBytes)) {
    checksum = adler32(band, checksum);
    blocks.push(writeBlock(findMatches(band), band.isLast));
    if (!band.isLast) continue;
    const format = Buffer.of(8, COLOUR_TYPE[pixelBytes], 0, 0, 0);
    return Buffer.concat([
      SIGNATURE,
      ...chunk('IHDR', [uint32(bitmap.width), uint32(bitmap.height), format]),
      ...chunk('IDAT', [ZLIB_HEADER, ...blocks, uint32(checksum)]),
      ...chunk('IEND', []),
    ]);
  }
  return undefined;
}

/** Says how large a PNG is on paper. */
export function withResolution(png: Uint8Array, dotsPerInch: number): Buffer {
  const perMetre = uint32(Math.round(dotsPerInch / METRES_PER_INCH));
  return Buffer.concat([
    png.subarray(0, HEADER_END),
    ...chunk('pHYs', [perMetre, perMetre, Buffer.of(1)]),
    png.subarray(HEADER_END),
  ]);
}

function chunk(type: string, parts: Uint8Array[]): Uint8Array[] {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const crc = parts.reduce((soFar, part) => crc32(part, soFar), crc32(type));
  return [uint32(length), Buffer.from(type), ...parts, uint32(crc)];
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
