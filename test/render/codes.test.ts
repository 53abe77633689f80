import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ROTATIONS } from '../../server/figures/code/style-words.ts';
import { SYMBOLOGIES } from '../../server/figures/code/symbologies.ts';
import { scan, textIn, warningsOf } from '../support/decoder.ts';
import { findColour } from '../support/pixels.ts';
import { useRenderer } from '../support/render.ts';

const lab = useRenderer();
const draw = (type, text, style = {}) => lab.send('/api/codes', { type, text, style, scale: 1 });

/** ZXing's name for each, and what it reads where that is not the example. UPC is read as EAN-13. */
const READ_AS = {
  qr: [/^QRCode/],
  microqr: [/^MicroQRCode/],
  datamatrix: [/^DataMatrix/],
  aztec: [/^Aztec/],
  pdf417: [/^PDF417/],
  'gs1-qr': [/^QRCode.* \]Q3/],
  'gs1-datamatrix': [/^DataMatrix \]d2/],
  ean13: [/^EAN13/],
  ean8: [/^EAN8/],
  upca: [/^(UPCA|EAN13)/, '0012345678905'],
  upce: [/^UPCE/, '0012345000065'],
  isbn: [/^(ISBN|EAN13)/, '9780306406157'],
  databar: [/^DataBar(Omni)? /],
  'databar-limited': [/^DataBarL/],
  'databar-expanded': [/^DataBarExp/],
  code128: [/^Code128 \]C0/],
  'gs1-128': [/^Code128 \]C1/],
  sscc: [/^Code128 \]C1/],
  itf14: [/^ITF/],
  itf: [/^ITF/],
  code39: [/^Code39/],
  'code39-extended': [/^Code39/],
  code93: [/^Code93/],
  codabar: [/^Codabar/],
  identcode: [/^ITF/],
  leitcode: [/^ITF/],
};

test.each(Object.entries(SYMBOLOGIES).filter(([, { form }]) => form !== 'postal'))(
  '%s is read back, by its label too',
  async (type, { label, example }) => {
    const [format, text = example] = READ_AS[type];
    const drawn = await draw(label, example);
    const [read] = await scan(drawn.image, { textMode: 'HRI' });
    expect(`${read.format} ${read.symbologyIdentifier}`).toMatch(format);
    expect([read.text, warningsOf(drawn)]).toEqual([text, {}]);
  },
);

test.each([
  ['EAN-13', '952123454321', '9521234543213'],
  ['ean13', '9 521234 543213\n', '9521234543213'],
  ['upc-a', '01234567890 12', '001234567890512', 'Require'],
  ['isbn', 'ISBN 0-8044-2957-X+51299', '978080442957351299', 'Require'],
  ['isbn', 'ISBN-13: 978-1-4028-9462-6', '9781402894626'],
  ['isbn', 'ISBN 10: 0\u20118044\u20112957\u2011X', '9780804429573'],
  ['isbn', 'ISBN 10 234 5678 8', '9781023456784'],
  ['ean13', '\u200e952\u20111234\u00a054321\u20133', '9521234543213'],
  ['gs1-128', '(01) 09501101530003 (17) 140704 (10) AB-123', '01095011015300031714070410AB-123'],
  ['gs1-qr', '(01)\u00a00 9501101 53000 3\n(10) A\u20111', '010950110153000310A-1'],
  ['sscc', '09521234000000001', '00095212340000000013'],
  ['code128', '007 ^FNC1 ^065\t~', '007 ^FNC1 ^065\t~'],
  ['code93', 'a+b/$%^', 'a+b/$%^'],
  ['qrcode', 'é^ECI000003^^', 'é^ECI000003^^'],
])('%s takes %j as people write it', async (type, text, read, eanAddOnSymbol = 'Ignore') => {
  expect(await textIn((await draw(type, text)).image, { eanAddOnSymbol })).toBe(read);
});

test.each([
  ['ean13', '9521234543210', 'check digit is 0, and should be 3'],
  ['upce', '01234560 12', 'check digit is 0, and should be 5'],
  ['itf14', '09521234543219', 'check digit is 9, and should be 3'],
  ['isbn', '0-8044-2957-1', 'check digit is 1, and should be X'],
  ['gs1-128', '(10)A(01)09521234543210(17)281231', 'check digit of (01) is 0, and should be 3'],
  ['gs1-128', '(17)281331', 'In (17): invalid month'],
  ['gs1-128', '0109521234543213', 'Put each identifier in brackets'],
  ['gs1-128', '(10) AB 123', 'In (10)'],
  ['ean13', '12345', '12 or 13 digits'],
  ['ean8', '9638507A', 'only digits, and no "A"'],
  ['itf', '12345', 'Put a 0 in front'],
  ['code39', 'Part', 'no lower case'],
  ['code128', 'Größe', 'no "ö"'],
  ['codabar', '1234', 'start and stop'],
  ['usps-imb', '09234567094987654321', 'second digit'],
  ['qr', 'é'.repeat(1500), 'At 3000 bytes it is too long. Shorten it, or lower its correction'],
  ['aztec', 'a\ud83d', 'half of a character'],
])('%s refuses data that it cannot hold, with the reason (%#)', async (type, text, reason) => {
  const { error, detail } = await draw(type, text);
  expect([error, detail]).toEqual(['BAD_FIGURE', expect.stringContaining(reason)]);
  expect(detail).not.toMatch(/bwip|#\d/);
});

test('an unknown type, field or colour is answered with what there is', async () => {
  expect((await draw('code999', '1')).detail).toMatch(/"code999".*qr, .*ean13/);
  expect((await draw('ean8', '96385074', { dots: 'circle' })).detail).toMatch(
    /no "dots".*barHeight/,
  );
  expect((await draw('qr', 'a', { gradient: 'red,blurple' })).detail).toContain('"blurple" is not');
});

test.each([
  ['LOW_CONTRAST', /little contrast/, { style: { color: '#ccc' } }],
  ['LOW_CONTRAST', /light on dark/, { style: { color: 'white' }, background: 'black' }],
  ['LOW_CONTRAST', /red light/, { style: { color: '#d00' } }],
  ['LOW_CONTRAST', /yellow/, { type: 'qr', style: { gradient: ['navy', 'yellow'] } }],
  ['SMALL_MODULES', /one pixel/, { width: 100, scale: 1 }],
  ['SMALL_MODULES', /0.100 mm/, { style: { moduleWidth: '0.1mm' } }],
  ['NARROW_MARGIN', /10 modules/, { style: { margin: 0 } }],
  ['DOUBTFUL_DATA', /line break/, { text: 'A1\n' }],
  ['DOUBTFUL_DATA', /send 0012345678905/, { type: 'ean13', text: '012345678905' }],
])('%s warns of %s', async (code, detail, request) => {
  const drawn = await lab.send('/api/codes', { type: 'code128', text: 'A1', ...request });
  expect(warningsOf(drawn)).toEqual({ [code]: expect.stringMatching(detail) });
});

test('a transparent background is no cause for a warning', async () => {
  const request = { text: 'A1', background: 'transparent', style: { color: 'white' } };
  const drawn = await lab.send('/api/codes', request);
  expect([drawn.image.data[3], warningsOf(drawn)]).toEqual([0, {}]);
});

test.each(ROTATIONS)('codes are turned clockwise by %i degrees', async (rotate) => {
  for (const type of ['code128', 'qr']) {
    const [{ text, rotation }] = await scan((await draw(type, 'Turn', { rotate })).image);
    expect([text, (rotation + 360) % 360]).toEqual(['Turn', rotate]);
  }
});

test('a caption is the data, text of its own or absent, and a long one is broken', async () => {
  const linesOf = async (type, text, style) => {
    const { bytes } = await lab.send('/api/codes', { type, text, style, format: 'svg' });
    return [...bytes.toString().matchAll(/>([^<]+)<\/text>/g)].map(([, line]) => line);
  };
  expect(await linesOf('itf14', '0952123454321')).toEqual(['09521234543213']);
  expect((await linesOf('ean8', '9638507')).join('')).toBe('96385074');
  expect(await linesOf('ean8', '9638507', { caption: 'false' })).toEqual([]);
  expect(await linesOf('code128', 'A1', { caption: 'Shelf' })).toEqual(['Shelf']);
  const caption = 'Scan this to see the menu of the day, and the wines that go with it';
  const lines = await linesOf('qr', 'a', { caption });
  expect([lines.length, lines.join(' ')]).toEqual([2, caption]);
});

test('bearer bars add ink around the code, which is still read', async () => {
  const widths = [];
  for (const bearer of ['none', 'bars', 'frame']) {
    const { image } = await draw('itf14', '09521234543213', { bearer, caption: false });
    expect(await textIn(image)).toBe('09521234543213');
    widths.push(findColour(image, [0, 0, 0]).width / 2);
  }
  expect(widths).toEqual([135, 155, 165]);
});

test('any text comes back exactly', async () => {
  const cases = fc.oneof(
    fc.tuple(
      fc.constantFrom('qr', 'datamatrix', 'aztec', 'pdf417'),
      fc.string({
        unit: fc.oneof(
          fc.constantFrom(...'^0 aZ'),
          fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
        ),
        minLength: 1,
        maxLength: 60,
        size: 'max',
      }),
    ),
    fc.tuple(
      fc.constantFrom('code128', 'code93', 'qr', 'datamatrix'),
      fc.string({ unit: 'binary-ascii', minLength: 1 }),
    ),
  );
  await fc.assert(
    fc.asyncProperty(cases, async ([type, text]) => {
      expect(await textIn((await draw(type, text)).image)).toBe(text);
    }),
    { numRuns: 100 },
  );
});
