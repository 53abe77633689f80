import { expect, test } from 'vitest';
import { warningsOf } from '../support/decoder.ts';
import { useRenderer } from '../support/render.ts';

const lab = useRenderer();
async function warningsFor(fields, style = {}) {
  const drawn = await lab.send('/api/labels', { text: `^XA^PW400^LL200${fields}^XZ`, style });
  expect(drawn.status).toBe(200);
  return warningsOf(drawn);
}
const LONG_BARCODE = '^BY2^FO40,40^BCN,80^FDMYSIFA-TEST-12345^FS';

test.each([
  ['right', LONG_BARCODE, {}],
  ['right', `^POI${LONG_BARCODE}`, { width: '4in' }],
  ['bottom', '^LH0,1^FO0,0^GB400,200,2^FS', {}],
  ['top', '^FT20,20^A0N,60^FDHigh^FS', {}],
  ['left', '^FT20,150^A0B,60^FDWide^FS', {}],
])('ink beyond the %s edge is warned of: %s', async (edge, fields, style) => {
  expect(await warningsFor(fields, style)).toMatchObject({
    LABEL_CUT_OFF: expect.stringContaining(`at the ${edge} of the label's 400 × 200`),
  });
});

test.each([
  ['^FO0,0^GB400,200,2^FS', {}],
  ['^FO0,0^GB400,200,2^FS', { width: '4in' }],
  ['^LH10,10^FO0,0^GB390,190,2^FS^GB400,200,2^FS', {}],
  ['^FO0,0^A0N,60^FDHold (all)^FS^FO0,90^ADN,36^FDHold^FS', {}],
  ['~DGR:A.GRF,2,1,FFFF^ILR:A.GRF^FS', {}],
  ['^CI28^FO9,20^A0N,30^FDGröße 5 € Łódź^FS^FO9,90^ADN^FDСмена Ελλάδα^FS', {}],
])('%s is whole', async (fields, style) => {
  expect(await warningsFor(fields, style)).toEqual({});
});

test.each([
  ['MISSING_GLYPH', 'lacks С м е н а Ε λ ά δ α.', '^CI28^FO20,20^A0N,40,40^FDСмена Ελλάδα^FS'],
  ['MISSING_GLYPH', 'lacks Ж.', '^CI28^CF0,30^FO20,20^FH^FDa_D0_96^FS'],
  ['MISSING_GLYPH', 'lacks 東 京.', '^CI28^FO20,20^ADN^FDЖ東京^FS'],
  ['WRONG_ENCODING', 'ö ß show', '^FO20,20^A0N,30^FDGröße^FS'],
])('%s says "%s"', async (code, detail, fields) => {
  expect(await warningsFor(fields)).toEqual({ [code]: expect.stringContaining(detail) });
});
