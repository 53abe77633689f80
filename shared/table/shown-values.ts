// Numbers as a page prints them, in its own language.
import { type DecimalMark, decimalMarkOf, parseNumber } from './numbers.ts';
import type { Cell } from './table.ts';

const GAP = /^([-–—]|n\/?a)?$/i;
/** A lower-case m may as well be minutes or metres, and a B bytes, unless it is money. */
const MULTIPLES: [suffix: RegExp, factor: number][] = [
  [/\d ?[kK]$/, 1e3],
  [/\d ?(M|mn|Mio\.?)$|\p{Sc}.*\dm$/u, 1e6],
  [/\d ?(bn|Mrd\.?)$|\p{Sc}.*\d ?[bB]$/u, 1e9],
];
const NUMBER_IN_TEXT = /^([^\d]*?)(\d(?:[\d.,'’]|\s(?=\d{3}\b))*)(\D*)$/;
/** A double holds no more digits. */
const MAX_DIGITS = 15;

function decimalMarkFor(texts: string[], language: string): DecimalMark {
  const byLanguage = (): DecimalMark => {
    try {
      return (1.5).toLocaleString(language || 'en').includes(',') ? ',' : '.';
    } catch {
      return '.';
    }
  };
  return decimalMarkOf(texts) ?? byLanguage();
}

/** The amount in "$12.4k" or "−3,5 %". Null for what is no one number, as a time or a score. */
export function amountIn(text: string, language = ''): number | null {
  const [, before = '', digits = '', after = ''] = text.match(NUMBER_IN_TEXT) ?? [];
  const amount = parseNumber(digits.replace(/^0+(?=\d)/, ''), decimalMarkFor([digits], language));
  if (Number.isNaN(amount)) return null;
  const bare = text.replace(/\s*(\p{Sc}|[A-Z]{3}|[+)])$/u, '');
  const [, factor = 1] = MULTIPLES.find(([suffix]) => suffix.test(bare)) ?? [];
  const isNegative = /[-−–]/.test(before) || (before.includes('(') && after.includes(')'));
  return Number(((isNegative ? -amount : amount) * factor).toPrecision(MAX_DIGITS));
}

/** A column of plain numbers becomes numbers. Any other stays as it is shown, units included. */
export function columnOf(texts: string[], language = ''): Cell[] {
  const decimal = decimalMarkFor(texts, language);
  const numbers = texts.map((text) => {
    if (GAP.test(text)) return null;
    const isPlain = !/[\p{L}\p{Sc}%]/u.test(text) && text.replace(/\D/g, '').length <= MAX_DIGITS;
    return isPlain ? parseNumber(text, decimal) : Number.NaN;
  });
  const isNumeric = !numbers.some(Number.isNaN) && numbers.some((number) => number !== null);
  return isNumeric ? numbers : texts.map((text) => text || null);
}

/** Set where a mark before three digits was read as a decimal one, with nothing to prove it. */
export function ambiguityIn(texts: string[], language = ''): string | undefined {
  const digits = texts.map((text) => text.match(NUMBER_IN_TEXT)?.[2] ?? '');
  if (decimalMarkOf(digits)) return undefined;
  const mark = decimalMarkFor(digits, language);
  const open = digits.find((each) => /^[1-9]\d{0,2}[.,]\d{3}$/.test(each) && each.includes(mark));
  return open && `"${open}" is read as a fraction, by the page's language. It may mean thousands.`;
}
