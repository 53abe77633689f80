// Filters a table whose rows must not all be combined.
import { filtered } from '../columns/filters.ts';
import { mostCommon } from '../formats/sheet.ts';
import type { Filter, Intent } from '../intent.ts';
import { namesWhole } from '../layout/total-names.ts';
import type { Table } from '../read-table.ts';
import { aggregateByName } from './choose-aggregate.ts';
import { isPanel, labelsBeside } from './choose-series.ts';
import { combinations, identify, type Profile } from './profile.ts';
import { type Shape, shapeOf } from './shape.ts';
import { UNIT, UNIT_LABEL, VALUE, VARIABLE } from './vocabulary.ts';

const MAX_FILTERS = 6;
/** Of more lines than this, the few highest rates say less than that of the whole. */
const MANY_LINES = 25;

/**
 * The rows that an automatic chart keeps to, where combining all would be wrong: those of one unit
 * or indicator, and in a statistician's cube, of one value for each label that is not drawn.
 */
export function narrowed(table: Table, given: Intent): { table: Table; filters?: Filter[] } {
  if (given.x || given.filters) return { table };
  const filters: Filter[] = [];
  let { columns } = table;
  while (filters.length < MAX_FILTERS) {
    const filter = nextFilter(shapeOf(columns, given), table.totals);
    if (!filter) break;
    filters.push(filter);
    columns = filtered(columns, { filters: [filter] }, []);
  }
  if (filters.length === 0) return { table };
  // Totals were left out in reading, and come back for a filter that names them.
  const toTotals = filters.map((each) => ({
    ...each,
    value: table.totals.get(each.field) ?? each.value,
  }));
  try {
    return { table: table.where(toTotals), filters: toTotals };
  } catch {
    // No row has all of those totals.
    return { table: table.where(filters), filters };
  }
}

function nextFilter(shape: Shape, totals: Table['totals']): Filter | undefined {
  const {
    x,
    y,
    series,
    dateGroup,
    isCombined,
    measures: [lead],
  } = shape;
  if (!x || !lead || y.length === 0) return undefined;
  const unit = shape.labels.find(
    ({ words, role }) => UNIT_LABEL.test(words) && role === 'category',
  );
  if (unit && unit !== x && (holdsAnything(shape) || lead.words.endsWith('score')))
    return { field: unit.column.name, op: 'eq', value: commonestIn(unit) };
  if (!isCombined) return series && aggregateByName(lead) === 'avg' ? toWhole(series) : undefined;
  const labels = labelsBeside(x, shape.labels);
  const isCube = isCubeOf(shape, labels);
  const addsUp = aggregateByName(lead) === 'sum' && !holdsAnything(shape);
  const drawn = isCube && !addsUp ? widestOf(labels, totals) : series;
  const keys = drawn ? [x, drawn] : [x];
  const apart = combinations(keys);
  // Events that each have a time of their own still share a period.
  const isMixed = (each: Profile): boolean =>
    combinations([...keys, each]) > apart ||
    (Boolean(dateGroup) && each !== series && !isConverted(lead));
  const label = labels
    .filter((each) => namesVariables(each) || (isCube && (!addsUp || totals.has(each.column.name))))
    .find(isMixed);
  return label && { field: label.column.name, op: 'eq', value: commonestIn(label) };
}

function isConverted({ words }: Profile): boolean {
  return /\bconverted\b/.test(words) || UNIT.test(words);
}

/** A blank is no second currency: an order names its own on the first line only. */
function namesVariables({ words, column: { texts } }: Profile): boolean {
  return VARIABLE.test(words) && new Set(texts.filter(Boolean)).size > 1;
}

/** Statisticians have one column for all numbers, be they counts, rates or indices. */
function holdsAnything({ measures: [lead, ...more] }: Shape): boolean {
  return VALUE.test(lead?.words ?? '') || (lead?.words === 'total' && more.length === 0);
}

/** Each row is one combination of the labels, and no event or case. */
function isCubeOf(shape: Shape, labels: Profile[]): boolean {
  const { x, dateGroup } = shape;
  if (!x || dateGroup || !identify([x, ...labels])) return false;
  return holdsAnything(shape) || (x.role === 'time' && isPanel(x, labels));
}

/** The label to draw: that of which any one value would be the most arbitrary choice. */
function widestOf(labels: Profile[], totals: Table['totals']): Profile | undefined {
  const need = ({ words, column, distinct }: Profile): number =>
    VARIABLE.test(words) ? 0 : totals.has(column.name) ? 1 / distinct : distinct;
  return labels.toSorted((a, b) => need(b) - need(a))[0];
}

function commonestIn({ column: { texts }, codes }: Profile): string {
  const whole = texts.slice(0, 100_000).find(namesWhole);
  // The first of those that are as common.
  const code = -mostCommon(Array.from(codes).flatMap((each, row) => (texts[row] ? -each : [])));
  return whole ?? texts[codes.indexOf(code)] ?? '';
}

function toWhole({ column: { name, texts }, distinct }: Profile): Filter | undefined {
  const value = distinct > MANY_LINES && texts.find(namesWhole);
  return value ? { field: name, op: 'eq', value } : undefined;
}
