import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SALES, tag, useElement } from '../support/element.ts';
import { decode, findColour } from '../support/pixels.ts';
import { scratchFolder } from '../support/scratch.ts';

const lab = useElement();
const BY_DAY = { data: SALES, x: 'Date', y: 'Sales' };
const BY_REGION = { data: SALES, x: 'Region', y: 'Sales' };
const [BLUE, ORANGE] = [
  [0x4e, 0x79, 0xa7],
  [0xf2, 0x8e, 0x2b],
];
const shareOf = async (chart, colour) => findColour(await chart.picture(), colour, 4)?.share ?? 0;

test('ranges count back from the newest row, and are passed to the URL', async () => {
  const asked = [];
  const src = lab.site.add('/ranged.csv', ({ url }) => asked.push(url) && SALES);
  const chart = await lab.show({
    src: `${src}?sig=a%20b`,
    x: 'Date',
    y: 'Sales',
    ranges: '7d,1m,ytd,all',
    range: '7d',
  });
  await chart.shows('2026-03-04 7', '2026-03-09 30', '2026-03-10 9');
  await chart.press('All');
  await expect.poll(async () => (await chart.lines()).length).toBe(6);
  await expect
    .poll(() => asked)
    .toEqual(['/ranged.csv?sig=a%20b&range=7d', '/ranged.csv?sig=a%20b&range=all']);
  await chart.set({ 'date-group': 'month', 'range-param': '', range: '2m' });
  await chart.shows('2026-02 25', '2026-03 46');
  expect(asked.at(-1)).toBe('/ranged.csv?sig=a%20b');
});

test('a range shows all its points, and orders by a shorter period', async () => {
  const day = (number) => new Date(Date.UTC(2025, 0, number)).toISOString().slice(0, 10);
  const readings = Array.from({ length: 400 }, (_, at) => `${day(at + 1)},${at % 7}`);
  const orders = readings.flatMap((line, at) => [
    `${line},${2 * at + 9000}`,
    `${line},${2 * at + 9001}`,
  ]);
  const [line, bars] = await lab.open(
    tag({ data: ['Date,Level', ...readings].join('\n'), type: 'line', ranges: '7d,all' }) +
      tag({ data: ['Date,Amount,Order ID', ...orders].join('\n'), y: 'Amount', ranges: '3d,all' }),
  );
  await expect.poll(async () => (await line.lines()).length).toBe(401);
  await expect.poll(async () => (await bars.lines())[1]).toMatch(/^2025-01 /);
  await bars.press('3d');
  await bars.shows('2026-02-02 10', '2026-02-03 12', '2026-02-04 0');
});

test('every type can be switched to, and shows the same numbers', async () => {
  const types = ['Bar', 'Line', 'Area', 'Step', 'Pie', 'Doughnut', 'Polar', 'Radar', 'Treemap'];
  const chart = await lab.show({ data: SALES, x: 'City', y: 'Sales', types: types.join() });
  const looks = new Set();
  for (const type of types) {
    await chart.press(type);
    await expect.poll(() => chart.textOf('.type [aria-pressed=true]')).toBe(type);
    const canvas = () =>
      chart.host.evaluate(({ shadowRoot }) => shadowRoot.querySelector('canvas').toDataURL());
    await expect
      .poll(async () => !looks.has(await canvas()) && (await shareOf(chart, BLUE)) > 0, {
        message: type,
      })
      .toBe(true);
    looks.add(await canvas());
    await chart.shows('Boston 40', 'Albany 20', 'Reno 12', 'Fresno 9');
  }
  expect((await chart.heard('view')).at(-1).type).toBe('treemap');
});

test('tabs and search narrow the rows, and a series keeps its colour', async () => {
  const chart = await lab.show({
    data: SALES,
    type: 'bar',
    x: 'City',
    y: 'Sales',
    series: 'Region',
    tabs: 'Region',
    search: '',
  });
  await chart.press('West');
  await chart.shows('Reno 12', 'Fresno 9');
  await expect.poll(() => shareOf(chart, BLUE)).toBe(0);
  expect(await shareOf(chart, ORANGE)).toBeGreaterThan(0.1);

  await chart.set({ tabs: 'Big: Sales>=20; Recent: Date>=today-100y', tab: 'big', series: null });
  await chart.shows('Boston 30', 'Albany 20');
  await chart.press('Recent');
  await (await chart.host.$('>>> input')).type('WEST ré');
  await chart.shows('Reno 12', 'Fresno 9');
  await chart.page.keyboard.type('x');
  await chart.says('Nothing matches "WEST réx"');
  await chart.page.keyboard.press('Backspace');
  await chart.page.keyboard.type('no');
  await chart.shows('Reno 12');
});

test('a click drills down, and the breadcrumb leads back', async () => {
  const chart = await lab.show({ data: SALES, y: 'Sales', drill: 'Region,City,Date' });
  await chart.shows('East 60', 'West 21');
  await chart.click(0.75, 0.8);
  await chart.shows('Reno 12', 'Fresno 9');
  await chart.click(0.3, 0.8);
  await chart.shows('2026-02-10 5', '2026-03-04 7');
  expect(await chart.textOf('nav')).toBe('AllWestReno by Date');
  await chart.press('West');
  await chart.shows('Reno 12', 'Fresno 9');
  await chart.press('All');
  await chart.shows('East 60', 'West 21');

  await chart.page.evaluate(() =>
    addEventListener('chartferry-click', (event) => event.preventDefault()),
  );
  await chart.click(0.3);
  await expect
    .poll(async () => (await chart.heard('click')).at(-1))
    .toEqual({ label: 'East', values: { 'Sum of Sales': 60 } });
  expect((await chart.heard('view')).map(({ drill }) => drill.join())).toEqual([
    'West',
    'West,Reno',
    'West',
    '',
  ]);
});

test.each(['pie', 'treemap'])(
  'a %s drills too, into exactly the rows of its label',
  async (type) => {
    const data = 'Code,Part,Sales\n007,a,90\n7,b,1\n,c,2\nx,d,3';
    const chart = await lab.show({ data, type, y: 'Sales', drill: 'Code,Part' });
    await chart.isIn('ready');
    await chart.click(0.45, 0.6);
    await chart.shows('a 90');
  },
);

test('dragging zooms, in times, among labels and on a scatter', async () => {
  const points = 'A,B\n1,5\n2,6\n8,7\n9,8';
  const charts = await lab.open(
    [
      { ...BY_DAY, type: 'line' },
      { data: SALES, x: 'City', y: 'Sales' },
      { data: points, type: 'scatter', x: 'A', y: 'B' },
    ]
      .map((attributes) => tag({ ...attributes, height: '280' }))
      .join(''),
  );
  const zoomed = [
    ['2026-03-04 7', '2026-03-09 30', '2026-03-10 9'],
    ['Reno 12', 'Fresno 9'],
    ['8 7', '9 8'],
  ];
  for (const [at, chart] of charts.entries()) {
    await chart.isIn('ready');
    const whole = await chart.lines();
    await chart.drag(0.6, 0.999);
    await chart.shows(...zoomed[at]);
    await chart.press('Reset zoom');
    await expect.poll(chart.lines).toEqual(whole);
  }
});

test('a group shares its pointer, range, search and filters, and leaves other charts alone', async () => {
  const sized = { height: '220' };
  const [regions, days, twin, alone] = await lab.open(
    tag({ ...BY_REGION, ...sized, group: 'g', search: 'City' }) +
      tag({ ...BY_DAY, ...sized, group: 'g', ranges: '7d,all' }) +
      tag({ data: 'Date,Visits\n2026-03-09,4\n2026-03-10,6', ...sized, group: 'g' }) +
      tag({ ...BY_REGION, ...sized }),
  );
  await days.press('7d');
  await regions.shows('East 30', 'West 16');
  await days.hover(0.97, 0.4);
  await expect.poll(() => twin.textOf('.tip:not([hidden])')).toBe('2026-03-10Visits6');
  await regions.click(0.75, 0.5);
  await days.shows('2026-03-04 7', '2026-03-10 9');
  expect(await twin.textOf('.tip:not([hidden])')).toBe('');
  await regions.press('Stop filtering by West');
  await (await regions.host.$('>>> input')).type('boston');
  await days.shows('2026-03-09 30');
  await twin.shows('2026-03-09 4', '2026-03-10 6');
  await alone.shows('East 60', 'West 21');
});

test('goals, thresholds, palettes, options and the legend change the picture', async () => {
  const chart = await lab.show({
    ...BY_REGION,
    goal: '30',
    thresholds: '[{"value": 50, "color": "#ff00ff"}]',
  });
  await expect.poll(() => shareOf(chart, [0x15, 0x80, 0x3d])).toBeGreaterThan(0.001);
  expect(await shareOf(chart, [255, 0, 255])).toBeGreaterThan(0.001);
  await chart.set({ goal: null, thresholds: null, palette: 'earth' });
  await expect.poll(() => shareOf(chart, [0x8c, 0x5a, 0x3c])).toBeGreaterThan(0.2);
  await chart.set({ palette: 'rgb(1, 2, 3), red', options: '{"scales": {"y": {"max": 600}}}' });
  await expect
    .poll(() => shareOf(chart, [1, 2, 3]))
    .toSatisfy((share) => share > 0.01 && share < 0.1);
  await chart.set({ palette: null, options: null, x: 'City', series: 'Region' });
  await expect.poll(() => shareOf(chart, ORANGE)).toBeGreaterThan(0.01);
  await chart.press('West');
  await expect.poll(() => shareOf(chart, ORANGE)).toBeLessThan(0.001);
});

test('it turns dark with the page, or when it is told to', async () => {
  const chart = await lab.show({ ...BY_REGION, title: 'Sales' });
  const ink = () =>
    chart.host.evaluate(
      ({ shadowRoot }) => getComputedStyle(shadowRoot.querySelector('.card')).color,
    );
  await chart.isIn('ready');
  expect(await ink()).toBe('rgb(21, 32, 46)');
  await chart.page.evaluate(() =>
    Object.assign(document.body.style, { background: '#000', color: 'oklch(0.95 0 0)' }),
  );
  await expect.poll(ink).toBe('rgb(232, 237, 243)');
  await chart.set({ theme: 'light' });
  await expect.poll(() => shareOf(chart, [255, 255, 255])).toBeGreaterThan(0.4);
});

test('it fills the screen, and downloads what is shown as PNG, CSV and JSON', async () => {
  const downloads = scratchFolder();
  const data = 'Name,Kind,Sales\n=1+1,a,1200.5\n"B, ""x""",a,2\nC,b,3';
  const chart = await lab.show({
    data,
    x: 'Name',
    y: 'Sales',
    title: 'Q1/Q2',
    tabs: 'Kind',
    tab: 'a',
  });
  const session = await lab.browser.target().createCDPSession();
  await session.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath: downloads });
  async function save(format) {
    await chart.press('Download');
    await chart.press(format.toUpperCase());
    await expect.poll(() => readdirSync(downloads)).toContain(`Q1 Q2.${format}`);
    return readFileSync(join(downloads, `Q1 Q2.${format}`));
  }
  expect(String(await save('csv'))).toBe('\ufeffName,Sales\r\n"\'=1+1",1200.5\r\n"B, ""x""",2\r\n');
  expect(JSON.parse(await save('json'))).toEqual([
    { Name: '=1+1', Sales: 1200.5 },
    { Name: 'B, "x"', Sales: 2 },
  ]);
  const image = decode(await save('png'));
  expect([image.width, image.height, ...image.data.subarray(0, 4)]).toEqual([
    1768, 800, 255, 255, 255, 255,
  ]);
  expect(findColour(image, BLUE, 4).share).toBeGreaterThan(0.1);

  const height = () =>
    chart.host.evaluate(({ shadowRoot }) => shadowRoot.querySelector('canvas').clientHeight);
  await chart.press('Full screen');
  await expect.poll(height).toBeGreaterThan(450);
  await chart.host.waitForSelector('>>> [aria-label="Full screen"][aria-pressed=true]');
  await chart.press('Full screen');
  await expect.poll(height).toBeLessThan(400);
});

test('ranges count years too, and no type cuts them short', async () => {
  const years = Array.from({ length: 60 }, (_, at) => `${1966 + at},${(at * 7) % 11}.5`);
  const chart = await lab.show({
    data: ['Year,Share', ...years].join('\n'),
    ranges: '2y,all',
    types: 'line,bar',
  });
  await chart.press('Bar');
  await expect
    .poll(async () => [
      await chart.textOf('.type [aria-pressed=true]'),
      (await chart.lines()).length,
    ])
    .toEqual(['Bar', 61]);
  await chart.press('2y');
  await chart.shows('2024 10.5', '2025 6.5');
});

test('a search finds what an automatic chart had left out, and a whole name before a part', async () => {
  const lands = [
    'World',
    'Niger',
    'Nigeria',
    ...Array.from({ length: 30 }, (_, at) => `Land ${at}`),
  ];
  const rows = lands.flatMap((land, at) =>
    [2021, 2022, 2023].map((year) => `${land},${year},${at}.${year % 10}`),
  );
  const chart = await lab.show({ data: ['Entity,Year,Rate (%)', ...rows].join('\n'), search: '' });
  await chart.shows('2021 0.1', '2022 0.2', '2023 0.3');
  await (await chart.host.$('>>> input')).type('niger');
  await chart.shows('2021 1.1', '2022 1.2', '2023 1.3');
});

test('slices that come into view get colours of their own', async () => {
  const rows = Array.from(
    { length: 20 },
    (_, at) => `S${at},${at > 8 ? 'small' : 'large'},${100 - at}`,
  );
  const chart = await lab.show({
    data: ['Name,Kind,Sales', ...rows.toReversed()].join('\n'),
    type: 'pie',
    x: 'Name',
    y: 'Sales',
    tabs: 'Kind',
    tab: 'small',
  });
  await chart.isIn('ready');
  const colours = await chart.host.$$eval('>>> .legend .swatch', (all) =>
    all.map(({ style }) => style.backgroundColor),
  );
  expect(new Set(colours).size).toBe(11);
});
