import { expect, test } from 'vitest';
import { SALES, tag, useElement } from '../support/element.ts';
import { setUpFollowing } from '../support/following.ts';
import { salesOf } from '../support/pipeline.ts';
import { findColour } from '../support/pixels.ts';
import { barConfig, useRenderer } from '../support/render.ts';

const lab = useElement();
const bridge = useRenderer();

const PIVOT =
  'Turnover\n\nLand;2023;2024;2025;Summe\nNord;1,5;2;3;6,5\nSüd;4;5;6,25;15,25\nSumme;5,5;7;9,25;21,75';
const CASES = [
  [SALES, {}],
  [
    SALES,
    {
      x: 'Date',
      date_group: 'month',
      y: 'avg(Sales)',
      series: 'Region',
      stacked: true,
      type: 'area',
    },
  ],
  [
    SALES,
    {
      x: 'City',
      y: ['Sales', 'max(Sales)'],
      sort: 'ascending',
      limit: 3,
      filters: [{ field: 'Sales', op: 'gt', value: 5 }],
    },
  ],
  [SALES, { type: 'pie', label: 'City', value: 'Sales', limit: 3, palette: 'vivid' }],
  [SALES, { x: 'Region', aggregate: 'count', horizontal: true, goal: 2 }],
  [PIVOT, {}],
];

test('the live chart and the bridge agree on labels, numbers, colours and warnings', async () => {
  const charts = await lab.open(CASES.map(([data, intent]) => tag({ data, ...intent })).join(''), {
    script: `<script src="${bridge.url}/element.js"></script>`,
  });
  for (const chart of charts) await chart.isIn('ready');
  await charts.page.evaluate(() => {
    for (const chart of document.querySelectorAll('chartferry-chart'))
      chart.addEventListener('chartferry-load', ({ detail }) => Object.assign(chart, { detail }));
  });
  for (const [at, [data, intent]] of CASES.entries()) {
    const { config, warnings } = await bridge.chartOf(data, intent);
    const { labels, datasets } = config.data;
    const { host } = charts[at];
    await charts[at].set({ data: `${data}\n` });
    await expect
      .poll(() => host.evaluate(({ detail }) => detail))
      .toMatchObject({
        rows: labels.map((label, row) => [label, ...datasets.map((dataset) => dataset.data[row])]),
        warnings,
      });
    const swatches = await host.$$eval('>>> .legend .swatch', (all) =>
      all.map(({ style }) => style.backgroundColor),
    );
    const colours = datasets.flatMap(
      ({ borderColor, backgroundColor }) => borderColor ?? backgroundColor,
    );
    const asRgb = (hex) => `rgb(${[...Buffer.from(hex.slice(1), 'hex')].join(', ')})`;
    expect(swatches).toEqual(config.options.plugins.legend.display ? colours.map(asRgb) : []);
  }
});

test("the bridge serves the script packed, and under a release's name too", async () => {
  const [script, released] = await Promise.all(
    ['/element.js', '/assets/interactive.js'].map((path) => fetch(bridge.url + path)),
  );
  expect(script.headers.get('content-encoding')).toBe('gzip');
  expect(await released.text()).toBe(await script.text());
  const again = await fetch(script.url, {
    headers: { 'if-none-match': script.headers.get('etag') },
  });
  expect(again.status).toBe(304);
});

test("a share's page and its embed code follow the source, and keep the chart when it fails", async () => {
  const { bridge: own, source, serve, pass, secrets } = await setUpFollowing();
  const share = await own.api('POST /api/charts', {
    source,
    intent: { title: 'Pay' },
    share: true,
  });
  const [[framed], [embedded]] = [
    await lab.visit(share.page),
    await lab.open(share.embed, { script: '' }),
  ];
  const valuesOf = async (chart) =>
    (await chart.lines()).slice(1).map((line) => line.split(' ').at(-1));
  for (const chart of [framed, embedded]) {
    await chart.page.bringToFront();
    serve(salesOf(3, 9));
    pass();
    await chart.press('Refresh');
    await waitFor(() => valuesOf(chart), ['3', '9']);
    serve(salesOf(4, 7));
    pass();
    await waitFor(() => chart.press('Refresh').then(() => valuesOf(chart)), ['4', '7']);
    serve('');
    pass();
    await waitFor(() => chart.press('Refresh').then(chart.state), 'stale');
    expect([await chart.textOf('h3'), await valuesOf(chart)]).toEqual(['Pay', ['4', '7']]);
    expect((await chart.page.content()) + (await chart.textOf('.card'))).not.toMatch(secrets);
  }
});

const waitFor = (read, wanted) => expect.poll(read).toEqual(wanted);

test('an embedded chart keeps the background that its colours were chosen for', async () => {
  const { embed } = await bridge.render(barConfig(), { share: true, background: '#111827' });
  const [chart] = await lab.open(embed, { script: '' });
  await chart.isIn('ready');
  expect(findColour(await chart.picture(), [0x11, 0x18, 0x27], 2).share).toBeGreaterThan(0.3);
});
