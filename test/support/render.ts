import { afterAll, beforeAll } from 'vitest';
import { startBridge } from '../../server/bridge.ts';
import { parseSettings } from '../../server/settings.ts';
import { decode } from './pixels.ts';
import { scratchFolder } from './scratch.ts';

export const RED = [220, 30, 30];

export const barConfig = (options = {}, labels = ['A', 'B']) => ({
  type: 'bar',
  data: { labels, datasets: [{ label: 'Sales', data: [4, 8], backgroundColor: `rgb(${RED})` }] },
  options,
});

/** One bridge for a whole test file, since its workers take a moment to start. */
export function useRenderer(environment = {}) {
  const lab = { url: '', key: 'a-key-for-rendering', send, render, chartOf };
  let close: () => Promise<void>;
  beforeAll(async () => {
    const settings = parseSettings({
      CHARTFERRY_PORT: '0',
      CHARTFERRY_DATA_DIR: scratchFolder(),
      CHARTFERRY_API_KEY: lab.key,
      ...environment,
    });
    ({ url: lab.url, close } = await startBridge(settings));
  });
  afterAll(() => close());

  /** A buffer goes as a file, anything else as JSON. */
  async function send(path, body = undefined, { method = body ? 'POST' : 'GET', ...headers } = {}) {
    const isFile = Buffer.isBuffer(body);
    const type = body && {
      'content-type': isFile ? 'application/octet-stream' : 'application/json',
    };
    const response = await fetch(lab.url + path, {
      method,
      headers: { 'x-api-key': lab.key, ...type, ...headers },
      body: isFile ? body : JSON.stringify(body),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const mediaType = response.headers.get('content-type') ?? '';
    return {
      status: response.status,
      headers: response.headers,
      bytes,
      image: mediaType === 'image/png' && decode(bytes),
      ...(mediaType.includes('json') && JSON.parse(bytes.toString())),
    };
  }

  function render(chart, look = {}) {
    return send('/api/charts', { chart, width: 400, height: 200, scale: 1, ...look });
  }

  /** The config that a table gives. */
  function chartOf(data, intent = {}) {
    if (Buffer.isBuffer(data))
      return send(`/api/charts?${new URLSearchParams({ format: 'chartjs', ...intent })}`, data);
    return send('/api/charts', { data, intent, format: 'chartjs' });
  }

  return lab;
}
