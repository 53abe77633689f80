import { decimalMarkOf } from '../../shared/table/numbers.ts';
import { type Column, createColumn, isSameName } from './columns/column.ts';
import { filtered } from './columns/filters.ts';
import { withJoinedDates } from './columns/joined-dates.ts';
import type { Surroundings } from './columns/reading.ts';
import { sheetsOf } from './formats/open.ts';
import { isFilled, MAX_ROWS, NoRows, SAMPLE_ROWS, tooManyRows } from './formats/sheet.ts';
import type { Filter, Intent, TableSource } from './intent.ts';
import { type FoundTable, findTable } from './layout/find-table.ts';
import { type RawColumn, unfoldPivot } from './layout/pivot.ts';
import { unpivoted } from './layout/wide.ts';
import { listOf, measureNames } from './measures.ts';
import type { Remark } from './remarks.ts';

export interface Table {
  /** With the rows that pass the filters. */
  columns: Column[];
  /** Before the filters. */
  rowCount: number;
  /** What a pivot's title says its numbers are. */
  subject?: string;
  remarks: Remark[];
  /** By a column's name, the label of its total, whose rows were left out. */
  totals: Map<string, string>;
  /** The table as it would have been read with these filters. */
  where(filters: Filter[]): Table;
}

/** From a file to plain columns: find the table in it, undo what a pivot did to it, and filter it. */
export async function readTable(
  source: TableSource,
  intent: Intent,
  remarks: Remark[] = [],
): Promise<Table> {
  const { x, label, series, filters = [] } = intent;
  const wanted = [
    ...[x, label, series].flatMap(listOf),
    ...measureNames(intent),
    ...filters.map(({ field }) => field),
  ];
  const found = await findTable(sheetsOf(source, intent, remarks), intent, wanted, remarks);
  const { rows } = found;
  if (rows.length === 0) throw new NoRows();
  if (rows.length > MAX_ROWS) throw tooManyRows();

  return tableOf(found, intent, wanted, remarks);
}

/** The columns as they stand in the file. */
export async function readColumns(
  source: TableSource,
  intent: Intent,
  remarks: Remark[],
): Promise<Column[]> {
  const found = await findTable(sheetsOf(source, intent, remarks), intent, [], remarks);
  return typed(columnsOf(found), surroundingsOf(found, intent));
}

function surroundingsOf({ rows, delimiter }: FoundTable, intent: Intent): Surroundings {
  const sample = rows.slice(0, SAMPLE_ROWS);
  return { intent, delimiter, sample, decimal: decimalMarkOf(sample.flat()) };
}

function tableOf(found: FoundTable, intent: Intent, wanted: string[], ofFile: Remark[]): Table {
  const remarks = [...ofFile];
  const around = surroundingsOf(found, intent);
  const plain = unfoldPivot(columnsOf(found), (each) => typed(each, around), intent, remarks);
  const columns = withJoinedDates(unpivoted(plain, intent, wanted, around, remarks));
  const totals = new Map(remarks.flatMap(({ total }) => (total ? [total] : [])));
  const table: Table = {
    columns: filtered(columns, intent, remarks),
    rowCount: columns[0]?.cells.length ?? 0,
    subject: found.header.title?.match(/^(sum|count|average|min|max) of .+/i)?.[0],
    remarks,
    totals,
    where(filters) {
      if (filters.some(({ field, value }) => totals.get(field) === value))
        return tableOf(found, { ...intent, filters }, wanted, ofFile);
      const own = [...remarks];
      return { ...table, columns: filtered(columns, { filters }, own), remarks: own };
    },
  };
  return table;
}

function columnsOf({ header: { names, units, types }, rows }: FoundTable): RawColumn[] {
  return Array.from({ length: Math.max(names.length, types.length) }).flatMap((_, index) => {
    const [name, cells] = [names[index], rows.map((row) => row[index])];
    if (!name) return cells.some(isFilled) ? { name: `Column ${index + 1}`, cells } : [];
    const unit = units[index]?.toString().replace(/^[[(](.*)[\])]$/, '$1');
    return { name: names.indexOf(name) === index ? name : `${name} (${index + 1})`, cells, unit };
  });
}

function typed(columns: RawColumn[], around: Surroundings): Column[] {
  const measures = measureNames(around.intent);
  return columns.map(({ name, cells, unit }, index) =>
    createColumn(name, cells, {
      ...around,
      unit,
      isFirst: index === 0,
      isMeasure: measures.some((measure) => isSameName(measure, name)),
    }),
  );
}
