import type { Look } from '../../../shared/plot/series-look.ts';
import {
  type Cell,
  type ChartData,
  isoTime,
  type Place,
  type Series,
} from '../../../shared/table/table.ts';
import { textOf } from '../text.ts';
import { type Evidence, findDoubt } from './check.ts';
import { groupBy, LABEL } from './columns.ts';
import { lookOf } from './looks/look.ts';
import type { Axis, Column, Plotted, Reading } from './reader.ts';

const MAX_VALUES = 2_000_000;
const MAX_NAMED = 3;
const MAX_NAME_LENGTH = 60;
/** A `Date` ends here. */
const MAX_EPOCH = 8e15;

type Remark = [series: string, words: string];

interface Filled extends Column<unknown> {
  cells: Place[];
}

/**
 * Turns what a reader has found into columns, and holds them against the drawing.
 * Their looks come along if `styledIn` gives the chart's element.
 */
export function assemble(readings: Reading[], styledIn?: Element): ChartData {
  const count = readings.reduce(
    (sum, each) => sum + ('points' in each ? each.points.length * each.values.length : 0),
    0,
  );
  if (count > MAX_VALUES) {
    const doubt = `It has ${count} values in view, and the limit is ${MAX_VALUES}. Zoom in.`;
    return { series: [], notes: [], doubts: [doubt] };
  }

  const [notes, doubts]: [Remark[], Remark[]] = [[], []];
  const series: Series[] = [];
  const looks: (Look | null)[] = [];
  const facets = new Map<string, Series>();
  const rankOf = createRanker();
  for (const reading of numbered(readings)) {
    if ('unread' in reading) {
      doubts.push([reading.name, reading.unread]);
      continue;
    }
    const { columns, rows, evidence } = columnsOf(reading, rankOf);
    if (styledIn && columns.length > 0)
      looks.push(columns.length === 1 ? lookOf(reading, rows, styledIn) : null);
    const doubt = findDoubt(evidence);
    if (doubt) doubts.push([reading.name, doubt]);
    if (reading.note && columns.length > 0) notes.push([reading.name, reading.note]);
    for (const column of columns) {
      const id = JSON.stringify([column.name, column.kind, column.keys]);
      const twin = reading.isFacet && facets.get(id);
      if (twin) twin.points = twin.points.concat(column.points);
      else series.push(column);
      if (!twin && reading.isFacet) facets.set(id, column);
    }
  }
  const hasValues = series.some(({ points }) => points.some((point) => point.at(-1) !== null));
  return {
    series: hasValues ? series : [],
    ...(styledIn && { looks }),
    notes: told(notes),
    doubts: told(doubts),
  };
}

/** Where some series have several columns, a column's number would not tell whose it is. */
function numbered(readings: Reading[]): Reading[] {
  const hasParts = (reading: Reading): boolean =>
    'values' in reading &&
    reading.values
      .slice(1)
      .some(({ of }) => reading.points.some((point, at) => cellOf(of(point, at), LABEL) !== null));
  if (readings.length < 2 || !readings.some(hasParts)) return readings;
  return readings.map((reading, index) =>
    reading.name || ('values' in reading && reading.values[0]?.name)
      ? reading
      : { ...reading, name: `Series ${index + 1}` },
  );
}

type Ranker = (categories: ArrayLike<unknown>) => number;

/** Gives the rank at which an axis's labels begin. Axes with the same labels share their rows. */
function createRanker(): Ranker {
  const starts = new Map<unknown, number>();
  return (categories) => {
    if (!starts.has(categories)) {
      // Where ticks name the places, a few labels may stand at vast indices.
      const labels = JSON.stringify(
        Object.entries(categories).map(([at, each]) => [at, textOf(each)]),
      );
      starts.set(categories, starts.get(labels) ?? starts.size * MAX_VALUES);
      starts.set(labels, starts.get(categories) as number);
    }
    return starts.get(categories) as number;
  };
}

function columnsOf(
  reading: Plotted,
  rankOf: Ranker,
): { columns: Series[]; rows: number[]; evidence: Evidence } {
  const { name, points, marks } = reading;
  const fill = (column: Column<unknown>, isKey: boolean): Filled[] => {
    const given = points.map(column.of);
    const start = isKey && column.categories && rankOf(column.categories);
    const cells = given.map((raw): Place => {
      const cell = cellOf(raw, column);
      return typeof start === 'number' && Number.isFinite(raw) ? [start + Number(raw), cell] : cell;
    });
    return column.isOptional && cells.every((cell) => cell === null) ? [] : [{ ...column, cells }];
  };
  const keys = reading.keys.flatMap((key) => fill(key, true));
  const given = reading.values.flatMap((value) => fill(value, false));
  // A chart of links or names alone has no values, and then its last key stands in.
  const values = given.length > 0 ? given : keys.splice(-1);
  const hasPlace = (row: number): boolean =>
    keys.every(
      ({ kind, cells, isOptional }) => isOptional || kind === 'label' || cells[row] !== null,
    );
  const rows = [...points.keys()].filter(hasPlace);

  const columns = values.map(({ name: part, kind, cells }): Series => {
    const heading = name && part ? `${name} (${textOf(part)})` : name || textOf(part);
    return {
      name: given.length > 0 ? heading : textOf(part),
      kind,
      keys: keys.map((key) => ({ name: textOf(key.name), kind: key.kind })),
      points: rows.map((row) => [...keys.map((key) => key.cells[row] ?? null), cells[row] ?? null]),
    };
  });
  const pairs = rows.flatMap((row): Evidence['pairs'] => {
    const first = values[0]?.cells[row];
    const pixels = typeof first === 'number' && reading.measure?.(points[row], row);
    return Number.isFinite(pixels) ? [[first as number, pixels as number]] : [];
  });
  const filledRows = rows.filter((row) => values.some(({ cells }) => cells[row] !== null)).length;
  return {
    columns: rows.length > 0 ? columns : [],
    rows,
    evidence: { pairs, rows: rows.length, filledRows, marks },
  };
}

/** Whatever a chart would not plot is a gap. */
function cellOf(raw: unknown, { kind, categories, offsetAt }: Axis): Cell {
  if (kind === 'label') {
    const own = typeof raw === 'number' && categories?.[raw] !== undefined ? categories[raw] : raw;
    return Number.isFinite(own) ? (own as number) : textOf(Number.isNaN(own) ? '' : own) || null;
  }
  const isNumeric =
    typeof raw === 'number' ||
    raw instanceof Date ||
    (typeof raw === 'string' && raw.trim() !== '');
  const number = isNumeric ? Number(raw) : Number.NaN;
  if (!Number.isFinite(number)) return null;
  if (kind === 'number') return number;
  return Math.abs(number) < MAX_EPOCH ? isoTime(number, offsetAt?.(number)) : null;
}

/** One sentence for all the series of which the same is to be said. */
function told(remarks: Remark[]): string[] {
  return groupBy(remarks, ([, words]) => words).map(([words, all]) => {
    const names = [...new Set(all.map(([name]) => name).filter(Boolean))];
    const quoted = names.slice(0, MAX_NAMED).map((name) => `"${name.slice(0, MAX_NAME_LENGTH)}"`);
    const others = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '';
    if (names.length === 0) return `A series ${words}.`;
    return `${names.length > 1 ? 'Each of' : 'The series'} ${quoted.join(', ')}${others} ${words}.`;
  });
}
