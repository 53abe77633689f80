import type { ChartSummary } from '../../../shared/capture.ts';
import { Failure } from '../../../shared/errors.ts';
import type { TabEngine } from '../../../shared/frames.ts';
import { delay, until } from '../../../shared/waiting.ts';

const FIRST_CHART_LIMIT_MS = 6000;

interface Found {
  plain: ChartSummary[];
  /** With the number tiles and tables. */
  all: ChartSummary[];
}

/** Waits for a page that has just loaded to draw, and refuses one that shows only a login. */
export async function findCharts(engine: TabEngine): Promise<Found> {
  const isReady = async (): Promise<boolean> => {
    const { charts, asksToSignIn } = await engine.list();
    return charts.length > 0 || Boolean(asksToSignIn);
  };
  await until(isReady, FIRST_CHART_LIMIT_MS, () => delay(200));
  const { charts: plain, asksToSignIn } = await engine.list('always');
  if (asksToSignIn && plain.length === 0)
    throw new Failure(
      'SOURCE_FAILED',
      "The page asks for a login. An admin can store one in the bridge's settings, or the extension can link it with yours.",
    );
  const withCards = (await engine.list('always', true)).charts;
  return { plain, all: withCards.filter(({ library }) => library !== 'text') };
}
