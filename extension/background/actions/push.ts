import { fromDataUrl } from '../../../shared/data-url.ts';
import { publicAddress } from '../../../shared/source.ts';
import type { Outcome } from '../../platform/jobs.ts';
import { pushCharts } from '../../platform/push.ts';
import type { Run } from '../run.ts';

export function push(run: Run): Promise<Outcome> {
  const source = publicAddress(run.job.page.url);
  return pushCharts(
    run.job.preferences,
    async () => {
      const charts = await run.eachChart(async (chart) => ({
        stem: chart.stem,
        source,
        png: fromDataUrl((await run.capture(chart, { format: 'png' })).dataUrl),
      }));
      await run.report('Sending to the bridge…', 1);
      return charts;
    },
    run.signal,
  );
}
