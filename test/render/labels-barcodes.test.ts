import { expect, test } from 'vitest';
import { scan, warningsOf } from '../support/decoder.ts';
import { findColour } from '../support/pixels.ts';
import { useRenderer } from '../support/render.ts';

const lab = useRenderer();
const send = (text) => lab.send('/api/labels', { text });
const draw = (field) => send(`^XA^PW700^LL300^FO40,40${field}^FS^XZ`);
const readOf = async ({ image }) =>
  (await scan(image)).map((read) => read.symbologyIdentifier + read.text).join();

test.each([
  ['AB>512345678', ']C0AB12345678', 7],
  ['>;>800123456>6X', ']C100123456X', 7],
  ['>:>810AB>51234>8213099', ']C110AB1234\x1d213099', 12],
  ['>;1234>6A>0B>53056>6z', ']C01234A>B3056z', 11],
  ['>93334>51234>735', ']C0AB1234C', 7],
  ['A>0B', ']C0A>B', 3],
  ['X', ']C0X', 1],
  ['12345678', ']C012345678', 8],
])('Code 128 of %s scans rightly, with and without its line', async (data, read, symbols) => {
  const [bare, lined] = [await draw(`^BCN,80,N^FD${data}`), await draw(`^BCN,80^FD${data}`)];
  for (const drawn of [bare, lined])
    expect([await readOf(drawn), warningsOf(drawn)]).toEqual([read, {}]);
  expect(findColour(bare.image, [0, 0, 0]).width).toBe(2 * (11 * symbols + 35));
  expect(findColour(lined.image, [0, 0, 0]).height).toBeGreaterThan(90);
});

test.each([
  ['^BCN,80^FH^FV_41B_3E51234', ']C0AB1234'],
  ['^BCN,80,Y,N,N,D^FD>;>8(01)09521234543213', ']C10109521234543213'],
  ['^BCN,80,Y,N,N,U^FD0009521234000000001', ']C100095212340000000013'],
  ['^B3N,Y,80^FDAB-12', expect.stringMatching(/^\]A\dAB-12H$/)],
  ['^B7N,5,3,5^FDa\\&b\\\\c', ']L2a\r\nb\\c'],
  ['^BXN,5,200,,,,_^FD_110A_121B', ']d210A\x1d21B'],
  ['^BQN,2,5^FH#^FDQA,a_41#2Cb', ']Q1a_41,b'],
])('%s scans rightly', async (field, read) => {
  const drawn = await draw(field);
  expect([await readOf(drawn), warningsOf(drawn)]).toEqual([read, {}]);
});

test('data for a stored format is mended too', async () => {
  const stored = '^XA^DFR:A.ZPL^FS^FO40,40^BCN,80^FN1^FS^XZ';
  const drawn = await send(`${stored}^XA^XFR:A.ZPL^FN1^FDAB>51234^FS^XZ`);
  expect([await readOf(drawn), warningsOf(drawn)]).toEqual([']C0AB1234', {}]);
});

test.each([
  ['^BCN,80^FD>;12345', 'leaves out "5"'],
  ['^BCN,80^FDGröße', 'leaves out "öß"'],
  ['^BCN,80^FDABC>8D>51234', 'without its line'],
  ['^BCN,80,Y,N,Y^FD1234', 'UCC check digit'],
  ['^BCN,80,Y,N,N,A^FD>;1234', 'invocation codes'],
  ['^BCN,80,Y,N,N,D^FD(01)09521234543210', 'right check digit'],
  ['^BCN,80,Y,N,N,U^FD1234', '19 digits'],
  ['^BEN,80^FD95212345432134', 'another number'],
  ['^B2N,80^FD12A34', 'only the digits'],
  ['^B3N,N,80^FDab', 'plain Code 39'],
  ['^BQN,2,5^FDhttps://example.com', 'first three'],
  ['^BQN,2,5^FDMM,N123,AAB', 'later parts'],
  ['^BQN,2,5^FDMM,hello', 'manual mode'],
  ['^BQN,2,5^FDMM,B0002abc', 'only the 2 bytes'],
  ['^BQN,2,5^FDD03048F,LM,N0123', 'mixed mode'],
  ['^BQN,2,5^FH^FDQA,a_E9', 'not UTF-8'],
  ['^BXN,5,200^FD_110A', 'seventh parameter'],
  ['^BXN,5,200,,,,_^FDa_d065', 'escapes as text'],
  ['^BXN,5,200^FDé', 'Latin-1'],
])('%s is warned of', async (field, doubt) => {
  expect(warningsOf(await draw(field))).toEqual({
    BARCODE_DIFFERS: expect.stringContaining(doubt),
  });
});
