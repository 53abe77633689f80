import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { spawnChartferry } from '../support/bridge-process.ts';
import { millimetresOfPng, openPdf, scan, textIn, warningsOf } from '../support/decoder.ts';
import { findColour, pixelAt } from '../support/pixels.ts';
import { useRenderer } from '../support/render.ts';
import { scratchFolder } from '../support/scratch.ts';

const lab = useRenderer();
const draw = (text, style = {}, look = {}) => lab.send('/api/labels', { text, style, ...look });
const small = (fields) => `^XA^PW400^LL200${fields}^XZ`;
const barcode = (data) => `^FO40,40^BCN,80^FD${data}^FS`;
const BOX = '^FO11,23^GB101,51,51^FS';

test('a label is 4 × 6 inches at 203 dpi, and its codes are read back from PNG and PDF', async () => {
  const text = `^XA${barcode('PARCEL-1')}^FO40,300^BQN,2,6^FDMA,hello^FS^XZ`;
  const drawn = await lab.send('/api/labels', Buffer.from(text));
  const pdf = openPdf((await draw(text, {}, { format: 'pdf' })).bytes);
  expect([drawn.image.width, drawn.image.height, warningsOf(drawn)]).toEqual([812, 1218, {}]);
  for (const size of [millimetresOfPng(drawn), pdf.millimetres])
    expect(size).toEqual([expect.closeTo(101.6, 1), expect.closeTo(152.4, 1)]);
  for (const image of [drawn.image, pdf.render(1, 203)])
    expect((await scan(image)).map((read) => read.text).sort()).toEqual(['PARCEL-1', 'hello']);
});

test.each([
  [small(BOX), {}, [400, 200]],
  [`^XA${BOX}^XZ`, { width: '2in', height: '25.4mm', dpi: '300' }, [600, 300]],
  [`^XA${BOX}^XZ`, { width: '1in', height: '1in', dpi: 600 }, [600, 600]],
  [`^XA^LL90${BOX}^XZ`, { dpi: 152 }, [608, 90]],
  [small(BOX).toLowerCase(), {}, [400, 200]],
  [`^XA^CC!${small(BOX).slice(3).replaceAll('^', '!')}`, {}, [400, 200]],
])('one dot is one pixel: %s with %j', async (text, style, size) => {
  const { image } = await draw(text, style);
  expect([image.width, image.height]).toEqual(size);
  expect(findColour(image, [0, 0, 0])).toMatchObject({ x: 11, y: 23, width: 101, height: 51 });
});

test('the common width and background apply to the preview', async () => {
  const { image } = await draw(small(BOX), {}, { width: 200, scale: 1, background: 'ff0' });
  expect([image.width, image.height, pixelAt(image, 0, 0)]).toEqual([200, 100, [255, 255, 0, 255]]);
});

test('of many labels one is drawn, with the formats and settings before it', async () => {
  const stored = '^XA^DFR:A.ZPL^FS^FO40,40^BCN,80^FN1^FS^XZ';
  const later = Array.from({ length: 2000 }, (_, at) => `^XA^XFR:A.ZPL^FN1^FDNO-${at + 2}^FS^XZ`);
  const text = `CT~~CD,~CC^~CT~^XA~TA000^MMT^LS0^PON^XZ${stored}${small(barcode('NO-1'))}${later.join('\n')}`;
  const [first, last] = [await draw(text), await draw(text, { label: 2001 })];
  expect([await textIn(first.image), warningsOf(first)]).toEqual([
    'NO-1',
    { MORE_LABELS: expect.stringContaining('2001 labels') },
  ]);
  expect([await textIn(last.image), last.image.width, warningsOf(last)]).toEqual([
    'NO-2001',
    400,
    {},
  ]);
  expect((await draw(text, { label: 2002 })).detail).toContain('has 2001');
});

test.each([
  [
    'COMMAND_IGNORED',
    /\^GE, \^BU.*shows as its text/,
    '^FO9,9^GE50,50,2^FS^FO9,70^BUN,50^FD123^FS',
  ],
  ['BLANK_LABEL', /blank/, '^FO9,9^FD ^FS'],
  ['FILE_MISSING', /"LOGO"/, `${BOX}^FO9,9^XGR:LOGO.GRF^FS`],
  ['LABEL_CUT_OFF', /9,250.*400 × 200/, `${BOX}^LH0,100^FO9,150^FDa^FS`],
])('%s is a warning', async (code, detail, fields) => {
  expect(warningsOf(await draw(small(fields)))).toEqual({ [code]: expect.stringMatching(detail) });
});

test.each([
  ['N\nA50,50,0,1,1,1,N,"EPL"\nP1', {}, 'BAD_FIGURE', 'not ZPL'],
  [`^XA${BOX}`, {}, 'BAD_FIGURE', 'Add ^XZ'],
  [small('^FO9,9^XGR:LOGO.GRF^FS'), {}, 'BAD_FIGURE', 'only the printer has'],
  ['^XA^MMT^XZ', {}, 'BAD_FIGURE', 'nothing to print'],
  [small('^FO9,9^BQN,2,4^FD^FS'), {}, 'BAD_FIGURE', 'drawn: invalid qr'],
  [`^XA^PW32000^LL32000${BOX}^XZ`, {}, 'TOO_LARGE', '32000 × 32000'],
  [small(BOX), { dpi: 200 }, 'BAD_REQUEST', '152, 203, 300, 600'],
])('%j is refused with the reason', async (text, style, error, reason) => {
  expect(await draw(text, style)).toMatchObject({ error, detail: expect.stringContaining(reason) });
});

test('a panic in the renderer spoils no later label', async () => {
  expect((await draw(small('^FO9,9^GFA,8,8,0,FFFF^FS'))).detail).toContain('broke down');
  expect(await textIn((await draw(small(barcode('AFTER')))).image)).toBe('AFTER');
});

test('without the package the error says how to install it', async () => {
  const home = scratchFolder();
  const modules = join(home, 'node_modules');
  mkdirSync(modules);
  for (const name of readdirSync('node_modules'))
    if (name !== 'zpl-renderer-js') symlinkSync(resolve('node_modules', name), join(modules, name));
  const filter = (path) => !/chrome|firefox|element/.test(path);
  for (const name of ['dist', 'package.json'])
    cpSync(name, join(home, name), { recursive: true, filter });
  const environment = { CHARTFERRY_DATA_DIR: scratchFolder(), NODE_PATH: '' };
  const bridge = await spawnChartferry('serve', environment, join(home, 'dist/chartferry.js'));
  onTestFinished(() => bridge.stop());

  const response = await bridge.call('/api/labels', { text: small(BOX) });
  expect(await response.json()).toEqual({
    error: 'NOT_INSTALLED',
    detail: expect.stringContaining('npm install --global zpl-renderer-js@3'),
  });
});
