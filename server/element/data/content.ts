// From whatever has arrived to a table, or to a config that is drawn as it is.
import type { Config } from '../../../shared/chart-config.ts';
import { Failure } from '../../../shared/errors.ts';
import { jsonIn } from '../../tables/formats/open.ts';
import { NoRows } from '../../tables/formats/sheet.ts';
import type { Intent, TableSource } from '../../tables/intent.ts';
import { picked } from '../../tables/open-table.ts';
import { readColumns, readTable, type Table } from '../../tables/read-table.ts';
import type { Remark } from '../../tables/remarks.ts';
import { isRelative } from '../attributes/now.ts';
import { LIVE_TYPES, type LiveType, type Settings } from '../attributes/settings.ts';
import { filterRows } from '../view/rows.ts';
import { configIn, isChartData, namesOf, recordsOfChartData } from './chart-data.ts';

/** No list that a page gives point by point is cut short. */
export const EVERY_POINT = 20_000;
const NUMBER = '-?\\d*\\.?\\d+(?:e[+-]?\\d+)?';
const NUMBERS = new RegExp(`^${NUMBER}(?:(?:, *${NUMBER})*|(?:\\s+${NUMBER})+)$`, 'i');

export interface TableContent {
  table: Table;
  /** What the form of the data says, where the attributes do not. */
  usual: Intent;
  type?: LiveType;
  /** Chart.js datasets by their names, whose colours and types are kept. */
  looks?: Map<string, Config>;
  /** It grows at its end. */
  isStream?: boolean;
}

export type Content = TableContent | { config: Config; background?: string };

/** Data, ready to be read with the attributes as they are by then. */
export type Arrival = (settings: Settings) => Promise<Content>;

export const isNumberList = (data: unknown): data is (number | null)[] =>
  Array.isArray(data) &&
  data.length > 0 &&
  data.every((each) => each === null || (typeof each !== 'object' && NUMBERS.test(each)));

/** JSON or a bare list of numbers, parsed. Any other file stays as it is. */
export async function parsed(data: unknown, intent: Intent): Promise<TableSource> {
  if (typeof data !== 'string' && typeof data !== 'object') return [data];
  const isBytes = data instanceof Uint8Array;
  if (typeof data === 'object' && !isBytes) return JSON.parse(JSON.stringify(data));
  const source = isBytes ? data : outdented(data);
  const start = (isBytes ? new TextDecoder().decode(data.subarray(0, 1e5)) : data).trim();
  if (start.startsWith('[object '))
    throw new Failure(
      'BAD_TABLE',
      'The data was turned into text. Load element.js before it is set.',
    );
  if (!start) throw new NoRows('The data is empty.');
  if (source.length < 1e5 && NUMBERS.test(start)) return start.split(/[,\s]+/).map(Number);
  return (await jsonIn(source, intent, [])) ?? source;
}

/** In a page, text is indented with the markup around it. */
function outdented(text: string): string {
  const [, indent = ''] = text.match(/^[ \t]*\n+([ \t]*)/) ?? [];
  return text.replaceAll(`\n${indent}`, '\n');
}

export const arrivalOf =
  (given: unknown): Arrival =>
  async (settings) => {
    const remarks: Remark[] = [];
    const { data, intent } = await picked(
      {
        data: await parsed(given, settings.intent),
        rows: settings.source.rows,
        intent: settings.intent,
      },
      remarks,
    );
    const config = configIn(data as Config);
    if (config && !needsTable(settings)) return { config, background: (data as Config).background };
    const chartData: Config = config?.data ?? data;
    if (isChartData(chartData)) return ofChartData(chartData, config?.type, intent);
    if (Array.isArray(data) && data.length === 0) throw new NoRows('The list of rows is empty.');
    if (!isNumberList(data))
      return {
        table: await readTable(data, { ...intent, filters: fixedFilters(intent) }, remarks),
        usual: {},
      };
    const rows = data.map((value, at) => ({ Point: at + 1, Value: value }));
    return {
      table: await tableOfRecords(rows, { y: 'Value', ...intent }),
      usual: { x: 'Point', y: 'Value', limit: EVERY_POINT },
      type: 'line',
    };
  };

/** Filters that count from now are left to each drawing. */
const fixedFilters = ({ filters }: Intent): Intent['filters'] =>
  filters?.filter((filter) => !isRelative(filter));

/** For rows that were made here, in which there is no pivot to undo and no total to find. */
export async function tableOfRecords(records: object[], intent: Intent): Promise<Table> {
  const columns = await readColumns(records, { ...intent, keep_totals: true }, []);
  const where: Table['where'] = (filters) => filterRows(whole, filters);
  const whole = { columns, rowCount: records.length, remarks: [], totals: new Map(), where };
  return where(fixedFilters(intent) ?? []);
}

function needsTable({
  intent: { title, ...intent },
  type,
  ranges,
  tabs,
  search,
  drill,
}: Settings): boolean {
  return Object.keys(intent).length > 0 || [type, ranges, tabs, search, drill].some(Boolean);
}

async function ofChartData(
  data: Config,
  type: string | undefined,
  intent: Intent,
): Promise<Content> {
  const names = namesOf(data.datasets);
  const records = recordsOfChartData(data);
  const table = await tableOfRecords(records, { y: names, ...intent });
  const arePoints = !('Label' in (records[0] ?? {}));
  const kindOfX = table.columns[arePoints ? 1 : 0]?.kind;
  const usualType =
    kindOfX === 'time' ? 'line' : arePoints && kindOfX === 'number' ? 'scatter' : 'bar';
  return {
    table,
    usual: {
      ...(arePoints ? { x: 'x', y: 'y', series: 'Series' } : { x: 'Label', y: names }),
      ...(kindOfX !== 'time' && usualType !== 'scatter' && { sort: 'none' }),
      limit: EVERY_POINT,
      max_series: names.length,
    },
    type: LIVE_TYPES.find((each) => each === type?.replace('Area', '')) ?? usualType,
    looks: new Map(names.map((name, at) => [name, data.datasets[at]])),
  };
}
