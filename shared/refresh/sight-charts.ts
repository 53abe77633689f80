// Lists a page's charts with what each can be known by at a later visit.
import { type ChartSummary, type Inspection, isCard, type Sweep } from '../capture.ts';
import type { TabEngine } from '../frames.ts';
import { DASHBOARD } from '../report/trace-dashboard.ts';
import { layoutOf, type Signature } from './match-chart.ts';
import type { Memory } from './take-again.ts';

export type Sighting = ChartSummary & Inspection & { signature: Signature };

export async function sightCharts(
  engine: TabEngine,
  sweep: Sweep,
  withCards = false,
): Promise<Sighting[]> {
  const sightings: Sighting[] = [];
  for (const [position, chart] of (await engine.list(sweep, withCards)).charts.entries()) {
    const inspection = await engine
      .inspect(chart.id)
      .catch((): Inspection => ({ elementId: '', series: [], data: null }));
    const isUntitled = isCard(chart)
      ? /^(Tile|Table|Text) \d+$/.test(chart.title)
      : chart.title === `Chart ${position + 1}`;
    const { series, elementId } = inspection;
    const title = isUntitled ? '' : chart.title;
    sightings.push({
      ...chart,
      ...inspection,
      signature: { title, series, elementId, library: chart.library, position },
    });
  }
  return sightings;
}

export function describeChart(
  { signature, data }: Sighting,
  all: Sighting[],
): Omit<Memory, 'look'> {
  return { signature, data, layout: layoutOf(all.map((sighting) => sighting.signature)) };
}

/** A dashboard is known by its cards' titles, as a chart is by its series. */
export function describeDashboard(title: string, cards: Sighting[]): Omit<Memory, 'look'> {
  const series = cards.map((card) => card.title);
  return {
    signature: { title, series, elementId: '', library: DASHBOARD, position: 0 },
    data: cards.map(({ data }) => data).join(),
    layout: '',
  };
}
