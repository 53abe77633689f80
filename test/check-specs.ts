import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Ajv from 'ajv';
import { withServices } from '../server/services.ts';
import { parseSettings } from '../server/settings.ts';
import { EDITIONS, startConfluence } from './support/confluence/simulator.ts';
import { solidPng } from './support/pixels.ts';

// Checks our requests, and the simulator's answers, against Atlassian's OpenAPI documents in a folder.
const [, , folder] = process.argv;
const ajv = new Ajv({
  strict: false,
  validateFormats: false,
  validateSchema: false,
  logger: false,
});

/** Each document, and how it spells a path below the site's address. */
const SPECS = {
  'cloud-v2': (path) => path.replace('/api/v2', ''),
  'cloud-v1': (path) => `/wiki${path}`,
  'dc-10.0.3': (path) => path,
};
const documents = Object.fromEntries(
  Object.keys(SPECS).map((name) => {
    // The documents put `nullable` where Ajv will not have it, and a stricter reading does no harm.
    // And the branches of their `oneOf`s overlap, so that no page body could match just one.
    const text = readFileSync(join(folder, `${name}.json`), 'utf8').replaceAll(
      '"oneOf"',
      '"anyOf"',
    );
    const document = JSON.parse(text, (key, value) => (key === 'nullable' ? undefined : value));
    ajv.addSchema({ components: document.components, paths: document.paths }, name);
    return [name, document];
  }),
);

async function exchangesOf(edition) {
  const confluence = await startConfluence(edition, {
    keepsExchanges: true,
    alwaysHasDraft: true,
    hidesOtherStatuses: true,
  });
  const page = confluence.addPage({ title: 'Weekly' });
  confluence.addPage({ title: 'News', type: 'blogpost' });
  confluence.addPage({ title: 'Old', status: 'trashed' });
  const comment = confluence.addPage({ type: 'comment' });
  const dataDir = mkdtempSync(join(tmpdir(), 'chartferry-specs-'));
  confluence.attach(page, {
    filename: 'a.png',
    mediaType: 'image/png',
    bytes: solidPng([9, 9, 9]),
  });
  await withServices(
    parseSettings({ ...confluence.environment, CHARTFERRY_DATA_DIR: dataDir }),
    async ({ library, publishes, connection }) => {
      const images = await library.add(
        ['a.png', 'b.png'].map((filename) => ({ filename, bytes: solidPng([1, 1, 1]) })),
      );
      for (const path of [
        '/display/OPS/Weekly',
        '/spaces/OPS/overview',
        '/display/OPS/2026/01/01/News',
      ])
        await publishes.publishNow(confluence.url + path, images);
      for (const refused of [`${confluence.url}/display/OPS/Old`, comment.id])
        await assert.rejects(publishes.publishNow(refused, images), { code: 'BAD_PAGE' });
      const site = await connection.site();
      await site.search('week', ['OPS']);
      await site.createChild(await site.readPage(page.id), 'Child');
    },
  );
  await confluence.close();
  rmSync(dataDir, { recursive: true });
  return confluence.exchanges;
}

function faultsOf(edition, { method, url, body, status, payload }) {
  const { pathname, searchParams } = new URL(url, 'http://site');
  // Data Center serves files outside its REST API.
  if (pathname.startsWith('/download/')) return [];
  const name =
    edition === 'cloud' ? (pathname.startsWith('/api/v2') ? 'cloud-v2' : 'cloud-v1') : 'dc-10.0.3';
  const { paths, components } = documents[name];
  const verb = method.toLowerCase();
  const fits = (template) =>
    paths[template][verb] &&
    new RegExp(`^${template.replace(/\{\w+\}/g, '[^/]+')}$`).test(SPECS[name](pathname));
  const [template] = Object.keys(paths)
    .filter(fits)
    .sort((a, b) => a.split('{').length - b.split('{').length);
  if (!template) return ['no such operation'];

  const operation = paths[template][verb];
  const named = (parameter) =>
    parameter.name ?? components.parameters[parameter.$ref.split('/').at(-1)].name;
  const faults = [...searchParams.keys()]
    .filter((key) => !operation.parameters?.map(named).includes(key))
    .map((key) => `unknown parameter ${key}`);
  const at = `#/paths/${encodeURIComponent(template.replaceAll('/', '~1'))}/${verb}`;
  const check = (what, pointer, value) => {
    const validate = ajv.getSchema(`${name}${pointer}/content/application~1json/schema`);
    if (validate && !validate(value)) faults.push(`${what}: ${ajv.errorsText(validate.errors)}`);
    checked += Number(Boolean(validate));
  };
  if (body && !Buffer.isBuffer(body))
    check('request', operation.requestBody.$ref ?? `${at}/requestBody`, body);
  if (status === 200 && typeof payload === 'string')
    check('answer', `${at}/responses/200`, JSON.parse(payload));
  return faults;
}

let checked = 0;
const faults = new Set();
for (const edition of EDITIONS) {
  for (const exchange of await exchangesOf(edition)) {
    for (const fault of faultsOf(edition, exchange))
      faults.add(`${edition} ${exchange.method} ${exchange.url.split('?')[0]}: ${fault}`);
  }
}
console.log(
  [
    ...faults,
    `${checked} bodies checked against the specifications, with ${faults.size} faults.`,
  ].join('\n'),
);
if (faults.size > 0 || checked === 0) process.exitCode = 1;
