import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BLUE, ORANGE, SALES, useElement } from '../support/element.ts';
import { decode, findColour } from '../support/pixels.ts';
import { scratchFolder } from '../support/scratch.ts';

const lab = useElement();
const BY_REGION = { data: SALES, x: 'Region', y: 'Sales' };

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
      .poll(async () => !looks.has(await canvas()) && (await chart.shareOf(BLUE)) > 0, {
        message: type,
      })
      .toBe(true);
    looks.add(await canvas());
    await chart.shows('Boston 40', 'Albany 20', 'Reno 12', 'Fresno 9');
  }
  expect((await chart.heard('view')).at(-1).type).toBe('treemap');
});

test('goals, thresholds, palettes, options and the legend change the picture', async () => {
  const chart = await lab.show({
    ...BY_REGION,
    goal: '30',
    thresholds: '[{"value": 50, "color": "#ff00ff"}]',
  });
  await expect.poll(() => chart.shareOf([0x15, 0x80, 0x3d])).toBeGreaterThan(0.001);
  expect(await chart.shareOf([255, 0, 255])).toBeGreaterThan(0.001);
  await chart.set({ goal: null, thresholds: null, palette: 'earth' });
  await expect.poll(() => chart.shareOf([0x8c, 0x5a, 0x3c])).toBeGreaterThan(0.2);
  await chart.set({ palette: 'rgb(1, 2, 3), red', options: '{"scales": {"y": {"max": 600}}}' });
  await expect
    .poll(() => chart.shareOf([1, 2, 3]))
    .toSatisfy((share) => share > 0.01 && share < 0.1);
  await chart.set({ palette: null, options: null, x: 'City', series: 'Region' });
  await expect.poll(() => chart.shareOf(ORANGE)).toBeGreaterThan(0.01);
  await chart.press('West');
  await expect.poll(() => chart.shareOf(ORANGE)).toBeLessThan(0.001);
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
  await expect.poll(() => chart.shareOf([255, 255, 255])).toBeGreaterThan(0.4);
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
