import { onTestFinished } from 'vitest';
import { setUpPublishing } from './bridge.ts';
import { runCouchDb } from './couchdb.ts';
import { runMail } from './mail.ts';
import { startSite } from './site.ts';

export const salesOf = (...totals) =>
  JSON.stringify({ items: totals.map((total, at) => ({ region: `Region ${at + 1}`, total })) });

export async function runSite() {
  const site = await startSite();
  onTestFinished(site.close);
  return site;
}

/** A bridge with all three destinations, and a site that it may fetch from. */
export async function setUpPipeline(more = {}) {
  const [site, couch, mail] = await Promise.all([runSite(), runCouchDb(), runMail()]);
  const environment = {
    ...couch.environment,
    ...mail.environment,
    CHARTFERRY_REFRESH_ORIGINS: site.url,
    ...more,
  };
  const { bridge, confluence, page } = await setUpPublishing('cloud', { environment });

  /** Links a JSON file of its own, named after the chart. */
  async function link(title, to, fields = {}) {
    const serve = (body) => site.add(`/${title}.json`, body);
    const source = { url: `${serve(salesOf(3, 9))}?token=s3cret`, rows: 'items' };
    const figure = { source, intent: { title, x: 'region', y: 'total' }, width: 300, height: 200 };
    const made = await bridge.api('POST /api/links', { figure, to, ...fields });
    const path = `/api/links/${made.id}`;
    return {
      made,
      serve,
      path,
      refresh: () => bridge.api(`POST ${path}/refresh`),
      get: () => bridge.api(`GET ${path}`),
    };
  }

  return {
    bridge,
    confluence,
    page,
    site,
    couch,
    mail,
    link,
    environment: { ...confluence.environment, ...environment, CHARTFERRY_DATA_DIR: bridge.dataDir },
    latest: async (name) => Buffer.from(await (await bridge.call(`/images/${name}`)).arrayBuffer()),
  };
}
