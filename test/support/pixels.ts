import { PNG } from 'pngjs';

/** Decodes PNG bytes or a PNG data URL. */
export function decode(png) {
  return PNG.sync.read(
    typeof png === 'string' ? Buffer.from(png.split(',')[1], 'base64') : Buffer.from(png),
  );
}

export function solidPng([red, green, blue], width = 8, height = 6) {
  const image = new PNG({ width, height });
  image.data.fill(Buffer.from([red, green, blue, 255]));
  return PNG.sync.write(image, { deflateLevel: 0 });
}

export function pixelAt({ data, width }, x, y) {
  const start = 4 * (Math.floor(y) * width + Math.floor(x));
  return [...data.subarray(start, start + 4)];
}

/** The share of the picture in this colour, and the box around those pixels. */
export function findColour({ data, width, height }, colour, tolerance = 12) {
  let [left, top, right, bottom, found] = [width, height, -1, -1, 0];
  for (let pixel = 0; pixel < width * height; pixel++) {
    const at = 4 * pixel;
    const gap = Math.max(
      Math.abs(data[at] - colour[0]),
      Math.abs(data[at + 1] - colour[1]),
      Math.abs(data[at + 2] - colour[2]),
    );
    if (data[at + 3] < 250 || gap > tolerance) continue;
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), y];
    found++;
  }
  return {
    share: found / (width * height),
    x: left,
    y: top,
    width: right - left + 1,
    height: bottom - top + 1,
  };
}

/** The share of pixels that differ from the top left one. */
export function inkShare(image) {
  return 1 - findColour(image, pixelAt(image, 0, 0).slice(0, 3), 6).share;
}

/**
 * The share of small patches whose mean colour differs clearly. Averaging makes pictures
 * of different resolution comparable, and forgives anti-aliasing.
 */
export function difference(a, b, { patch = 6, tolerance = 24 } = {}) {
  const columns = Math.floor(Math.min(a.width, b.width) / patch);
  const rows = Math.floor(Math.min(a.height, b.height) / patch);
  const [meansA, meansB] = [a, b].map((image) => patchMeans(image, columns, rows));
  let differing = 0;
  for (let cell = 0; cell < 4 * columns * rows; cell += 4) {
    const gap = (channel) =>
      Math.abs(
        meansA[cell + channel] / meansA[cell + 3] - meansB[cell + channel] / meansB[cell + 3],
      );
    if (Math.max(gap(0), gap(1), gap(2)) > tolerance) differing++;
  }
  return differing / (columns * rows);
}

function patchMeans({ data, width, height }, columns, rows) {
  const sums = new Float64Array(4 * columns * rows);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const cell =
        4 *
        (Math.floor(((y + 0.5) * rows) / height) * columns +
          Math.floor(((x + 0.5) * columns) / width));
      for (let channel = 0; channel < 3; channel++)
        sums[cell + channel] += data[4 * (y * width + x) + channel];
      sums[cell + 3]++;
    }
  }
  return sums;
}
