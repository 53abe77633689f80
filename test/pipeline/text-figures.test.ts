// What every figure that is written as text gets from the pipeline. Graphviz stands for them all.
import { expect, test } from 'vitest';
import { runBridge } from '../support/bridge.ts';
import { allSeenOf, setUpFollowing } from '../support/following.ts';
import { setUpPipeline } from '../support/pipeline.ts';
import { decode, findColour } from '../support/pixels.ts';

const graphOf = (colour) => `digraph Harbour { a [style=filled color="${colour}"] }`;
const GRAPH = { language: 'graphviz', text: graphOf('#ff0000') };
const readme = (text) => `<!-- Notes -->\r\n# Harbour\r\n\r\n\`\`\`dot\r\n${text}\r\n\`\`\`\r\n`;

test('JSON, a query and a file in any encoding give the same picture', async () => {
  const bridge = await runBridge();
  const text = 'graph { Fähre -- Kai }';
  const post = (query, type, body) =>
    bridge.call(`/api/diagrams?${query}`, {
      method: 'POST',
      headers: { 'content-type': type },
      body,
    });
  const query = 'language=DOT&style.layout=neato';
  const answers = await Promise.all([
    post(
      '',
      'application/json',
      JSON.stringify({ language: 'graphviz', text, style: { layout: 'neato' } }),
    ),
    post(query, 'text/vnd.graphviz', Buffer.from(`\ufeff${text}`, 'utf16le')),
    post(query, 'text/plain', Buffer.from(text, 'latin1')),
    fetch(`${bridge.url}/api/diagrams?${query}&${new URLSearchParams({ text, key: bridge.key })}`),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
  expect(new Set(answers.map(({ headers }) => headers.get('etag'))).size).toBe(1);
});

test('a request that cannot be met says why', async () => {
  const bridge = await runBridge({ CHARTFERRY_RENDER_SECONDS: '0.1' });
  const edges = Array.from({ length: 6000 }, (_, at) => `${at % 997} -> ${(at * at) % 991}`);
  for (const [fields, status, words] of [
    [{ language: 'plantuml' }, 400, 'mermaid, graphviz, vega-lite'],
    [{ language: undefined }, 400, 'mermaid, graphviz, vega-lite'],
    [{ text: undefined }, 400, 'Give its "text"'],
    [{ source: { url: 'http://127.0.0.1:9/a.dot' } }, 400, 'Give one of'],
    [{ text: undefined, source: { database: 'sales', sql: 'select 1' } }, 400, 'a "url" alone'],
    [{ style: { engine: 'dot' } }, 400, 'no "engine". It has block, layout'],
    [{ style: { layout: 'spring' } }, 400, 'style.layout'],
    [{ format: 'chartjs' }, 400, 'Try png, svg or pdf'],
    [{ text: 'x'.repeat(1_000_001) }, 413, 'the limit is 1000000'],
    [{ text: `digraph { ${edges.join(' ')} }` }, 422, 'The diagram took over 0.2 seconds'],
  ])
    expect(await bridge.api('POST /api/diagrams', { ...GRAPH, ...fields })).toMatchObject({
      status,
      detail: expect.stringContaining(words),
    });
});

test("a repository's file stays current in every destination, and a broken one leaves the picture", async () => {
  const { bridge, confluence, page, site, mail } = await setUpPipeline();
  const serve = (text) => site.add('/README.md', text);
  const figure = { language: 'graphviz', source: { url: serve(readme(graphOf('#ff0000'))) } };
  const to = [page.id, 'couchdb:reports/harbour', 'mailto:ops@example.com?pdf=true'];
  const { id } = await bridge.api('POST /api/links', { figure, to });
  const refresh = () => bridge.api(`POST /api/links/${id}/refresh`);
  const shareOf = (colour) =>
    findColour(decode(confluence.displayed(page, 'Harbour.png')), colour).share;

  expect((await refresh()).places.map(({ state }) => state)).toEqual(['fresh', 'fresh', 'fresh']);
  expect(shareOf([255, 0, 0])).toBeGreaterThan(0.2);
  // At its own size, though it has twice the pixels.
  expect(page.body).toContain('ac:width="101"');
  expect(mail.messages[0].html).toContain('width="101"');
  serve(readme(graphOf('#0000ff')));
  await refresh();
  await refresh();
  expect(mail.messages).toHaveLength(2);

  for (const [text, words] of [
    [readme('digraph { a -> }'), 'line 5'],
    ['<!DOCTYPE html><title>README.md</title>', 'give the raw address'],
  ]) {
    serve(text);
    expect(await refresh()).toMatchObject({
      state: 'stale',
      detail: expect.stringContaining(words),
    });
  }
  expect(shareOf([0, 0, 255])).toBeGreaterThan(0.2);
  expect(await bridge.api('POST /api/images/Harbour.png/share')).toMatchObject({ page: null });
});

test('a share is a picture that follows its source, and tells nothing of it', async () => {
  const { bridge, serve, source, secrets, pass } = await setUpFollowing();
  serve('graph { before }');
  const order = { language: 'graphviz', source: { url: source.url }, format: 'svg', share: true };
  const share = await bridge.api('POST /api/diagrams', order);
  const picture = async () => (await fetch(share.url)).text();
  expect((await bridge.api('GET /api/shares')).shares).toMatchObject([
    { page: null, embed: expect.stringMatching(/^<img/) },
  ]);
  expect((await fetch(`${share.url}/data`)).status).toBe(404);
  expect(await picture()).toContain('before');
  for (const text of ['graph { after }', 'graph {']) {
    serve(text);
    pass();
    expect(await picture()).toContain('after');
  }
  expect(await allSeenOf({ ...share, page: `${share.url}/page` })).not.toMatch(secrets);
});

test("beside a link's table, the fields of a text are still passed over", async () => {
  const bridge = await runBridge();
  const figure = { data: 'A,B\nx,1', type: 'bar', text: 'Hello', language: 'de', style: 'dark' };
  const { id, warnings } = await bridge.api('POST /api/links', { figure, to: [] });
  expect(warnings.join(' ')).toMatch(/"type".*belongs in "intent".*"text".*"language".*"style"/);
  expect((await bridge.api(`POST /api/links/${id}/refresh`)).state).toBe('fresh');
});

test('two codes with no name do not replace each other', async () => {
  const { bridge, page } = await setUpPipeline();
  const publish = async (text) =>
    (await bridge.api('POST /api/codes', { text, to: page.id })).images[0];
  const [first, second, again] = [await publish('one'), await publish('two'), await publish('one')];
  expect([first, second, again].map(({ attachment }) => attachment)).toEqual([
    'created',
    'created',
    'unchanged',
  ]);
});

test('a link keeps to its diagram when the file gets another above it', async () => {
  const { bridge, site, latest } = await setUpPipeline();
  const serve = (...names) =>
    site.add(
      '/README.md',
      names.map((name) => `## ${name}\n~~~dot\ngraph { ${name} }\n~~~`).join('\n'),
    );
  const source = { url: serve('Build', 'Deploy') };
  const figure = {
    language: 'graphviz',
    source,
    style: { block: 2 },
    format: 'svg',
    filename: 'Plan',
  };
  const { id } = await bridge.api('POST /api/links', { figure, to: [] });
  await bridge.api(`POST /api/links/${id}/refresh`);
  serve('Overview', 'Build', 'Deploy');
  expect((await bridge.api(`POST /api/links/${id}/refresh`)).state).toBe('fresh');
  expect((await latest('Plan.svg')).toString()).toContain('>Deploy<');
});
