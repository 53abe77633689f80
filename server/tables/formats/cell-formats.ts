import { DAY_MS, formatDate, timeOfSerial } from '../dates.ts';
import { type Cell, Quantity } from './sheet.ts';
import { visitXml } from './workbook-parts.ts';

const DAYS_1900_TO_1904 = 1462;
const LAST_SERIAL = 2_958_465;

/** What the formats that have only a number amount to. */
const BUILT_IN: [ids: number[], code: string][] = [
  [[9, 10], '%'],
  [[14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58], 'd'],
  [[18, 19, 20, 21, 32, 33, 45, 47], 'h'],
  [[46], '[h]'],
];

/** Gives a stored number the meaning that it has on screen. */
export type CellFormat = (value: number) => Cell;

/** By the index that a cell has as its style. */
export function cellFormatsOf(styles: Uint8Array, startsIn1904: boolean): CellFormat[] {
  const codes = new Map(BUILT_IN.flatMap(([ids, code]) => ids.map((id) => [id, code] as const)));
  const formats: CellFormat[] = [];
  let list = '';
  visitXml(styles, {
    open(name, { numFmtId, formatCode = '' }) {
      if (['numFmts', 'cellXfs', 'cellStyleXfs', 'dxfs'].includes(name)) list = name;
      if (name === 'numFmt' && list === 'numFmts') codes.set(Number(numFmtId), formatCode);
      if (name === 'xf' && list === 'cellXfs')
        formats.push(formatOf(codes.get(Number(numFmtId)) ?? '', startsIn1904));
    },
  });
  return formats;
}

/** Dates and durations become the text that a CSV would have, so that both are read alike. */
function formatOf(code: string, startsIn1904: boolean): CellFormat {
  const [positive = ''] = code.split(';');
  const signs = positive.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|e[+-]/gi, '');
  if (signs.includes('%'))
    return (value) => new Quantity(Number((value * 100).toPrecision(15)), '%');
  if (/[dy]|^[^hs]*m(?!m*\])[^hs]*$/i.test(signs))
    return (value) => dateOf(value + (startsIn1904 ? DAYS_1900_TO_1904 : 0));
  if (/[hms]/i.test(signs)) {
    const isElapsed = signs.includes('[');
    return (value) => (value > 366 && !isElapsed ? dateOf(value) : clockOf(value));
  }
  if (/^0{2,}$/.test(signs)) return (value) => String(value).padStart(signs.length, '0');
  const unit =
    positive.match(/\[\$([^\]-]+)/)?.[1] ??
    positive.replace(/\[[^\]]*\]|[_*]./g, '').match(/\p{Sc}|(?<=")\s*%/u)?.[0];
  return unit ? (value) => new Quantity(value, unit.trim()) : (value) => value;
}

function dateOf(serial: number): Cell {
  return serial >= 0 && serial <= LAST_SERIAL ? formatDate(timeOfSerial(serial)) : serial;
}

function clockOf(days: number): string {
  const time = Math.round(Math.abs(days) * DAY_MS);
  const hours = String(Math.floor(time / 3_600_000)).padStart(2, '0');
  const rest = new Date(time % 3_600_000).toISOString().slice(13, time % 1000 === 0 ? 19 : 23);
  return `${days < 0 ? '-' : ''}${hours}${rest}`;
}
