import { expect, test } from 'vitest';
import { BLUE, ORANGE, SALES, tag, useElement } from '../support/element.ts';

const lab = useElement();
const BY_DAY = { data: SALES, x: 'Date', y: 'Sales' };
const BY_REGION = { data: SALES, x: 'Region', y: 'Sales' };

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
  await expect.poll(() => chart.shareOf(BLUE)).toBe(0);
  expect(await chart.shareOf(ORANGE)).toBeGreaterThan(0.1);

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
