import { expect, test } from 'vitest';
import { runBridge, setUpPublishing } from '../support/bridge.ts';
import { MODEL_KEY, runModel } from '../support/model.ts';
import { runSite, salesOf } from '../support/pipeline.ts';

const ROWS = Array.from({ length: 12 }, (_, at) => `Route ${at + 1},${7001 + at * 13}`);
const TABLE = ['Route,Cars', ...ROWS].join('\n');
const BARS = { type: 'bar', x: 'Route', y: 'Cars', title: 'Cars by route' };
const FLOW = 'digraph { label="Booking"; Request -> Ticket [penwidth=2.5, color="#334455"] }';
const fenced = (language, text) => `Here it is:\n\n\`\`\`${language}\n${text}\n\`\`\`\nEnjoy!`;

async function setUp() {
  const model = await runModel();
  const bridge = await runBridge(model.environment);
  const chartOf = (prompt, more = {}) =>
    bridge.api('POST /api/charts', { data: TABLE, prompt, format: 'chartjs', ...more });
  /** Why the bridge refuses an answer that the model insists on. */
  async function objectionTo(answer, body) {
    model.willSay(answer, answer);
    const { status, error, detail } = await bridge.api('POST /api/prompts', body);
    expect([status, error], JSON.stringify(answer)).toEqual([502, 'MODEL_FAILED']);
    return detail;
  }
  return { model, bridge, chartOf, objectionTo };
}

test('the model sees names and five cells, and the chart has the numbers of the table', async () => {
  const { model, chartOf } = await setUp();
  model.willSay(
    `<think>{ hmm }</think>${fenced('json', JSON.stringify({ ...BARS, series: null }))}`,
  );
  const { config, headers } = await chartOf('cars on each route', { intent: { sort: 'none' } });
  expect(config.data.datasets[0].data).toEqual(ROWS.map((row) => Number(row.split(',')[1])));
  expect(JSON.parse(headers.get('x-chartferry-written'))).toEqual({
    intent: { ...BARS, sort: 'none' },
  });

  const [request] = model.requests;
  expect(request).toMatchObject({
    path: '/v1/chat/completions',
    model: 'scripted',
    headers: { authorization: `Bearer ${MODEL_KEY}` },
  });
  const seen = JSON.stringify(request.messages);
  expect(seen).toContain('cars on each route');
  expect(seen.match(/\b7\d{3}\b/g)).toEqual(['7001', '7014', '7027', '7040', '7144']);
});

test('an answer that cannot be drawn goes back once, with the error', async () => {
  const { model, chartOf, objectionTo } = await setUp();
  model.willSay({ ...BARS, y: 'Vehicles' }, { intent: BARS });
  expect((await chartOf('cars')).meta.fields.y).toEqual(['Cars']);
  expect(model.requests[1].messages.at(-1).content).toContain('"Vehicles"');

  const body = { data: TABLE, prompt: 'cars' };
  expect(await objectionTo('I am sorry, I cannot.', body)).toContain('not one JSON object');
  expect(await objectionTo({ ...BARS, series: 'Ship' }, body)).toContain('"Ship"');
  expect(model.requests).toHaveLength(6);
});

test('it can neither supply a number nor change how one is read', async () => {
  const { model, chartOf, objectionTo } = await setUp();
  const body = { data: TABLE, prompt: 'cars in 2026, with a goal of 7.1k' };
  for (const [fields, named] of [
    [{ data: [1, 2] }, '"data"'],
    [{ decimal: ',' }, '"decimal"'],
    [{ number_format: 'percent' }, '"number_format"'],
    [{ keep_totals: true }, '"keep_totals"'],
    [{ header_rows: 3 }, '"header_rows"'],
    [{ goal: 7500 }, '7500'],
    [{ thresholds: [7100, { value: 6000 }] }, '6000'],
    [{ goal: { value: 7100, label: 'Was 6,900' } }, '6,900'],
    [{ goal: 7.1 }, '7.1'],
    [{ title: 'Cars up 12 times' }, '12'],
    [{ title: 'Cars worth USD950' }, '950'],
    [{ title: 'Cars up by 47', limit: 47 }, '47'],
    [{ title: 'Cars as % of all' }, 'percentages'],
  ])
    expect(await objectionTo({ ...BARS, ...fields }, body)).toContain(named);

  model.willSay({ ...BARS, goal: 7100, limit: 5, title: 'Top 5 routes in Q4 2026' });
  expect((await chartOf(body.prompt)).status).toBe(200);
});

test("a model's habits cost no second try, and that one hears of every fault", async () => {
  const { model, chartOf, objectionTo } = await setUp();
  model.willSay(
    { ...BARS, sort: 'asc', limit: 2, x_label: 'Route', legend: false },
    { cannot: 'No prices.' },
  );
  expect((await chartOf('the two quietest')).config.data.labels).toEqual(['Route 1', 'Route 2']);
  expect((await chartOf('price per car')).detail).toContain('No prices.');
  expect(model.requests).toHaveLength(2);

  const body = { data: `Route,Note\nA,${'long '.repeat(99)}\nB,none`, prompt: 'notes' };
  const faulty = { type: 'column', decimal: ',', values: [1] };
  expect(await objectionTo(faulty, body)).toMatch(/"decimal".*"values".*type: /);
  const filters = [{ field: 'Route', op: 'in', value: ['A', 'Bee'] }];
  expect(await objectionTo({ x: 'Route', filters }, body)).toContain('No row has "Bee"');
  await objectionTo({ x: 'Route', y: 'Note' }, body);
  expect(JSON.stringify(model.requests)).not.toContain('long '.repeat(9));
});

test('with no table it writes a diagram, however it wraps that', async () => {
  const { model, bridge } = await setUp();
  for (const answer of [fenced('dot', FLOW), FLOW, { language: 'graphviz', text: FLOW }]) {
    model.willSay(answer);
    expect(await bridge.api('POST /api/prompts', { prompt: 'booking' })).toMatchObject({
      language: 'graphviz',
      text: FLOW,
    });
  }
  model.willSay('digraph {\n a -> \n}', FLOW);
  const shared = await bridge.api('POST /api/diagrams', { prompt: 'booking', share: true });
  expect(shared).toMatchObject({ title: 'Booking', text: FLOW, page: null });
  expect(model.requests.at(-1).messages.at(-1).content).toContain('line 3');
});

test('a diagram plots no number, and shows only those of the sentence', async () => {
  const { model, bridge, objectionTo } = await setUp();
  const body = { prompt: 'cars 60, bikes 40, stored in S3' };
  for (const [answer, reason] of [
    [fenced('mermaid', 'pie\n"Cars": 40\n"Bikes": 60'), 'plots numbers'],
    [fenced('vega-lite', '{"mark":"bar"}'), 'not in mermaid or graphviz'],
    ['digraph { cars -> "75 crossings" -> "1M users" -> "1,000" }', 'shows 75, 1M, 1,000'],
  ])
    expect(await objectionTo(answer, body)).toContain(reason);

  model.willSay('digraph { "60 cars" -> S3 [headlabel="0..1"] }', 'NEEDS_TABLE');
  expect((await bridge.api('POST /api/prompts', body)).language).toBe('graphviz');
  expect((await bridge.api('POST /api/prompts', body)).detail).toContain('needs a table');
});

test('a link stores what was written, and refreshes with no model', async () => {
  const [model, site] = [await runModel(), await runSite()];
  const environment = { ...model.environment, CHARTFERRY_REFRESH_ORIGINS: site.url };
  const { bridge, page } = await setUpPublishing('cloud', { environment });
  const source = { url: site.add('/sales.json', salesOf(3, 9)) };
  const intent = { type: 'pie', x: 'region', y: 'total', title: 'Sales' };
  model.willSay(intent, FLOW);
  const save = (figure) => bridge.api('POST /api/links', { figure, to: page.id });
  expect((await save({ source, prompt: 'shares' })).figure).toEqual({ source, intent });
  expect((await save({ prompt: 'booking' })).figure).toEqual({ language: 'graphviz', text: FLOW });

  site.add('/sales.json', salesOf(5, 9));
  expect((await bridge.api('POST /api/links/refresh')).links).toMatchObject([
    { state: 'fresh', image: 'Sales.png' },
    { state: 'fresh', image: 'Booking.png' },
  ]);
  expect(model.requests).toHaveLength(2);
});

test("an endpoint's fault is named, without the key and without a second try", async () => {
  const { model, chartOf } = await setUp();
  const json = (status, body) => (reply) => reply.writeHead(status).end(JSON.stringify(body));
  for (const [answer, words] of [
    [json(401, { error: { message: `Bad key ${MODEL_KEY}.` } }), /401: Bad key …\. Check .*_KEY/],
    [json(404, { error: 'no such model' }), /no such model.*ends in \/v1/],
    [(reply) => reply.end('<html>'), /no chat completion/],
    [json(200, { choices: [{ message: { content: '{' }, finish_reason: 'length' }] }), /cut off/],
    [(reply) => reply.end(Buffer.alloc(2 ** 21)), /over 1 MB/],
    [(reply) => reply.destroy(), /gave no answer/],
  ]) {
    model.willSay(answer);
    expect(await chartOf('cars')).toMatchObject({
      status: 502,
      detail: expect.stringMatching(words),
    });
  }
  expect(model.requests).toHaveLength(6);
});

test('the model is not asked about what is wrong anyway', async () => {
  const { model, bridge, chartOf } = await setUp();
  expect((await chartOf('cars', { data: ' ' })).error).toBe('BAD_TABLE');
  expect((await chartOf('cars', { data: undefined, chart: {} })).detail).toContain('cannot change');
  expect((await bridge.api('GET /api/diagrams?prompt=booking')).detail).toContain('by POST');
  expect(model.requests).toEqual([]);
});

test('with no model the error says how to set one, and no source is fetched', async () => {
  const site = await runSite();
  const bridge = await runBridge({ CHARTFERRY_REFRESH_ORIGINS: site.url });
  const source = { url: site.add('/sales.json', salesOf(3, 9)) };
  expect(await bridge.api('POST /api/charts', { source, prompt: 'sales' })).toMatchObject({
    status: 409,
    detail: expect.stringMatching(/CHARTFERRY_MODEL_URL.*CHARTFERRY_MODEL /),
  });
  expect(site.requests).toEqual([]);
});
