import type { Raster } from './raster.ts';

/** A raster as stretches of one colour within a row. A chart has few, and is quickly read that way. */
export interface Runs extends Raster {
  /** The first pixel of each, and then the end of the picture. */
  starts: number[];
  /** Every colour once. */
  colours: number[];
  /** For each run, its colour's place in `colours`. */
  colourOf: number[];
}

export function runsOf(raster: Raster): Runs {
  const { width, pixels } = raster;
  const places = new Map<number, number>();
  const [starts, colourOf]: [number[], number[]] = [[], []];
  for (let at = 0, rowEnd = width; at < pixels.length; rowEnd += width) {
    while (at < rowEnd) {
      const pixel = pixels[at] as number;
      // Without its alpha it is a small integer, which a map finds much sooner.
      const colour = pixel & 0xffffff;
      const place = places.get(colour) ?? places.size;
      if (place === places.size) places.set(colour, place);
      starts.push(at);
      colourOf.push(place);
      while (at < rowEnd && pixels[at] === pixel) at++;
    }
  }
  starts.push(pixels.length);
  return { ...raster, starts, colourOf, colours: [...places.keys()] };
}
