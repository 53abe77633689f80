import { DAY_MS, formatDate, monthOfName } from '../dates.ts';
import { Column, findColumn, isMadeUp } from './column.ts';
import { isYear, periodRanks } from './periods.ts';
import { type Reading, wordsOf } from './reading.ts';

export const YEAR_NAME = /\b(years?|yr|yyyy|jahr|année|annee|año|ano|anno|jaar|år|rok)\b|^(год|年)/;

const MONTH_NAME = /^(months?|month name|mo|mon|mm|monat|mois|mes|mês|mese|maand|period)$/;
const QUARTER_NAME = /^(quarter|qtr|q|quartal|trimestre)$/;

/** One column of times more, where year and month, or day and clock, have a column each. */
export function withJoinedDates(columns: Column[]): Column[] {
  const named = (pattern: RegExp): Column | undefined =>
    columns.find(({ name }) => pattern.test(wordsOf(name)));
  const [year, month] = yearAndMonthIn(columns);
  const [day, hour] = [named(/^(day|dd|dy|tag|jour|día|dia)$/), named(/^(hour|hr)$/)];
  const [date, clock] = [
    named(/^(date|datum|fecha|day)$/),
    named(/^(time|zeit|uhrzeit|heure|hora)$/),
  ];
  if ((clock || month) && date?.kind === 'time')
    return clock
      ? joined(columns, [date, clock], 'Date and time', withClock(date, clock))
      : columns;
  if (!year) return columns;
  if (!month) return withQuarters(columns, year, named(QUARTER_NAME));
  const parts = [year, month, ...(day ? [day, ...(hour ? [hour] : [])] : [])];
  const values = Float64Array.from(year.texts, (_, row) => {
    const [y = 0, m = 0, d = 1, h = 0] = parts.map(
      ({ texts }) => monthOfName(texts[row] ?? '') ?? Number(texts[row] || Number.NaN),
    );
    return isYear(y) && m >= 1 && m <= 12 && d >= 1 && d <= 31
      ? Date.UTC(y, m - 1, d, h)
      : Number.NaN;
  });
  return joined(columns, parts, 'Date', { kind: 'time', values });
}

/** Under any name, what follows the year and runs through the months is the month. */
function yearAndMonthIn(columns: Column[]): [year?: Column, month?: Column] {
  const isMonths = (column?: Column): boolean => {
    const labels = [...new Set(column?.texts)];
    const isNumbered =
      labels.length === 12 && labels.every((label) => /^(0?[1-9]|1[0-2])$/.test(label));
    return isNumbered || (labels.length > 0 && labels.every(monthOfName));
  };
  const at = columns.findIndex(
    ({ name, cells }, index) =>
      YEAR_NAME.test(wordsOf(name)) ||
      ((isMadeUp(name) || name === 'Row Labels') &&
        isYear(Number(cells[0])) &&
        isMonths(columns[index + 1])),
  );
  const [year, next] = at < 0 ? [] : columns.slice(at);
  const month = columns.find(({ name }) => MONTH_NAME.test(wordsOf(name)));
  return [year, month ?? (isMonths(next) ? next : undefined)];
}

function withQuarters(columns: Column[], year: Column, quarter?: Column): Column[] {
  if (!quarter) return columns;
  const values = Float64Array.from(year.texts, (text, row) => {
    const number = Number(quarter.texts[row]?.match(/^\D{0,8}([1-4])$/)?.[1]);
    return isYear(Number(text)) ? Date.UTC(Number(text), 3 * number - 3) : Number.NaN;
  });
  return joined(columns, [year, quarter], 'Date', { kind: 'time', values });
}

function withClock({ reading }: Column, { texts }: Column): Reading {
  const minutes = texts.every((text) => text.includes(':')) ? periodRanks(texts) : undefined;
  const values = reading.values.map((time, row) => {
    const seconds = Number(texts[row]?.match(/:\d\d:(\d\d)/)?.[1] ?? 0);
    const since = (Number(minutes?.[row]) * 60 + seconds) * 1000;
    return since < DAY_MS && time % DAY_MS === 0 ? time + since : Number.NaN;
  });
  // With one row to a day, the time is a measure, as in a runner's log.
  const repeats = new Set(reading.values).size < values.length;
  return { ...reading, values: repeats ? values : values.fill(Number.NaN) };
}

function joined(columns: Column[], parts: Column[], name: string, reading: Reading): Column[] {
  if (findColumn(columns, name) || reading.values.some(Number.isNaN)) return columns;
  const detail = `"${name}" was put together from ${parts.map((part) => `"${part.name}"`).join(', ')}.`;
  const remarks = [...(reading.remarks ?? []), { code: 'DATES_JOINED', detail, isQuiet: true }];
  const column = new Column(name, Array.from(reading.values, formatDate), () => ({
    ...reading,
    remarks,
  }));
  return columns.toSpliced(Math.min(...parts.map((part) => columns.indexOf(part))), 0, column);
}
