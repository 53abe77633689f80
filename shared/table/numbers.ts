export type DecimalMark = '.' | ',';

const PLAIN = /^-?(0|[1-9]\d*)$/;
const UNIT =
  /\b(USD|EUR|GBP|CHF|JPY|CAD|AUD|INR|CNY|SEK|NOK|DKK|PLN|CZK|BRL|kr|Kč)\b|zł|\b(R|US|A|C)\$|[\p{Sc}%]/gu;
const SPELLINGS: Record<DecimalMark, RegExp> = {
  // The groups of two are India's.
  '.': /^(\d*|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d*)?(e[+-]?\d+)?$/i,
  ',': /^(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?(e[+-]?\d+)?$/i,
};

/** NaN if the text is no number with this decimal mark. Currency and percent signs are dropped. */
export function parseNumber(text: string, decimal: DecimalMark): number {
  if (PLAIN.test(text)) return Number(text);
  const bare = text
    .normalize('NFKC')
    .replace(UNIT, '')
    .replace(/(?<=\d)[\s'’](?=\d{3})/g, '')
    .trim();
  const [, opening = '', digits = '', closing = ''] =
    bare.match(/^([-−–+(]?)\s*(.*?)\s*([-)]?)$/) ?? [];
  // A leading zero marks a code, such as a postcode.
  const isNumber =
    /\d/.test(digits) &&
    !/^0\d/.test(digits) &&
    SPELLINGS[decimal].test(digits) &&
    (opening === '(') === (closing === ')');
  if (!isNumber) return Number.NaN;
  const value = Number(
    decimal === '.' ? digits.replaceAll(',', '') : digits.replaceAll('.', '').replace(',', '.'),
  );
  return (opening && opening !== '+') || closing ? -value : value;
}

/** The currency or percent sign in the text. */
export function signOf(text: string): string | undefined {
  return PLAIN.test(text) ? undefined : text.normalize('NFKC').match(UNIT)?.[0];
}

/** The decimal mark that some of these cells can only be read with. */
export function decimalMarkOf(cells: unknown[]): DecimalMark | undefined {
  const votes = { '.': 0, ',': 0 };
  for (const cell of cells) {
    if (typeof cell !== 'string' || !/[.,]/.test(cell)) continue;
    const [withPoint, withComma] = [parseNumber(cell, '.'), parseNumber(cell, ',')].map(
      (value) => !Number.isNaN(value),
    );
    if (withPoint !== withComma) votes[withPoint ? '.' : ',']++;
    if (votes['.'] + votes[','] >= 100) break;
  }
  return votes['.'] === votes[','] ? undefined : votes['.'] > votes[','] ? '.' : ',';
}
