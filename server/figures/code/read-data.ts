// Each takes text as people write it, and throws the reason if it will not do.

const WITH_ADD_ON = /^(.+)\+ ?(\d+)$|^([\dX-]{7,}) (\d{2}|\d{5})$/i;

/** Documents and web pages set numbers with hyphens and spaces of their own, some invisible. */
export function plainlyTyped(text: string): string {
  return text
    .replace(/[\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g, '')
    .replace(/[\p{Pd}\u2212]/gu, '-')
    .replace(/\p{Zs}/gu, ' ')
    .trim();
}

/** GS1's characters include no space, so those that set elements and digits apart can go. */
export function asElements(text: string): string {
  return plainlyTyped(text)
    .replace(/\s+/g, ' ')
    .replace(/ ?(\(\d{2,4}\)) ?/g, '$1')
    .replace(/\(0[012]\)[\d ]+/g, (key) => key.replaceAll(' ', ''));
}

export function withoutIsbnPrefix(text: string): string {
  return plainlyTyped(text).replace(/^ISBN(?:[- ]?1[03](?=[: ])(?=(?:\D*[\dX]){10}))? ?:? */i, '');
}

export function asAscii(text: string): string {
  const [stranger] = text.match(/\P{ASCII}/u) ?? [];
  if (stranger)
    throw new Error(`It has no "${stranger}", only ASCII. qr and datamatrix hold any text`);
  return text;
}

export function asUpperCase(text: string): string {
  if (/[a-z]/.test(text)) throw new Error('It has no lower case. code128 and code39-extended have');
  return asAscii(text);
}

/** Without the spaces, dots and hyphens that group them. */
export function asDigits(text: string): string {
  const digits = plainlyTyped(text).replace(/\s|(?<=\d)[.-](?=\d)/g, '');
  const [stranger] = digits.match(/\D/u) ?? [];
  if (stranger) throw new Error(`It has only digits, and no "${stranger}"`);
  return digits;
}

/** A scanner would read the zero that BWIPP puts in front. */
export function asPairs(text: string): string {
  const digits = plainlyTyped(text);
  if (/\D/.test(digits)) throw new Error('It has only digits');
  if (digits.length % 2 === 0) return digits;
  throw new Error(`It holds digits in pairs, and these are ${digits.length}. Put a 0 in front`);
}

/** For a code that holds one GS1 element, whose number may then be left out. */
export function asElement(identifier: string): (text: string) => string {
  return (text) => `(${identifier})${asDigits(text.replace(`(${identifier})`, ''))}`;
}

export function asEan(text: string, read = asDigits): string {
  const [number = text, addOn] =
    plainlyTyped(text).match(WITH_ADD_ON)?.slice(1).filter(Boolean) ?? [];
  return addOn ? `${read(number)} ${addOn}` : read(number);
}

/** As the EAN-13 that stands for it. */
export function asIsbn(text: string): string {
  return asEan(withoutIsbnPrefix(text), (number) => {
    const isbn = number.replace(/[\s-]/g, '').toUpperCase();
    if (/^97[89]\d{10}$/.test(isbn)) return isbn;
    if (!/^\d{9}[\dX]$/.test(isbn))
      throw new Error('It has 10 digits, or 13 that begin with 978 or 979');
    const body = isbn.slice(0, 9);
    const sum = [...body].reduce((total, digit, index) => total + Number(digit) * (index + 1), 0);
    const right = '0123456789X'[sum % 11];
    if (isbn[9] !== right) throw new Error(`The check digit is ${isbn[9]}, and should be ${right}`);
    return `978${body}`;
  });
}
