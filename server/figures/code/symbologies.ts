// The bridge's pages read this too, so it holds plain data.

export interface Symbology {
  label: string;
  group: 'Square' | 'Retail' | 'Logistics' | 'Postal';
  /** It decides the fields of `style`. `ean` has guard bars, and `postal` bars differ in height. */
  form: 'qr' | 'grid' | 'ean' | 'bars' | 'postal';
  example: string;
}

const GTIN = '(01)09521234543213';
const ELEMENTS = `${GTIN}(17)281231(10)AB123`;

const ROWS = {
  qr: ['QR code', 'Square', 'qr', 'https://example.com'],
  microqr: ['Micro QR', 'Square', 'grid', 'PART-4711'],
  datamatrix: ['Data Matrix', 'Square', 'grid', 'Serial 4711-0815'],
  aztec: ['Aztec', 'Square', 'grid', 'Ticket 4711, seat 12A'],
  pdf417: ['PDF417', 'Square', 'grid', 'Boarding pass 4711, seat 12A'],
  'gs1-qr': ['GS1 QR code', 'Square', 'qr', ELEMENTS],
  'gs1-datamatrix': ['GS1 DataMatrix', 'Square', 'grid', ELEMENTS],
  ean13: ['EAN-13', 'Retail', 'ean', '9521234543213'],
  ean8: ['EAN-8', 'Retail', 'ean', '96385074'],
  upca: ['UPC-A', 'Retail', 'ean', '012345678905'],
  upce: ['UPC-E', 'Retail', 'ean', '01234565'],
  isbn: ['ISBN', 'Retail', 'ean', '978-0-306-40615-7'],
  databar: ['GS1 DataBar', 'Retail', 'bars', GTIN],
  'databar-limited': ['GS1 DataBar Limited', 'Retail', 'bars', GTIN],
  'databar-expanded': ['GS1 DataBar Expanded', 'Retail', 'bars', `${GTIN}(3103)000750`],
  code128: ['Code 128', 'Logistics', 'bars', 'Order-4711'],
  'gs1-128': ['GS1-128', 'Logistics', 'bars', ELEMENTS],
  sscc: ['SSCC-18', 'Logistics', 'bars', '(00)095212340000000013'],
  itf14: ['ITF-14', 'Logistics', 'bars', '09521234543213'],
  itf: ['Interleaved 2 of 5', 'Logistics', 'bars', '0047110815'],
  code39: ['Code 39', 'Logistics', 'bars', 'PART-4711'],
  'code39-extended': ['Code 39 Extended', 'Logistics', 'bars', 'Part-4711'],
  code93: ['Code 93', 'Logistics', 'bars', 'Part-4711'],
  codabar: ['Codabar', 'Logistics', 'bars', 'A47110815B'],
  'usps-imb': ['USPS Intelligent Mail', 'Postal', 'postal', '0123456709498765432101234567891'],
  postnet: ['USPS POSTNET', 'Postal', 'postal', '12345-6789'],
  planet: ['USPS PLANET', 'Postal', 'postal', '40123456789'],
  royalmail: ['Royal Mail 4-State', 'Postal', 'postal', 'LE28HS9Z'],
  kix: ['PostNL KIX', 'Postal', 'postal', '1231FZ13XHS'],
  auspost: ['Australia Post', 'Postal', 'postal', '1139987520'],
  japanpost: ['Japan Post', 'Postal', 'postal', '15400233-16-4'],
  identcode: ['Deutsche Post Identcode', 'Postal', 'bars', '563102430313'],
  leitcode: ['Deutsche Post Leitcode', 'Postal', 'bars', '21348075016401'],
} satisfies Record<string, [string, Symbology['group'], Symbology['form'], string]>;
export type CodeType = keyof typeof ROWS;

export const CODE_TYPES = Object.keys(ROWS) as CodeType[];

export const SYMBOLOGIES = Object.fromEntries(
  Object.entries(ROWS).map(([type, [label, group, form, example]]) => [
    type,
    { label, group, form, example },
  ]),
) as Record<CodeType, Symbology>;

const OTHER_NAMES: Partial<Record<CodeType, string[]>> = {
  microqr: ['microqrcode'],
  aztec: ['azteccode'],
  ean13: ['ean', 'jan', 'gtin13'],
  upca: ['upc'],
  isbn: ['isbn13', 'isbn10'],
  databar: ['databaromni', 'rss14'],
  'gs1-128': ['ean128', 'ucc128'],
  itf: ['i2of5', 'i25'],
  code39: ['3of9', 'code3of9'],
  'code39-extended': ['code39ext'],
  codabar: ['nw7'],
  'usps-imb': ['imb', 'onecode', 'intelligentmail'],
  royalmail: ['rm4scc'],
};

/** By its name or its label, in any case, with or without hyphens and spaces. */
export function codeTypeCalled(given: string): CodeType | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  return CODE_TYPES.find((type) =>
    [type, SYMBOLOGIES[type].label, ...(OTHER_NAMES[type] ?? [])].map(plain).includes(plain(given)),
  );
}
