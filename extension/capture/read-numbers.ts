import { Failure } from '../../shared/errors.ts';
import { type ChartData, type Table, toTable } from '../../shared/table/table.ts';
import type { Chart } from './chart.ts';
import { settle } from './draw/rest.ts';
import type { Tools } from './tools.ts';

/** Null where nothing can be read. */
export async function dataOf({ root }: Chart, tools: Tools): Promise<ChartData | null> {
  const page = tools.pageWorld(root);
  const ask = () => page.data().catch(() => null);
  const first = await ask();
  const data = first === 'unready' ? await tools.host.load('readers').then(ask) : first;
  return data === 'unready' ? null : data;
}

export async function tableOf(chart: Chart, tools: Tools): Promise<Table> {
  // The marks are held against the numbers, so they must have arrived.
  if (!chart.picked && !chart.hidden) await settle(chart, tools);
  const data = await dataOf(chart, tools);
  if (data?.series.length) return toTable(data);
  const { library } = chart;
  const [doubt] = data?.doubts ?? [];
  const unread = library
    ? `this ${library} chart has none that can be read`
    : 'no known chart library drew it';
  const why = doubt ? `. ${doubt}` : `: ${data ? 'the chart is empty' : unread}.`;
  throw new Failure('NO_DATA', `There are no numbers to export${why}`);
}
