import { expect, test } from 'vitest';
import { SALES, tag, useElement } from '../support/element.ts';

const lab = useElement();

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
