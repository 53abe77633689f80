// Finds the numbers that a model wrote and nobody gave it.

/** One digit that ends a name, as in S3, Q4 or IPv6, is no number. */
const NUMBER = /(?<![\d.,])(?!(?<=[A-Za-z])\d(?![.,]?\d))\d+(?:[.,]\d+)*/g;
const MULTIPLES: [words: string, factors: number[]][] = [
  ['k|thousand|tsd|tausend|mille|mila|тыс\\p{L}*', [1e3]],
  ['m|mm|mn|mio|mill?i(?:on|ón)\\p{L}*|millon\\p{L}*|millón|milh\\p{L}+|млн', [1e6]],
  // A thousand in Spanish, and a million in English.
  ['mil', [1e3, 1e6]],
  ['b|bn|billion|mrd|milliard\\p{L}*|млрд', [1e9]],
  ['lakhs?', [1e5]],
  ['crores?', [1e7]],
  // A column may hold 80 or 0.8.
  ['%|per ?cent|prozent', [1, 0.01]],
];
const MYRIADS: Record<string, number> = {
  千: 1e3,
  万: 1e4,
  萬: 1e4,
  만: 1e4,
  億: 1e8,
  亿: 1e8,
  억: 1e8,
};

interface Mention {
  written: string;
  /** All that it may mean: 1,500 is read both ways, and 2k is 2000. */
  values: number[];
}

export function numbersMeantBy(text: string): Set<number> {
  return new Set(mentionsIn(text).flatMap(({ values }) => values));
}

/** Those in `text` that are none of the `known`, as they are written there. */
export function strangeNumbersIn(text: string, known: Set<number>): string[] {
  const strange = mentionsIn(text).filter(
    ({ values }) => !values.some((value) => known.has(value)),
  );
  return [...new Set(strange.map(({ written }) => written))];
}

function mentionsIn(given: string): Mention[] {
  const text = given.normalize('NFKC');
  return [...text.matchAll(NUMBER)].map(({ 0: digits, index }) => {
    const [unit, factors] = multipleAt(text.slice(index + digits.length));
    const values = readingsOf(digits).flatMap((value) =>
      factors.map((factor) => Number((value * factor).toPrecision(15))),
    );
    return { written: digits + unit, values };
  });
}

function multipleAt(rest: string): [unit: string, factors: number[]] {
  const myriad = MYRIADS[rest.charAt(0)];
  if (myriad) return [rest.charAt(0), [myriad]];
  for (const [words, factors] of MULTIPLES) {
    const [unit] = rest.match(new RegExp(`^ ?(?:${words})(?!\\p{L})`, 'iu')) ?? [];
    if (unit) return [unit, factors];
  }
  return ['', [1]];
}

function readingsOf(digits: string): number[] {
  const ungrouped = (mark: string): string =>
    digits.replace(new RegExp(`[${mark}](?=\\d{3}(?!\\d))`, 'g'), '');
  const values = [ungrouped(','), ungrouped('.').replace(',', '.')]
    .map(Number)
    .filter(Number.isFinite);
  // A list with no spaces, a version or a date.
  return values.length > 0 ? values : digits.split(/[.,]/).map(Number);
}
