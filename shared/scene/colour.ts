import type { Colour } from './scene.ts';

const known = new Map<string, Colour>();

/** Any CSS colour as sRGB, which drawing programs and PDF understand. For browsers only. */
export function toColour(css: string, opacity = 1): Colour {
  const [red, green, blue, alpha] = known.get(css) ?? parse(css);
  known.set(css, [red, green, blue, alpha]);
  return [red, green, blue, alpha * opacity];
}

function parse(css: string): Colour {
  const [, hex] = css.match(/^#([\da-f]{6})$/) ?? [];
  if (hex)
    return [...[0, 2, 4].map((at) => Number.parseInt(hex.slice(at, at + 2), 16)), 1] as Colour;
  const [, channels] = css.match(/^rgba?\(([\d., ]+,[\d. ]+)\)$/) ?? [];
  if (channels) return [...channels.split(',').map(Number), 1].slice(0, 4) as Colour;

  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  if (!context) return [0, 0, 0, 0];
  context.fillStyle = css;
  context.fillRect(0, 0, 1, 1);
  const { data } = context.getImageData(0, 0, 1, 1);
  return [data[0] ?? 0, data[1] ?? 0, data[2] ?? 0, (data[3] ?? 0) / 255];
}
