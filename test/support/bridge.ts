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
  const key =
    bridge.newKey ?? (await bridge.services.keys.create({ name: 'Test', scopes: ['admin'] })).key;

  const call = (path, init = {}) =>
    fetch(bridge.url + path, { ...init, headers: { 'x-api-key': key, ...init.headers } });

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
    key,
    /** Sends JSON, with the admin key unless another is given. */
    async api(request, body = undefined, as = key) {
      const [method, path] = request.split(' ');
      const headers = { 'x-api-key': as, ...(body && { 'content-type': 'application/json' }) };
      const response = await call(path, { method, headers, body: body && JSON.stringify(body) });
      return {
        status: response.status,
        headers: response.headers,
        ...(await response.json().catch(() => ({}))),
      };
    },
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

/** A bridge connected to a Confluence with one page, and a way to push `sales.png` to it. */
export async function setUpPublishing(
  edition,
  { switches = {}, environment = {}, ...pageOptions } = {},
) {
  const confluence = await runConfluence(edition, switches);
  const bridge = await runBridge({ ...confluence.environment, ...environment });
  const page = confluence.addPage({ title: 'Weekly report', ...pageOptions });
  return {
    confluence,
    bridge,
    page,
    push: (bytes, fields = {}) => bridge.publish(page.id, { 'sales.png': bytes }, fields),
  };
}
