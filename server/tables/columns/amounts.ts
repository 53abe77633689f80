// Reads one cell as a number with a unit, such as `5 km`, `2k` or `1h 30m`.
import { type DecimalMark, parseNumber, signOf } from '../../../shared/table/numbers.ts';
import { type Cell, Quantity } from '../formats/sheet.ts';

export interface Amount {
  value: number;
  unit?: string;
}

/** The units of a duration written as a clock: with seconds, or with only two parts. */
export const CLOCK = 'h:mm:ss';
export const SHORT_CLOCK = 'm:ss';

const CLOCK_TEXT =
  /^(-?)(?:(\d+)(?: days?,? |\.(?=\d+:\d\d:)))?(\d+):([0-5]\d)(?::([0-5]\d))?([.,]\d+)?$/;
const SUFFIXED = /^(.*\d) ?([\p{L}°‰][\p{L}°²³/.]{0,11})$/u;
const DURATION_PART = /(\d+(?:\.\d+)?) ?([a-z]+),? ?/gi;
/** A footnote's mark, a statistician's flag such as "provisional", or a margin of error. */
const REMARK = /(?<=[\d%])(?:[*#†]+| [bepu]{1,2}|\s?± ?[\d.,]+)(?= \p{L}+$|$)/u;
const ORDINAL = /^(st|nd|rd|th|[ap]\.?m\.?)$/i;
const MAX_LENGTH = 60;

const powers = (names: string, base: number): [string, number][] =>
  names.split(' ').map((name, power) => [name, base ** power]);
const spellings = (sizes: Record<string, number>): Map<string, number> =>
  new Map(
    Object.entries(sizes).flatMap(([names, size]) =>
      names.split(' ').map((name) => [name, size] as const),
    ),
  );

const SECONDS = spellings({
  ns: 1e-9,
  'µs μs us': 1e-6,
  'ms msec': 1e-3,
  [`s sec secs second seconds ${CLOCK}`]: 1,
  'm min mins minute minutes': 60,
  'h hr hrs hour hours': 3600,
  'd day days': 86_400,
  'w week weeks': 604_800,
});
/** Plain numbers, and their abbreviations. */
export const MULTIPLES = spellings({
  '': 1,
  'k K thousand': 1e3,
  'M mn million Mio': 1e6,
  'B bn billion Mrd': 1e9,
  'T trillion': 1e12,
});

/** Units that convert into each other, by their size. The first that has all of a column's counts. */
export const FAMILIES: Map<string, number>[] = [
  MULTIPLES,
  new Map([...powers('mm m km', 1000), ['cm', 10]]),
  SECONDS,
  new Map([
    ...powers('B kB MB GB TB PB', 1000),
    ...powers('bytes KiB MiB GiB TiB PiB', 1024),
    ['KB', 1000],
  ]),
  new Map([
    ...powers('B/s kB/s MB/s GB/s', 1000),
    ...powers('B/s KiB/s MiB/s GiB/s', 1024),
    ['KB/s', 1000],
  ]),
  new Map([...powers('b/s kb/s Mb/s Gb/s', 1000), ...powers('bps kbps Mbps Gbps', 1000)]),
  ...[
    'mg g kg t',
    'mW W kW MW GW',
    'Wh kWh MWh GWh TWh',
    'mV V kV',
    'mA A',
    'Hz kHz MHz GHz',
    'ml l',
  ].map((names) => new Map(powers(names, 1000))),
];

/** A number with whatever unit it is written with. */
export function parseAmount(cell: NonNullable<Cell>, decimal: DecimalMark): Amount | undefined {
  if (typeof cell === 'number') return Number.isFinite(cell) ? { value: cell } : undefined;
  if (cell instanceof Quantity) return cell;
  if (cell.length > MAX_LENGTH) return undefined;
  const value = parseNumber(cell, decimal);
  if (Number.isFinite(value)) return { value, unit: signOf(cell) };
  const bare = cell.replace(REMARK, '');
  if (bare !== cell) return parseAmount(bare, decimal);
  return parseClock(cell) ?? parseSuffixed(cell, decimal) ?? parseDuration(cell);
}

function parseClock(text: string): Amount | undefined {
  const [found, minus, days = 0, first, second, third, fraction = ''] =
    text.match(CLOCK_TEXT) ?? [];
  if (!found) return undefined;
  const parts = [first, second, third].filter(Boolean).map(Number);
  const seconds = parts.reduce((sum, part) => sum * 60 + part) + Number(days) * 86_400;
  const value = (seconds + Number(`0${fraction.replace(',', '.')}`)) * (minus ? -1 : 1);
  return { value, unit: third || fraction ? CLOCK : SHORT_CLOCK };
}

function parseSuffixed(text: string, decimal: DecimalMark): Amount | undefined {
  const [, digits = '', suffix = ''] = text.replace(/\s/g, ' ').match(SUFFIXED) ?? [];
  const value = parseNumber(digits, decimal);
  if (!Number.isFinite(value) || ORDINAL.test(suffix)) return undefined;
  const [sign, unit] = [signOf(digits), suffix.replace(/\.$/, '')];
  if (!sign) return { value, unit };
  // As in $1.2M, or £3m.
  const multiple = MULTIPLES.get(unit) ?? MULTIPLES.get(unit.toUpperCase());
  return multiple ? { value: Number((value * multiple).toPrecision(15)), unit: sign } : undefined;
}

/** "1h 30m", and ISO 8601's "PT1H30M". */
function parseDuration(given: string): Amount | undefined {
  const text = given.replace(/^P(\d+D)?T/, '$1').toLowerCase();
  if (!/^\d/.test(text) || text.replace(DURATION_PART, '') !== '') return undefined;
  const value = [...text.matchAll(DURATION_PART)].reduce(
    (sum, [, amount, unit = '']) => sum + Number(amount) * Number(SECONDS.get(unit)),
    0,
  );
  return Number.isNaN(value) ? undefined : { value, unit: CLOCK };
}
