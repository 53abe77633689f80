import { decimalMarkOf, signOf } from '../../../shared/table/numbers.ts';
import type { Cell } from '../formats/sheet.ts';
import { quoted, type Remark } from '../remarks.ts';
import { type Amount, CLOCK, FAMILIES, MULTIPLES, parseAmount, SHORT_CLOCK } from './amounts.ts';
import {
  isMissing,
  medianOf,
  parseMost,
  presentIn,
  type Reading,
  type Surroundings,
  wordsOf,
} from './reading.ts';
import { spansAreHours } from './time-spans.ts';

/** Measuring stations write these for "not measured". */
const PLACEHOLDERS = [-99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -99_999];
const HOUR = 3600;

type Amounts = (Amount | undefined)[];

export function readNumbers(
  name: string,
  cells: Cell[],
  around: Surroundings,
): Reading | undefined {
  const withoutUnits = cells
    .slice(0, 1000)
    .map((cell) =>
      typeof cell === 'string' ? cell.replace(/(?<=\d)\s?[\p{L}°][^\d]{0,12}$/u, '') : cell,
    );
  const own = around.intent.decimal ?? decimalMarkOf(cells) ?? decimalMarkOf(withoutUnits);
  const settled =
    own ?? (around.decimal === '.' && isPaddedAlone(cells) ? undefined : around.decimal);
  // Elsewhere a leading zero marks a code.
  const isCounter = /^(nth \w+|(day|week|month) index|step|epoch)$/.test(wordsOf(name));
  const bare = (cell: NonNullable<Cell>): NonNullable<Cell> =>
    isCounter ? String(cell).replace(/^0+(?=\d)/, '') : cell;
  const { parsed } = parseMost(cells, (cell) => parseAmount(bare(cell), settled ?? '.')) ?? {};
  const reading = parsed && inOneUnit(name, parsed, around);
  if (!reading) return undefined;
  const example = settled
    ? undefined
    : doubtfulIn(
        cells.filter((_, row) => parsed[row]),
        around,
      );
  return withoutPlaceholders(name, {
    ...reading,
    unit: reading.unit ?? around.unit,
    doubt:
      example &&
      `"${example}" could be over a thousand or a decimal fraction. Give "decimal" as "." or ",".`,
  });
}

/** 12.500 beside 980: who pads a fraction with zeros would pad 980 too. */
function isPaddedAlone(cells: Cell[]): boolean {
  const has = (pattern: RegExp): boolean =>
    cells.some((cell) => typeof cell === 'string' && pattern.test(cell));
  return has(/^[^:]*\d\.\d\d0(\D|$)/) && has(/^[1-9]\d*$/);
}

/** With the mark unsettled, it is always followed by three digits. */
function doubtfulIn(cells: Cell[], { delimiter }: Surroundings): string | undefined {
  const texts = cells.filter((cell) => typeof cell === 'string');
  const dotted = texts.find((text) => /^[^:]*\d\.\d{3}(\D|$)/.test(text));
  if (dotted && (delimiter === ';' || isPaddedAlone(texts))) return dotted;
  // Only among commas is that surely English.
  return delimiter === ',' ? undefined : texts.find((text) => /^[^:]*\d,\d/.test(text));
}

/** Undefined where the units have nothing in common, as with "3 cats" and "2 dogs". */
function inOneUnit(name: string, amounts: Amounts, around: Surroundings): Reading | undefined {
  const counts = new Map<string, number>();
  for (const amount of amounts)
    if (amount) counts.set(amount.unit ?? '', (counts.get(amount.unit ?? '') ?? 0) + 1);
  const units = [...counts].sort(([, a], [, b]) => b - a).map(([unit]) => unit);
  const named = units.filter(Boolean);
  const [usual] = named;
  const scaled = (factorOf: (unit: string) => number): Float64Array =>
    Float64Array.from(amounts, (amount) => {
      const factor = amount ? factorOf(amount.unit ?? '') : Number.NaN;
      return factor === 1
        ? Number(amount?.value)
        : Number((Number(amount?.value) * factor).toPrecision(15));
    });

  if (!usual) return { kind: 'number', values: scaled(() => 1) };
  if (named.includes(SHORT_CLOCK)) return fromShortClocks(name, amounts, named, around);
  if (named.every(signOf)) {
    const remarks = named.length > 1 ? [mixedUnits(name, named)] : [];
    return {
      kind: 'number',
      values: scaled(() => 1),
      unit: named.length > 1 ? undefined : usual,
      remarks,
    };
  }
  const family = FAMILIES.find((sizes) => named.every((unit) => sizes.has(unit)));
  // Alone, a B or a K may as well be bytes or kelvins.
  if (family === MULTIPLES && units.length > 1)
    return { kind: 'number', values: scaled((unit) => Number(family.get(unit))) };
  // A few cells with letters after them, among plain numbers, are footnotes or mistakes.
  if (
    Number(counts.get('')) > amounts.length / 2 &&
    amounts.some((each) => each?.value && !each.unit)
  )
    return { kind: 'number', values: scaled((unit) => (unit ? Number.NaN : 1)) };
  if (!family && named.length > 1) return undefined;
  const sizeOf = (unit: string): number => family?.get(unit || usual) ?? 1;
  const values = scaled((unit) => sizeOf(unit) / sizeOf(usual));
  if (usual === CLOCK) return asDurations(values);
  const detail = `In "${name}", ${quoted(named.slice(1))} were converted to ${usual}.`;
  const remarks = named.length > 1 ? [{ code: 'UNITS_CONVERTED', detail, isQuiet: true }] : [];
  return { kind: 'number', values, unit: usual, remarks };
}

function mixedUnits(name: string, units: string[]): Remark {
  return {
    code: 'MIXED_UNITS',
    detail: `"${name}" mixes ${units.join(' and ')}, which were not converted.`,
    caption: `${name} mixes ${units.join(' and ')}`,
  };
}

function asDurations(seconds: Float64Array): Reading {
  return medianOf(presentIn(seconds)) < HOUR
    ? { kind: 'number', values: seconds, unit: 's' }
    : { kind: 'number', values: seconds.map((value) => value / HOUR), unit: 'h' };
}

/** 1:30 is a minute and a half beside 1:02:10, and else goes by the column's name or the rows' times. */
function fromShortClocks(
  name: string,
  amounts: Amounts,
  units: string[],
  { sample = [] }: Surroundings,
): Reading | undefined {
  if (units.some((unit) => unit !== CLOCK && unit !== SHORT_CLOCK)) return undefined;
  const isAlone = units.length === 1;
  const hasHours =
    isAlone &&
    (/\b(hours?|hrs?|hh?|stunden|heures|horas)\b/.test(wordsOf(name)) || spansAreHours(sample));
  const seconds = Float64Array.from(
    amounts,
    (amount) => Number(amount?.value) * (hasHours ? 60 : 1),
  );
  const caption = `1:30 is read as ${hasHours ? 'hours and minutes' : 'minutes and seconds'}`;
  const detail = `In "${name}", ${caption}. Write 1:30:00 or 0:01:30 to be sure.`;
  return {
    ...asDurations(seconds),
    remarks: isAlone
      ? [{ code: 'DURATION_ASSUMED', detail, caption: hasHours ? undefined : caption }]
      : [],
  };
}

/** Only where it lies further below the other values than they reach. */
function withoutPlaceholders(name: string, reading: Reading): Reading {
  const present = presentIn(reading.values);
  const lowest = present.reduce((min, value) => Math.min(min, value), 0);
  if (!PLACEHOLDERS.includes(lowest)) return reading;
  const others = present.filter((value) => value !== lowest).sort();
  const [low = lowest, high = low] = [others[0], others.at(-1)];
  if (others.length < 10 || low - lowest <= high - low) return reading;
  const remark = {
    code: 'PLACEHOLDER_IGNORED',
    detail: `In "${name}", ${lowest} was taken to mean "no value".`,
    caption: `${lowest} is drawn as a gap`,
  };
  return {
    ...reading,
    values: reading.values.map((value) => (value === lowest ? Number.NaN : value)),
    remarks: [...(reading.remarks ?? []), remark],
    isGap: (cell) => isMissing(cell) || Number(String(cell).replace(',', '.')) === lowest,
  };
}
