import { FNC1, readSymbols, type Symbols } from './code128-symbols.ts';
import { asUtf8 } from './fields.ts';
import { hasRightCheckDigit, type Mend } from './mend.ts';

const PARAMETER = { line: 2, checkDigit: 4, mode: 5 };
const MAX_AUTOMATIC_LENGTH = 80;
/** The renderer skips it, but loses a last character that stands alone after an invocation code. */
const FILLER = '>:';

export function mendCode128(bytes: string, parameters: string[]): Mend {
  const mode = parameters[PARAMETER.mode]?.[0];
  if (mode === 'D') return inGs1Mode(bytes);
  if (mode === 'U')
    return /^\d{19}$/.test(bytes) || (/^\d{20}$/.test(bytes) && hasRightCheckDigit(bytes))
      ? {}
      : { doubt: 'does not hold its data, as mode U takes 19 digits' };
  const mend = mode === 'A' ? inAutomaticMode(bytes) : inPlainMode(bytes, parameters);
  return parameters[PARAMETER.checkDigit] === 'Y'
    ? { doubt: 'lacks the UCC check digit that a printer may add', ...mend }
    : mend;
}

function inAutomaticMode(bytes: string): Mend {
  if (/[\x80-\xff]/.test(bytes)) return { doubt: 'does not hold its letters beyond ASCII' };
  return />[\d:;<=]/.test(bytes)
    ? { doubt: 'holds its invocation codes as text in mode A, and a printer may obey them' }
    : {};
}

function inGs1Mode(given: string): Mend {
  // The mode chooses the subsets, and the renderer would encode these as text.
  const bytes = given.replace(/>[5679:;]/g, '');
  const digits = bytes.replace(/^>8|[() ]/g, '');
  const [, sscc, gtin] = digits.match(/^(?:00(\d{17,18})|0[12](\d{13,14}))/) ?? [];
  const key = sscc ?? gtin;
  if (key && (key.length % 2 === 1 || !hasRightCheckDigit(key)))
    return { bytes, doubt: 'lacks the right check digit, which a printer works out in mode D' };
  return { bytes, ...inAutomaticMode(bytes.replaceAll('>8', '')) };
}

function inPlainMode(bytes: string, parameters: string[]): Mend {
  const symbols = readSymbols(bytes);
  const mend = symbols.isMisdrawn
    ? redrawn(symbols, parameters)
    : { bytes: symbols.start + symbols.kept + FILLER };
  if (!symbols.dropped) return mend;
  const dropped = asUtf8(symbols.dropped).slice(0, 20);
  return { ...mend, doubt: `leaves out "${dropped}", which its subset cannot hold there` };
}

function redrawn({ start, values, data }: Symbols, parameters: string[]): Mend {
  const withParameter = (index: number, value: string): string[] =>
    Array.from({ length: 6 }, (_, at) => (at === index ? value : (parameters[at] ?? '')));
  const exact = {
    bytes: rawField(start, values),
    parameters: withParameter(PARAMETER.line, 'N'),
  };
  if (parameters[PARAMETER.line]?.startsWith('N')) return exact;
  // Raw values would garble the line of text, so the renderer chooses the subsets.
  if (data && data.length <= MAX_AUTOMATIC_LENGTH) {
    if (!data.includes(FNC1))
      return { bytes: data, parameters: withParameter(PARAMETER.mode, 'A') };
    if (data.startsWith(FNC1) && !/[()\s>]/.test(data))
      return { bytes: data.replaceAll(FNC1, '>8'), parameters: withParameter(PARAMETER.mode, 'D') };
  }
  return { ...exact, doubt: 'holds its data, but is shown without its line of text' };
}

/** The renderer takes any pair of digits in subsets A and C, and any byte in B, for a value. */
function rawField(start: string, values: number[]): string {
  let isInPairs = start !== '>:';
  const parts = values.map((value) => {
    if (!isInPairs) return value === 30 ? '>0' : String.fromCharCode(value + 32);
    if (value < 100) return String(value).padStart(2, '0');
    if (value === 100) isInPairs = false;
    return `>${value - 94}`;
  });
  return start + parts.join('') + FILLER;
}
