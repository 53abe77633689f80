import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { LATEST_PROTOCOL_VERSION } from '@modelcontextprotocol/sdk/types.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { imageSize } from 'image-size';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';
import { showPicture } from '../../server/mcp/picture.ts';
import { chartferry } from '../support/command.ts';
import { showsChart } from '../support/dashboard.ts';
import { mcpCommand, refusal, runAssistant } from '../support/mcp.ts';
import { runSite } from '../support/pipeline.ts';

const data = 'Town,Sold\nAcre,1\nBree,2';
const RED = { colour: [220, 30, 30] };
const chart = {
  type: 'bar',
  data: { labels: ['A', 'B'], datasets: [{ data: [1, 2], backgroundColor: `rgb(${RED.colour})` }] },
};

const partsOf = (schema) =>
  typeof schema === 'object' && schema ? [schema, ...Object.values(schema).flatMap(partsOf)] : [];

test('the list of tools is short and plain, and only publish writes', async () => {
  const { client } = await runAssistant();
  const { tools } = await client.listTools();
  expect(client.getInstructions()).toContain('list_charts');
  expect(tools.filter(({ annotations }) => !annotations.readOnlyHint)).toMatchObject([
    { name: 'publish', annotations: { destructiveHint: true, idempotentHint: false } },
  ]);
  expect(JSON.stringify(tools).length).toBeLessThan(16_000);
  for (const { inputSchema } of tools) {
    new Ajv2020({ validateFormats: false, allowUnionTypes: true }).compile(inputSchema);
    expect(inputSchema).toMatchObject({ type: 'object', additionalProperties: false });
    expect(JSON.stringify(inputSchema)).not.toMatch(/"(\$schema|\$ref|propertyNames|prompt)"/);
    expect(partsOf(inputSchema).filter(({ type, items }) => type === 'array' && !items)).toEqual(
      [],
    );
  }
});

test('a table and a config are drawn, at a size that an assistant can take', async () => {
  const { call } = await runAssistant();
  const table = await call('draw_figure', { data, format: 'svg' });
  expect(table.choice).toMatchObject({ x: 'Town', y: ['Sold'] });
  expect(table.result.content[0].text).toMatch(/<svg.*Bree/s);

  const large = await call('draw_figure', { chart, width: 2000, height: 1000 });
  expect(imageSize(large.image)).toMatchObject({ type: 'png', width: 1600, height: 800 });
  expect([large.reducedTo, showsChart(large.image, RED)]).toEqual(['1600 × 800 pixels', true]);
});

test('a picture that does not compress is brought under the limit, and a long SVG refused', async () => {
  const noise = Object.assign(new PNG({ width: 1500, height: 1500 }), {
    data: randomBytes(1500 * 1500 * 4),
  });
  const made = { facts: {}, warnings: [] };
  const shown = await showPicture({ ...made, bytes: PNG.sync.write(noise) }, 'png');
  expect(shown.content[0].mimeType).toBe('image/jpeg');
  expect(JSON.stringify(shown).length).toBeLessThan(1e6);
  await expect(showPicture({ ...made, bytes: Buffer.alloc(60_001) }, 'svg')).rejects.toMatchObject({
    code: 'TOO_LARGE',
  });
});

test('a field that is unknown or would do nothing is refused by name', async () => {
  const { call } = await runAssistant();
  const figure = { data };
  for (const [tool, input, error, words] of [
    ['draw_figure', { data, prompt: 'A pie' }, 'BAD_REQUEST', '"prompt"'],
    ['draw_figure', { data, type: 'pie' }, 'BAD_REQUEST', '"type" would do nothing'],
    ['draw_figure', { chart, intent: {} }, 'BAD_REQUEST', '"intent" would do nothing'],
    ['draw_figure', { data, intent: { goal: { value: 1, dash: 2 } } }, 'BAD_REQUEST', 'goal.dash'],
    ['draw_figure', { data, intent: { x: 'City' } }, 'UNKNOWN_COLUMN', 'Town'],
    ['publish', { to: 1, figure: { data, out: 'a.png' } }, 'BAD_REQUEST', '"out"'],
    ['publish', { to: 1, figure, dry_run: true }, 'BAD_REQUEST', '"dry_run"'],
    ['publish', { to: 1 }, 'BAD_REQUEST', '"capture"'],
    ['find_confluence_page', { title: 'Weekly' }, 'CONFLUENCE_NOT_SET_UP', 'Confluence'],
  ])
    expect(await call(tool, input)).toMatchObject(refusal(error, words));
});

test('bad settings are named on stderr', async () => {
  const env = { CHARTFERRY_REFRESH_ORIGINS: 'nowhere' };
  expect(await chartferry(['mcp'], { env })).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('CHARTFERRY_REFRESH_ORIGINS'),
  });
});

// The SDK's client would kill a server that lingers, and so hide it.
test.each([
  ['its input ends', (server) => server.stdin.end()],
  ['it gets SIGTERM', (server) => server.kill('SIGTERM')],
])('it exits with a worker started and a page loading, when %s', async (_, stop) => {
  const site = await runSite();
  const url = site.add('/endless.html', () => new Promise(() => {}));
  const { command, args, ...options } = mcpCommand({ CHARTFERRY_REFRESH_ORIGINS: site.url });
  const server = spawn(command, args, options);
  onTestFinished(() => void server.kill('SIGKILL'));
  const printed = { stdout: '', stderr: '' };
  for (const name of Object.keys(printed))
    server[name].on('data', (text) => (printed[name] += text));
  const send = (id, method, params) =>
    server.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', id, method, params })}\n`);
  const loads = () => site.requests.filter(({ path }) => path === '/endless.html').length;

  const clientInfo = { name: 'test', version: '1' };
  send(1, 'initialize', { protocolVersion: LATEST_PROTOCOL_VERSION, capabilities: {}, clientInfo });
  send(2, 'tools/call', { name: 'draw_figure', arguments: { data } });
  await expect.poll(() => printed.stdout).toContain('"id":2');
  send(3, 'tools/call', { name: 'list_charts', arguments: { url } });
  await expect.poll(loads).toBe(1);
  stop(server);

  expect(await once(server, 'close')).toEqual([0, null]);
  const answers = printed.stdout.trim().split('\n');
  expect(answers.map((line) => JSON.parse(line).id)).toEqual([1, 2]);
  expect([printed.stderr, loads()]).toEqual(['', 1]);
});
