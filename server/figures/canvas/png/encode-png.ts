import { crc32 } from 'node:zlib';
import { writeDeflate } from './deflate.ts';
import { findMatches } from './matches.ts';
import { adler32, toRuns } from './runs.ts';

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
  const runs = toRuns(new Int32Array(rgba.buffer, rgba.byteOffset, width * height), width, height);
  const header = Buffer.concat([
    uint32(width),
    uint32(height),
    Buffer.of(8, COLOUR_TYPE[runs.pixelBytes], 0, 0, 0),
  ]);
  const data = Buffer.concat([ZLIB_HEADER, writeDeflate(findMatches(runs)), uint32(adler32(runs))]);
  return Buffer.concat([
    SIGNATURE,
    ...chunk('IHDR', header),
    ...chunk('IDAT', data),
    ...chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** Says how large a PNG is on paper. */
export function withResolution(png: Uint8Array, dotsPerInch: number): Buffer {
  const perMetre = uint32(Math.round(dotsPerInch / METRES_PER_INCH));
  return Buffer.concat([
    png.subarray(0, HEADER_END),
    ...chunk('pHYs', Buffer.concat([perMetre, perMetre, Buffer.of(1)])),
    png.subarray(HEADER_END),
  ]);
}

function chunk(type: string, data: Buffer): Buffer[] {
  return [uint32(data.length), Buffer.from(type), data, uint32(crc32(data, crc32(type)))];
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
