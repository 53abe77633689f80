import { setUpPublishing } from './bridge.ts';
import { runDashboard } from './linked-charts.ts';

/** A bridge that links the chart Sales of a dashboard to a Confluence page. */
export async function setUpPageLink({ html = undefined, alsoAllow = '', environment = {} } = {}) {
  const dashboard = await runDashboard(html);
  const settings = {
    CHARTFERRY_REFRESH_ORIGINS: `${dashboard.site.url},${alsoAllow}`,
    ...environment,
  };
  const { bridge, confluence, page } = await setUpPublishing('cloud', { environment: settings });
  const add = (more = {}) =>
    bridge.api('POST /api/links', { url: dashboard.url, chart: 'Sales', to: page.id, ...more });
  const { id } = await add();
  return {
    dashboard,
    bridge,
    confluence,
    page,
    add,
    id,
    environment: { ...confluence.environment, ...settings, CHARTFERRY_DATA_DIR: bridge.dataDir },
    refresh: () => bridge.api(`POST /api/links/${id}/refresh`),
    versions: () => page.attachments[0]?.versions.length ?? 0,
    shown: () => confluence.displayed(page, 'Sales.png'),
  };
}
