import { Failure } from '../../../shared/errors.ts';
import type { Plot } from '../../../shared/plot/plot.ts';
import { plotOf } from '../../../shared/plot/plot-of.ts';
import { type ChartData, type Table, toTable } from '../../../shared/table/table.ts';
import { readCard } from '../cards/read-card.ts';
import { type Chart, isPartOf } from '../chart.ts';
import { readChartData } from '../page-world/chart-data-reply.ts';
import { settle } from '../redraw/rest.ts';
import type { Tools } from '../tools.ts';

/** Null where nothing can be read. */
export async function dataOf(
  { root }: Chart,
  tools: Tools,
  withLooks = false,
): Promise<ChartData | null> {
  const page = tools.pageWorld(root);
  const ask = () =>
    page
      .data(withLooks)
      .then(readChartData)
      .catch(() => null);
  const first = await ask();
  const data = first === 'unready' ? await tools.host.load('readers').then(ask) : first;
  return data === 'unready' ? null : data;
}

export async function tableOf(chart: Chart, others: Chart[], tools: Tools): Promise<Table> {
  if (chart.kind) return readCard(chart, isPartOf(others));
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

export async function readPlot(chart: Chart, tools: Tools): Promise<Plot | null> {
  if (chart.kind || chart.picked) return null;
  if (!chart.hidden) await settle(chart, tools);
  const data = await dataOf(chart, tools, true);
  return (data && plotOf(data)) ?? null;
}
