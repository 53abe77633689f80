import { onTestFinished, vi } from 'vitest';
import { runBridge } from './bridge.ts';
import { runSite, salesOf } from './pipeline.ts';

/** Stops the clock of the test's own bridges. What it returns moves that on, and no timer is touched. */
export function stopClock() {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  return (seconds = 60) => vi.setSystemTime(Date.now() + seconds * 1000);
}

/** Keeps what the bridge logs. */
export function watchLog() {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  return () => log.mock.calls.join('\n');
}

/** A bridge, and a source whose address no reader may learn. */
export async function setUpFollowing(environment = {}) {
  const [site, bridge] = await Promise.all([runSite(), runBridge(environment)]);
  await bridge.api('PUT /api/origins', { origins: [site.url] });
  const serve = (body) => site.add('/payroll.json', body);
  const source = { url: `${serve(salesOf(3, 9))}?token=s3cret`, rows: 'items' };
  const secrets = new RegExp(`payroll|s3cret|${site.url}`);
  return { site, bridge, serve, source, secrets, pass: stopClock(), logged: watchLog() };
}

export const dataOf = async ({ url }, search = '') => (await fetch(`${url}/data${search}`)).json();
export const numbersOf = async (share) => (await dataOf(share)).config.data.datasets[0].data;

/** The attributes of the element on a share's page. */
export async function elementOn({ page }, search = '') {
  const html = await (await fetch(page + search)).text();
  const [, tag] = html.match(/<chartferry-chart([^>]*)>/);
  const plain = (text) =>
    text.replaceAll('&quot;', '"').replaceAll('&lt;', '<').replaceAll('&amp;', '&');
  const { data, ...attributes } = Object.fromEntries(
    [...tag.matchAll(/(\w+)(?:="([^"]*)")?/g)].map(([, name, value = '']) => [name, plain(value)]),
  );
  return { ...attributes, ...(data && { data: JSON.parse(data) }) };
}

/** Every header and body that a reader can get of a share. */
export async function allSeenOf({ url, page, embed, title }) {
  const asked = [url, page, `${url}/data`].flatMap((address) =>
    ['*/*', 'text/html'].map(async (accept) => {
      const response = await fetch(address, { headers: { accept } });
      return [...response.headers, await response.text()];
    }),
  );
  return [embed, title, ...(await Promise.all(asked))].join('\n');
}
