import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodePng } from '../../server/figures/canvas/png/encode-png.ts';
import { decode } from '../support/pixels.ts';

const channel = fc.oneof(fc.constantFrom(0, 2, 128, 255), fc.nat(255));
const opaque = fc.tuple(channel, channel, channel, fc.constant(255));

/** Few colours in runs, with rows that repeat or nearly do, as in a chart. */
const pictures = (colour) =>
  fc
    .tuple(
      fc.array(colour, { minLength: 1, maxLength: 6 }),
      fc.integer({ min: 1, max: 400 }),
      fc.integer({ min: 1, max: 40 }),
      fc.array(
        fc.tuple(
          fc.nat(5),
          fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 900 })),
        ),
        { minLength: 1, size: 'medium' },
      ),
    )
    .map(([colours, width, height, runs]) => {
      const pixels = Buffer.from(
        runs.flatMap(([index, length]) =>
          Array(length)
            .fill(colours[index % colours.length])
            .flat(),
        ),
      );
      return { width, height, data: Buffer.from(new ArrayBuffer(4 * width * height)).fill(pixels) };
    });

function roundTrip({ data, width, height }) {
  const png = encodePng(data, width, height);
  // zlib checks the checksum of the pixels, and pngjs those of the chunks.
  inflateSync(png.subarray(41, -16));
  return decode(png).data;
}

test('any opaque picture comes back exactly', () => {
  fc.assert(fc.property(pictures(opaque), (picture) => roundTrip(picture).equals(picture.data)));
});

test('any picture with transparency comes back with its alpha divided out', () => {
  const premultiplied = fc
    .tuple(channel, channel, channel, channel)
    .map(([red, green, blue, alpha]) => [
      ...[red, green, blue].map((value) => Math.round((value * alpha) / 255)),
      alpha,
    ]);
  fc.assert(
    fc.property(pictures(premultiplied), (picture) => {
      const back = roundTrip(picture);
      return back
        .map((value, at) => (at % 4 === 3 ? value : Math.round((value * back[at | 3]) / 255)))
        .equals(picture.data);
    }),
    { numRuns: 100 },
  );
});

test('noise, skewed enough to strain the code lengths, comes back exactly', () => {
  const data = Buffer.alloc(4 * 700 * 700, 255);
  for (let at = 0, state = 1; at < data.length; at++) {
    state = (state * 48_271) % 2_147_483_647;
    if (at % 4 !== 3) data[at] = Math.clz32(state) * 7 + (state & 1);
  }
  expect(roundTrip({ data, width: 700, height: 700 }).equals(data)).toBe(true);
});

test('a clear pixel at the end of a large picture is kept, and nothing is left over for the next', () => {
  const small = {
    data: Buffer.from(new ArrayBuffer(4 * 30 * 30)).fill(255),
    width: 30,
    height: 30,
  };
  const before = encodePng(small.data, small.width, small.height);
  const data = Buffer.alloc(4 * 600 * 600).map((_, at) => (at % 4 === 3 ? 255 : at % 251));
  data.fill(0, data.length - 4);
  expect(roundTrip({ data, width: 600, height: 600 }).equals(data)).toBe(true);
  expect(encodePng(small.data, small.width, small.height)).toEqual(before);
});
