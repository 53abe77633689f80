import { onTestFinished } from 'vitest';
import { startBridge } from '../../server/bridge.ts';
import { parseSettings } from '../../server/settings.ts';
import { startConfluence } from './confluence/simulator.ts';
import { scratchFolder } from './scratch.ts';

/** A real bridge on a free port, for the length of one test. */
export async function runBridge(environment = {}) {
  const settings = parseSettings({
    CHARTFERRY_PORT: '0',
    CHARTFERRY_DATA_DIR: scratchFolder(),
    ...environment,
  });
  const bridge = await startBridge(settings);
  onTestFinished(bridge.close);

  const call = (path, init = {}) =>
    fetch(bridge.url + path, { ...init, headers: { 'x-api-key': bridge.key, ...init.headers } });

  /** `files` maps names to bytes. */
  async function upload(path, files, fields = {}) {
    const body = new FormData();
    for (const [name, value] of Object.entries(fields)) body.append(name, value);
    for (const [name, bytes] of Object.entries(files)) body.append('file', new Blob([bytes]), name);
    const response = await call(path, { method: 'POST', body });
    return { status: response.status, ...(await response.json()) };
  }

  return {
    ...bridge,
    dataDir: settings.dataDir,
    call,
    store: (files, fields) => upload('/api/images', files, fields),
    publish: (page, files, fields) =>
      upload(`/api/images/confluence/${encodeURIComponent(page)}`, files, fields),
  };
}

/** A simulated Confluence, for the length of one test. */
export async function runConfluence(edition, switches = {}) {
  const confluence = await startConfluence(edition, switches);
  onTestFinished(confluence.close);
  return confluence;
}
