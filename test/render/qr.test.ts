import { expect, test } from 'vitest';
import { CORNER_SHAPES, CORRECTIONS, DOT_SHAPES } from '../../server/figures/code/style-words.ts';
import { openPdf, paintSvg, scan, textIn, warningsOf } from '../support/decoder.ts';
import { decode, findColour, pixelAt } from '../support/pixels.ts';
import { useRenderer } from '../support/render.ts';

const lab = useRenderer();
const text = 'WIFI:T:WPA;S:Café 東京;P:correct horse 🐎;;';
const draw = (style, look = {}) => lab.send('/api/codes', { text, style, scale: 1, ...look });

test('every mix of dots, corners and corner dots is a picture of its own, and is read back', async () => {
  const styles = DOT_SHAPES.flatMap((dots) =>
    CORNER_SHAPES.flatMap((corners) =>
      CORNER_SHAPES.map((cornerDots) => ({ dots, corners, cornerDots })),
    ),
  );
  const [pictures, unread] = [new Set(), []];
  for (const style of styles) {
    const { image, bytes } = await draw(style);
    pictures.add(bytes.toString('base64'));
    if ((await textIn(image)) !== text) unread.push(style);
  }
  expect([pictures.size, unread]).toEqual([styles.length, []]);
});

test.each(DOT_SHAPES)('%s dots with a gradient are read back from SVG and PDF', async (dots) => {
  const style = { dots, corners: dots, gradient: ['navy', 'purple'], caption: 'Guests' };
  const svg = await paintSvg((await draw(style, { format: 'svg' })).bytes, 2);
  const pdf = openPdf((await draw(style, { format: 'pdf' })).bytes);
  expect([await textIn(svg), await textIn(pdf.render(1, 150))]).toEqual([text, text]);
  expect([pdf.textOf(1).trim(), pdf.images()]).toEqual(['Guests', []]);
});

test.each(CORRECTIONS)('correction %s is the level that a scanner finds', async (level) => {
  const [read] = await scan((await draw({ correction: level.toLowerCase() })).image);
  expect([read.text, read.ecLevel]).toEqual([text, level]);
});

test.each([
  ['b00,rgb(0, 0, 187)', ['red', 'mixed', 'mixed']],
  [{ colors: ['#b00', '#00b'], angle: 90 }, ['red', 'blue', 'red']],
  [{ colors: '#b00,#00b', angle: 0 }, ['blue', 'blue', 'red']],
  [{ type: 'radial', colors: ['#b00', '#00b'] }, ['blue', 'blue', 'blue']],
])('the gradient %j colours the three corners, and is read back', async (gradient, hues) => {
  const { image } = await draw({ gradient });
  const [near, far] = [26, image.width - 27];
  const found = [
    [near, near],
    [far, near],
    [near, far],
  ].map((place) => {
    const [red, , blue] = pixelAt(image, ...place);
    return red > 150 ? 'red' : blue > 150 ? 'blue' : 'mixed';
  });
  expect([found, await textIn(image)]).toEqual([hues, text]);
});

test('the largest code is read back', async () => {
  const digits = '1234567890'.repeat(709).slice(0, 7089);
  const { image } = await draw({ correction: 'L' }, { text: digits, scale: 0.5 });
  expect(await textIn(image)).toBe(digits);
});

test("QuickChart's /qr takes the key in the URL, and is 150 pixels unless told", async () => {
  const url = `${lab.url}/qr?${new URLSearchParams({ text })}`;
  expect((await fetch(url)).status).toBe(401);
  const image = decode(await (await fetch(`${url}&key=${lab.key}`)).arrayBuffer());
  expect([image.width, image.height, await textIn(image)]).toEqual([150, 150, text]);
});

test("QuickChart's colours, shapes and caption are honoured, and its centre image is named", async () => {
  const drawn = await lab.send('/qr', {
    text: 4711,
    size: 301,
    margin: 2,
    dark: '003366',
    light: 'ffffcc',
    ecLevel: 'H',
    dotStyle: 'dots',
    finderStyle: 'rounded',
    finderDotStyle: 'dot',
    finderColor: '660000',
    caption: 'Table 4',
    captionFontSize: 30,
    captionFontColor: '008000',
    centerImageUrl: `${lab.url}/logo.png`,
  });
  const { image } = drawn;
  const [read] = await scan(image);
  expect([image.width, image.height, read.text, read.ecLevel]).toEqual([301, 301, '4711', 'H']);
  for (const colour of [
    [0, 51, 102],
    [255, 255, 204],
    [102, 0, 0],
  ])
    expect(findColour(image, colour).share).toBeGreaterThan(0.05);
  expect(findColour(image, [0, 128, 0]).height).toBeGreaterThan(20);
  expect(warningsOf(drawn)).toEqual({ FIELD_IGNORED: expect.stringContaining('centerImageUrl') });
});

test("QuickChart's forms, base64 and SVG work, and its errors are pictures", async () => {
  const body = new URLSearchParams({
    text,
    format: 'base64',
    key: lab.key,
    light: '0000',
    dark: '',
  });
  const base64 = await (await fetch(`${lab.url}/qr`, { method: 'POST', body })).text();
  expect(pixelAt(decode(Buffer.from(base64, 'base64')), 0, 0)[3]).toBe(0);
  const svg = await paintSvg((await lab.send('/qr?text=a&format=svg&size=90')).bytes, 1);
  expect([svg.width, await textIn(svg)]).toEqual([90, 'a']);
  const { status, headers, image } = await lab.send('/qr');
  expect([status, image.width, headers.get('x-quickchart-error')]).toEqual([
    400,
    1000,
    'text: is needed, as text.',
  ]);
});

test.each([
  ['Caf%E9%2050%', { DOUBTFUL_DATA: expect.stringContaining('holds "Caf%E9%2050%"') }],
  ['Caf%C3%A9%2050%25', {}],
])('/qr?text=%s warns only if it cannot be decoded', async (query, warnings) => {
  expect(warningsOf(await lab.send(`/qr?text=${query}`))).toEqual(warnings);
});
