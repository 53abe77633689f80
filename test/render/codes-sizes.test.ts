import { expect, test } from 'vitest';
import { millimetresOfPng, openPdf, paintSvg, textIn, warningsOf } from '../support/decoder.ts';
import { findColour } from '../support/pixels.ts';
import { useRenderer } from '../support/render.ts';

const lab = useRenderer();
const EAN = { type: 'ean13', text: '9521234543213' };
const QR = { type: 'qr', text: 'https://example.com' };
const draw = (request) => lab.send('/api/codes', request);
const shadesOf = ({ data }) => new Set(data.filter((_, index) => index % 4 === 0));

test.each([
  [{ ...QR, width: 151, scale: 1 }, 151, 151],
  [{ ...QR, height: 101, scale: 1.5 }, 152, 152],
  [{ ...QR, width: 333, height: 170, scale: 1 }, 333, 170],
  [{ ...QR, scale: 0.7 }, 132, 132],
  [{ ...EAN, width: 301, height: 77, style: { caption: false } }, 602, 154],
  [{ ...EAN, width: 77, height: 301, style: { caption: false, rotate: 270 } }, 154, 602],
])('a bitmap has the asked size, and no grey pixel (%#)', async (request, width, height) => {
  const { image } = await draw(request);
  expect([image.width, image.height, shadesOf(image)]).toEqual([width, height, new Set([0, 255])]);
  expect(await textIn(image)).toBe(request.text);
});

test('the quiet zone is four modules, unless a query says otherwise', async () => {
  const inkAt = async (query) =>
    findColour((await lab.send(`/api/codes?text=a&scale=1${query}`)).image, [0, 0, 0]).x;
  expect([await inkAt(''), await inkAt('&style.margin=2')]).toEqual([24, 12]);
});

test.each([
  [{ ...QR, style: { size: '1in' } }, [25.4, 25.4]],
  [{ ...QR, style: { size: '30mm', dpi: 254 } }, [30, 30]],
  [
    { ...EAN, style: { moduleWidth: '0.33mm', barHeight: '16.5mm', caption: false } },
    [38.61, 19.14],
  ],
  [{ ...EAN, style: { moduleWidth: '0.33mm', rotate: 90 } }, [28.38, 38.61]],
])('a size on paper is true in PNG, SVG and PDF (%#)', async (request, millimetres) => {
  const [png, svg, { bytes }] = await Promise.all(
    ['png', 'svg', 'pdf'].map((format) => draw({ ...request, format })),
  );
  const pdf = openPdf(bytes);
  const ofSvg = svg.bytes
    .toString()
    .match(/width="([\d.]+)mm" height="([\d.]+)mm"/)
    .slice(1)
    .map(Number);
  for (const measured of [millimetresOfPng(png), ofSvg, pdf.millimetres])
    expect(measured).toEqual(millimetres.map((side) => expect.closeTo(side, 2)));

  const page = pdf.render(1, 300);
  for (const image of [png.image, await paintSvg(svg.bytes, 12), page])
    expect(await textIn(image)).toBe(request.text);
  const [onPage, inPng] = [page, png.image].map(
    (image) => findColour(image, [0, 0, 0]).y / image.height,
  );
  expect(onPage).toBeCloseTo(inPng, 2);
});

test("a PDF's table of objects is right after its page was trimmed", async () => {
  const pdf = (await draw({ ...QR, format: 'pdf', style: { size: '25mm' } })).bytes.toString(
    'latin1',
  );
  const table = pdf.slice(Number(pdf.match(/startxref\n(\d+)/)[1]));
  const found = table
    .match(/^\d{10}(?= 00000 n)/gm)
    .map((at) => pdf.slice(Number(at)).match(/^(\d+) 0 obj/)?.[1]);
  expect([table.slice(0, 4), found]).toEqual(['xref', found.map((_, index) => `${index + 1}`)]);
});

test("at a printer's resolution a module is whole dots, and the change is named", async () => {
  const drawn = await draw({ ...EAN, style: { moduleWidth: '0.33mm', dpi: 203 } });
  expect([drawn.image.width, warningsOf(drawn).SIZE_ROUNDED]).toEqual([
    3 * 117,
    expect.stringContaining('0.375 mm'),
  ]);
});

test('touching modules show no seam in SVG or PDF, at any zoom', async () => {
  const { image } = await draw({ ...QR, scale: 1 });
  const isDark = (x, y) => image.data[4 * (6 * y * image.width + 6 * x)] === 0;
  const svg = await paintSvg((await draw({ ...QR, format: 'svg' })).bytes, 250 / 198);
  const pdf = openPdf((await draw({ ...QR, format: 'pdf' })).bytes).render(1, 157);
  for (const [{ data, width }, module] of [
    [svg, 250 / 33],
    [pdf, (6 * 157) / 96],
  ]) {
    const joints = [];
    for (let y = 0; y < 32; y++)
      for (let x = 0; x < 32; x++)
        if (isDark(x, y) && isDark(x, y + 1))
          joints.push(
            data[4 * (Math.floor((y + 1) * module) * width + Math.floor((x + 0.5) * module))],
          );
    expect(new Set(joints)).toEqual(new Set([0]));
  }
});

test.each([
  [{ ...EAN, width: 50, scale: 1 }, 'needs at least 117'],
  [{ ...QR, width: 200, style: { size: '1in' } }, 'leave out width'],
  [{ ...QR, style: { size: '1in', moduleWidth: '1mm' } }, 'not both'],
  [{ ...QR, style: { size: 25 } }, 'with its unit'],
  [{ ...QR, style: { size: '1000mm' } }, 'at most 64 megapixels'],
])('a size that cannot be met is refused (%#)', async (request, reason) => {
  expect((await draw(request)).detail).toContain(reason);
});
