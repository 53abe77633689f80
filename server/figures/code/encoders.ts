import {
  asAscii,
  asDigits,
  asEan,
  asElement,
  asElements,
  asIsbn,
  asPairs,
  asUpperCase,
  plainlyTyped,
} from './read-data.ts';
import type { CodeType } from './symbologies.ts';

/** Lengths are in modules, a module being the narrowest bar or one square. */
export interface Encoder {
  /** As BWIPP calls it. */
  name: string;
  /** Gives the data for BWIPP, and refuses what that would quietly change. Without it, any text goes. */
  read?(text: string): string;
  options?: object;
  quietZone: number;
  barHeight?: number;
  /** On paper, if no size is given. */
  moduleMm: number;
  /** BWIPP makes wide bars twice the narrow ones, which is under the standard's least ratio. */
  isInterleaved?: boolean;
}

const unspaced = (text: string): string => plainlyTyped(text).replace(/\s/g, '');

const grid = (name: string, quietZone: number, more: Partial<Encoder> = {}): Encoder => ({
  name,
  quietZone,
  moduleMm: 0.5,
  ...more,
});

const bars = (name: string, read: Encoder['read'], more: Partial<Encoder> = {}): Encoder => ({
  name,
  read,
  quietZone: 10,
  barHeight: 45,
  moduleMm: 0.33,
  ...more,
});

/** BWIPP's own gap before an add-on is the widest allowed, which ZXing does not cross. */
const ean = (name: string, read: Encoder['read'], barHeight = 69): Encoder =>
  bars(name, read, { quietZone: 11, barHeight, options: { addongap: 10 } });

const interleaved = (name: string, read: Encoder['read']): Encoder =>
  bars(name, read, { isInterleaved: true, moduleMm: 0.5 });

/** A bar and a gap are one module each, which gives about 22 bars to the inch. */
const postal = (name: string, read: Encoder['read'], barHeight: number): Encoder =>
  bars(name, read, { barHeight, moduleMm: 0.585 });

export const ENCODERS: Record<CodeType, Encoder> = {
  qr: grid('qrcode', 4),
  microqr: grid('microqrcode', 2, { read: asAscii }),
  datamatrix: grid('datamatrix', 2),
  aztec: grid('azteccode', 2),
  pdf417: grid('pdf417', 4, { moduleMm: 0.33 }),
  'gs1-qr': grid('gs1qrcode', 4, { read: asElements }),
  'gs1-datamatrix': grid('gs1datamatrix', 2, { read: asElements }),
  ean13: ean('ean13', asEan),
  ean8: ean('ean8', asEan, 55),
  upca: ean('upca', asEan),
  upce: ean('upce', asEan),
  isbn: ean('ean13', asIsbn),
  databar: bars('databaromni', asElement('01'), { barHeight: 33, quietZone: 6 }),
  'databar-limited': bars('databarlimited', asElement('01'), { barHeight: 20, quietZone: 6 }),
  'databar-expanded': bars('databarexpanded', asElements, { barHeight: 34, quietZone: 6 }),
  code128: bars('code128', asAscii),
  'gs1-128': bars('gs1-128', asElements, { barHeight: 64, moduleMm: 0.5 }),
  sscc: bars('sscc18', asElement('00'), { barHeight: 64, moduleMm: 0.5 }),
  itf14: { ...interleaved('itf14', asDigits), barHeight: 64 },
  itf: interleaved('interleaved2of5', asPairs),
  code39: bars('code39', asUpperCase),
  'code39-extended': bars('code39ext', asAscii),
  code93: bars('code93ext', asAscii, { options: { includecheck: true } }),
  codabar: bars('rationalizedCodabar', plainlyTyped),
  'usps-imb': postal('onecode', asDigits, 6),
  postnet: postal('postnet', asDigits, 5),
  planet: postal('planet', asDigits, 5),
  royalmail: postal('royalmail', unspaced, 8),
  kix: postal('kix', unspaced, 8),
  auspost: postal('auspost', plainlyTyped, 8),
  japanpost: postal('japanpost', plainlyTyped, 6),
  identcode: interleaved('identcode', asDigits),
  leitcode: interleaved('leitcode', asDigits),
};
