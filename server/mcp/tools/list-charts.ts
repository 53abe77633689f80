import { NO_CHARTS, OnPage, withCharts } from '../page-charts.ts';
import { answerOf, defineTool, ONLY_READS } from '../tool.ts';

const MAX_CHARTS = 300;

export const listCharts = defineTool({
  name: 'list_charts',
  title: "List a page's charts",
  description:
    'Opens a web page in a headless browser, and lists its charts, number tiles and tables in reading order. "library" is the chart library, or tile or table. A "hidden" one is on a tab or panel that is not showing, and can often be captured all the same.',
  annotations: ONLY_READS,
  Input: OnPage,

  async run({ url }, context) {
    const listing = await withCharts(context, url, async (charts) => ({
      charts: charts
        .slice(0, MAX_CHARTS)
        .map(({ position, title, library, hidden }) => ({ position, title, library, hidden })),
      warnings: warningsOf(charts.length),
    }));
    return answerOf(listing);
  },
});

function warningsOf(count: number): string[] {
  if (count === 0) return [NO_CHARTS];
  return count > MAX_CHARTS ? [`Only the first ${MAX_CHARTS} of ${count} are listed.`] : [];
}
