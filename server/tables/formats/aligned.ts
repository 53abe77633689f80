import { mostCommon, SAMPLE_ROWS, type Sheet, sheetOf } from './sheet.ts';

const SPACINGS = [/ {2,}/, / +/];
const VALUE = /^[-+]?[\d.]+[*#%]?$|^-+$/;

/** Columns lined up with spaces. Undefined unless most lines end in a number and have as many parts. */
export function readAligned(text: string, sample: string): Sheet | undefined {
  const lines = sample
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .slice(0, SAMPLE_ROWS);
  for (const spaces of SPACINGS) {
    const isData = (cells: string[]): boolean =>
      cells.length > 1 && VALUE.test(String(cells.at(-1)));
    const widths = lines
      .map((line) => line.split(spaces))
      .filter(isData)
      .map(({ length }) => length);
    const width = mostCommon(widths);
    if (widths.filter((each) => each === width).length < Math.max(2, 0.7 * (lines.length - 1)))
      continue;
    const rows = text.split('\n').map((line) => line.trim().replace(/^# /, '').split(spaces));
    const first = rows.findIndex((cells) => cells.length === width && isData(cells));
    // Above the numbers, only the last line with a word for each column is no prose.
    const header = rows
      .slice(Math.max(0, first - 4), first)
      .findLast(({ length }) => length === width);
    if (header || first === 0)
      return sheetOf(rows.map((cells, at) => (at >= first || cells === header ? cells : [])));
  }
  return undefined;
}
