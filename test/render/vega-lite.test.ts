import { expect, test } from 'vitest';
import { serveFiles, textsOf } from '../support/diagrams.ts';
import { findColour, pixelAt } from '../support/pixels.ts';
import { RED, useRenderer } from '../support/render.ts';

const allowed = await serveFiles({
  '/calls.csv': 'port,calls\nOban,4\nUig,8',
  '/names.json': '[{"port":"Oban","name":"An t-Òban"},{"port":"Uig","name":"Ùige"}]',
});
const other = await serveFiles();
const lab = useRenderer({
  CHARTFERRY_REFRESH_ORIGINS: allowed.url,
  CHARTFERRY_RENDER_SECONDS: '60',
});

const CALLS = { field: 'calls', type: 'quantitative' };
const BARS = {
  data: {
    values: [
      { port: 'Oban', calls: 4, url: 'not/a/file' },
      { port: 'Uig', calls: 8 },
    ],
  },
  mark: { type: 'bar', color: `rgb(${RED})` },
  encoding: { x: { field: 'port' }, y: CALLS },
};

function draw(spec, look = {}) {
  const text = typeof spec === 'string' ? spec : JSON.stringify(spec);
  return lab.send('/api/diagrams', { language: 'vega-lite', text, scale: 1, ...look });
}

test('a single view is laid out at the size asked for, and "container" has a size', async () => {
  const { image } = await draw(BARS, { width: 600, height: 200 });
  expect([image.width, image.height]).toEqual([600, 200]);
  expect(findColour(image, RED).width).toBeGreaterThan(480);

  const wide = (await draw({ ...BARS, width: 'container', background: '#ffeecc' })).image;
  expect([wide.width, pixelAt(wide, 1, 1)]).toEqual([800, [255, 238, 204, 255]]);
});

test('data is fetched from an allowed origin, also in a layer and a lookup', async () => {
  const from = { data: { url: `${allowed.url}/names.json` }, key: 'port', fields: ['name'] };
  const layer = {
    data: { url: `${allowed.url}/calls.csv` },
    transform: [{ lookup: 'port', from }],
    mark: 'bar',
    encoding: { x: { field: 'name' }, y: CALLS },
  };
  const svg = await draw({ title: 'Calls', layer: [layer] }, { format: 'svg' });
  expect(textsOf(svg)).toEqual(expect.arrayContaining(['An t-Òban', 'Ùige']));
  expect(svg.bytes.toString()).toContain('<title>Calls</title>');
});

test('jitter is the same each time', async () => {
  const jittered = JSON.stringify({ ...BARS, transform: [{ calculate: 'random()', as: 'calls' }] });
  // The line break gets it past the cache.
  const [first, second] = [await draw(jittered), await draw(`${jittered}\n`)];
  expect([first.status, first.bytes.equals(second.bytes)]).toEqual([200, true]);
});

test('a spec in Vega itself is drawn', async () => {
  const value = (each) => ({ value: each });
  const enter = { width: value(60), height: value(60), fill: value(`rgb(${RED})`) };
  const { image } = await draw({
    width: 120,
    height: 60,
    marks: [{ type: 'rect', encode: { enter } }],
  });
  expect(findColour(image, RED).share).toBeCloseTo(0.5);
});

test("a field that no row has and Vega-Lite's own doubts are warnings, if there is a chart", async () => {
  const encoding = { ...BARS.encoding, color: { field: 'kind' }, shape: { field: 'port' } };
  const { warnings } = await draw({ ...BARS, encoding }, { share: true, dryRun: true });
  expect(warnings.map(({ detail }) => detail)).toEqual([
    expect.stringContaining('No row has the field "kind"'),
    expect.stringContaining('shape dropped'),
  ]);
});

test.each([
  ['a bare word', '{\n"mark": "bar",\n"data": none,\n"width": 5\n}', /JSON on line 3\./],
  ['a lost comma in a fence', 'Hi\n```vega-lite\n{\n"a": 1\n"b": 2\n}\n```', /JSON on line 5\./],
  ['an unknown mark', { layer: [{ ...BARS, mark: 'pie' }] }, /layer\[0\] has the mark "pie".*arc/],
  ['a bad expression', { ...BARS, transform: [{ filter: 'datum.calls >' }] }, /cannot be drawn/],
  [
    'a mistyped field',
    { ...BARS, encoding: { y: { ...CALLS, field: 'cals' } } },
    /"cals".*"calls"/,
  ],
  ['no rows', { ...BARS, data: { values: [] } }, /no rows/],
  ['a relative address', { ...BARS, data: { url: 'calls.csv' } }, /is relative/],
  ['another origin', { ...BARS, data: { url: `${other.url}/a.csv` } }, /allowed origins/],
])('%s is refused with the reason', async (_, spec, reason) => {
  const { status, error, detail } = await draw(spec);
  expect([status, error, other.connections]).toEqual([400, 'BAD_FIGURE', 0]);
  expect(detail).toMatch(reason);
});

test('the background must be a colour', async () => {
  const { status, detail } = await draw(BARS, { background: 'url(a.png)' });
  expect([status, detail]).toEqual([400, expect.stringContaining('is not a colour')]);
});

test('a selection does not pass for marks', async () => {
  const params = [{ name: 'span', select: 'interval' }];
  const spec = {
    data: { values: [] },
    params,
    mark: 'point',
    encoding: { x: { field: 'a', type: 'quantitative' } },
  };
  expect((await draw(spec)).detail).toContain('no rows');
});
