import { startConfluence } from '../test/support/confluence/simulator.ts';
import { card, SALES, startDashboard } from '../test/support/dashboard.ts';
import { growth, withBridge } from './bridge.ts';
import { alternate, type Result, timed } from './measure.ts';

const LINKS = 10;

export async function* refreshBench(): AsyncIterable<Result> {
  const confluence = await startConfluence('cloud');
  const to = confluence.addPage().id;
  const titles = Array.from({ length: LINKS }, (_, n) => `Region ${n}`);
  const dashboard = await startDashboard();
  let week = 0;
  const environment = { ...confluence.environment, CHARTFERRY_REFRESH_ORIGINS: dashboard.site.url };

  yield* await withBridge(environment, async (bridge): Promise<Result[]> => {
    const paths: string[] = [];
    for (const chart of titles) {
      const { id } = (await (
        await bridge.call('/api/links', { url: dashboard.url, chart, to })
      ).json()) as { id: string };
      paths.push(`/api/links/${id}/refresh`);
    }
    /** Every chart has new numbers every time. */
    const refresh = (path = paths[0] ?? ''): Promise<number> => {
      const data = [++week % 10, 9, week];
      dashboard.html = titles.map((title) => card({ ...SALES, title, data })).join('');
      return timed(async () => {
        const answer = await (await bridge.call(path, {})).text();
        if (!answer.includes('Published') || /stale|Unchanged/.test(answer))
          throw new Error(answer);
      });
    };
    return [
      {
        name: `${LINKS} changed links on one page, against one`,
        unit: 'ms',
        target: 2,
        ...(await alternate(5, () => refresh('/api/links/refresh'), refresh)),
      },
      await growth('200 refreshes, browser included', 200, bridge, () => refresh()),
    ];
  }).finally(() => Promise.all([confluence.close(), dashboard.site.close()]));
}
