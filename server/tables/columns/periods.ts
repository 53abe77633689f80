// Puts labels such as `Jan`, `Monday` or `Q3 2024` in the order of time.
import { monthOfName, parseDate } from '../dates.ts';

const WEEKDAYS = new Map<string, number>();
for (const locale of ['nl', 'pt', 'it', 'es', 'fr', 'de', 'en']) {
  for (const weekday of ['short', 'long'] as const) {
    const { format } = new Intl.DateTimeFormat(locale, { weekday, timeZone: 'UTC' });
    // 1 January 2001 was a Monday.
    for (let day = 1; day <= 7; day++)
      WEEKDAYS.set(
        format(Date.UTC(2001, 0, day))
          .toLowerCase()
          .replace('.', ''),
        day,
      );
  }
}

export const isYear = (value: number): boolean =>
  Number.isInteger(value) && value >= 1500 && value <= 2200;

const PART = String.raw`(?:q|qtr|quarter|h|t|w|wk|kw|cw|week)\.? ?`;
const YEAR = String.raw`(?:fy ?)?'?(\d{4}|\d\d)`;

/** Each ranks the labels of one kind, and gives NaN for any other. */
const RANKINGS: ((text: string) => number)[] = [
  (text) => Number(monthOfName(text)),
  (text) => Number(WEEKDAYS.get(text.replace('.', ''))),
  (text) => Number(text.match(new RegExp(`^${PART}(\\d\\d?)$`))?.[1]),
  (text) => {
    const [, part, year] =
      text.match(new RegExp(`^${PART}(\\d\\d?)[ /-]+${YEAR}$`)) ??
      text.match(/^(\d)q ?(\d{4}|\d\d)$/) ??
      [];
    return Number(year) * 100 + Number(part);
  },
  (text) => {
    const [, year, part] = text.match(new RegExp(`^${YEAR}[ /-]*${PART}(\\d\\d?)$`)) ?? [];
    return Number(year) * 100 + Number(part);
  },
  (text) => parseDate(text.replace(/^(\d{4})\.(\d\d)$/, '$1-$2'), 'ymd'),
  (text) => parseDate(text, 'dmy'),
  (text) => parseDate(text, 'mdy'),
  // A year, a season or a decade.
  (text) =>
    Number(
      text.match(
        /^(?:fy ?|x|y|yr)?((?:1[5-9]|2[01])\d\d)(?:s|[年년]|[-–/]\d\d(?:\d\d)?| \[yr\d{4}\])?$/,
      )?.[1],
    ),
  (text) => Number(text.match(/^fy ?(\d\d)$/)?.[1]),
  // Jan-26 may be a day or a month, and is in order either way within a year.
  (text) => {
    const [, name = '', number] = text.match(/^(\p{L}+)\.?[ '-]+(\d\d?)$/u) ?? [];
    return Number(monthOfName(name)) * 100 + Number(number);
  },
  (text) => {
    const [, hours, minutes = 0, half] =
      text.match(/^(\d\d?)(?=:| ?[ap]m)(?::(\d\d)(?::\d\d)?)? ?([ap]m)?$/) ?? [];
    return (
      (half ? (Number(hours) % 12) + (half === 'pm' ? 12 : 0) : Number(hours)) * 60 +
      Number(minutes)
    );
  },
];

/** The labels' places in time, if all are months, weekdays, quarters, seasons or the like. */
export function periodRanks(labels: string[]): number[] | undefined {
  const ranking = RANKINGS.find((rankOf) =>
    labels.every((label) => !Number.isNaN(rankOf(label.toLowerCase()))),
  );
  return ranking && labels.length > 0
    ? labels.map((label) => ranking(label.toLowerCase()))
    : undefined;
}
