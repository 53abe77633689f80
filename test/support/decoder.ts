import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { readPdf } from './pdf.ts';
import { findColour, pixelAt } from './pixels.ts';
import { scratchFolder } from './scratch.ts';

const wasm = createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm');
// Without the binary it would download one.
prepareZXingModule({ overrides: { wasmBinary: readFileSync(wasm) } });

/** The codes in a decoded picture, by ZXing, which shares no code with what drew them. */
export function scan({ data, width, height }, options = {}) {
  return readBarcodes({ data, width, height }, { tryHarder: true, textMode: 'Plain', ...options });
}

export async function textIn(image, options = {}) {
  return (await scan(image, options))[0]?.text;
}

export function openPdf(bytes) {
  const path = join(scratchFolder(), 'code.pdf');
  writeFileSync(path, bytes);
  const pdf = readPdf(path);
  const [, width, height] = pdf.info.match(/^Page size: +([\d.]+) x ([\d.]+)/m);
  return { ...pdf, millimetres: [width, height].map((points) => (points * 25.4) / 72) };
}

/** A PNG's size on paper, from its pHYs chunk. */
export function millimetresOfPng({ bytes, image }) {
  const at = bytes.indexOf('pHYs');
  return at < 0
    ? undefined
    : [image.width, image.height].map((dots) => (1000 * dots) / bytes.readUInt32BE(at + 4));
}

/** A postal code's bars: Full, Ascender, Descender or Tracker. */
export function postalBars(image) {
  const { x, y, width, height } = findColour(image, [0, 0, 0]);
  const isDark = (column, row) => pixelAt(image, column, row)[0] < 128;
  let bars = '';
  for (let column = x; column < x + width; column++) {
    const isBar = (at) => isDark(at, y + height / 2) || isDark(at, y + height - 1);
    if (isBar(column) && !isBar(column - 1))
      bars += 'TDAF'[2 * isDark(column, y) + isDark(column, y + height - 1)];
  }
  return bars;
}

/** Skia reads the SVG's text afresh, at `zoom` times its size. */
export async function paintSvg(bytes, zoom) {
  const scaled = bytes
    .toString()
    .replace(
      / (width|height)="([\d.]+)\w*"(?=[^<]*viewBox)/g,
      (_, side, length) => ` ${side}="${length * zoom}"`,
    );
  const image = await loadImage(Buffer.from(scaled));
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

export function warningsOf({ headers }) {
  const warnings = JSON.parse(headers.get('x-chartferry-warnings') ?? '[]');
  return Object.fromEntries(warnings.map(({ code, detail }) => [code, detail]));
}
