import { expect, onTestFinished, test } from 'vitest';
import { board, box } from '../fixtures/cards.ts';
import { runBridge } from '../support/bridge.ts';
import { card, SALES, startDashboard } from '../support/dashboard.ts';

const showing = (share) =>
  board(
    box(
      '',
      card(
        SALES,
        `<span style="position:absolute;left:190px;top:60px;color:#aaa;font-size:11px">${share}%</span>`,
      ),
      'half',
    ),
  );

test('one other digit over a chart is a change, in its card and its dashboard too', async () => {
  const dashboard = await startDashboard(showing(58));
  onTestFinished(dashboard.site.close);
  const { api } = await runBridge({ CHARTFERRY_REFRESH_ORIGINS: dashboard.site.url });
  const link = { url: dashboard.url, chart: 'Sales', to: [], another: true };
  for (const more of [{}, { card: true }, { chart: 'Board', layout: 'page' }])
    await api('POST /api/links', { ...link, ...more });
  const refresh = async () =>
    (await api('POST /api/links/refresh')).links.map(({ detail }) => detail);

  await refresh();
  expect(await refresh()).toEqual(Array(3).fill('Unchanged.'));
  dashboard.html = showing(56);
  expect(await refresh()).toEqual(Array(3).fill('Kept in the library.'));
});
