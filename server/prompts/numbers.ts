/** Not the digits in a name such as S3, Q4 or IPv6. */
const NUMBER = /(?<![A-Za-z\d.,])\d+(?:[.,]\d+)*/g;
const MULTIPLES: [RegExp, number][] = [
  [/^\s?(k|thousand)\b/i, 1e3],
  [/^\s?(m|mio|million)\b/i, 1e6],
  [/^\s?(b|bn|billion)\b/i, 1e9],
  [/^\s?(%|percent\b)/i, 0.01],
];

/** Every number that a text may mean: 1,500 is read both ways, and 2k is 2000 too. */
export function numbersMeantBy(text: string): Set<number> {
  return new Set(
    [...text.matchAll(NUMBER)].flatMap(({ 0: written, index }) => {
      const after = text.slice(index + written.length);
      const factor = MULTIPLES.find(([unit]) => unit.test(after))?.[1] ?? 1;
      return readingsOf(written).flatMap((value) => [
        value,
        Number((value * factor).toPrecision(15)),
      ]);
    }),
  );
}

/** The first number in `text` that is none of the `known`, as it is written there. */
export function strangeNumberIn(text: string, known: Set<number>): string | undefined {
  return text
    .match(NUMBER)
    ?.find((written) => !readingsOf(written).some((value) => known.has(value)));
}

function readingsOf(written: string): number[] {
  const inGroups = (mark: string): string =>
    written.replace(new RegExp(`[${mark}](?=\\d{3}(?!\\d))`, 'g'), '');
  const values = [inGroups(','), inGroups('.').replace(',', '.')]
    .map(Number)
    .filter(Number.isFinite);
  // A list with no spaces, a version or a date.
  return values.length > 0 ? values : written.split(/[.,]/).map(Number);
}
