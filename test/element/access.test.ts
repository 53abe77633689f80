import { expect, test } from 'vitest';
import { SALES, tag, useElement } from '../support/element.ts';
import { review } from '../support/review.ts';

const lab = useElement();
const ALL = {
  data: SALES,
  y: 'Sales',
  title: 'Sales',
  drill: 'Region,City',
  ranges: '7d,all',
  types: 'bar,pie',
  tabs: 'Region',
  search: '',
};

test('the keyboard reads, drills, zooms and goes back', async () => {
  const chart = await lab.show({ data: SALES, y: 'Sales', drill: 'Region,Date', tools: 'zoom' });
  await chart.isIn('ready');
  const press = async (...keys) => {
    for (const key of keys) await chart.page.keyboard.press(key);
  };
  await press('Tab', 'ArrowRight', 'ArrowRight');
  expect(await chart.textOf('[aria-live]')).toBe('West: Sum of Sales 21');
  await press('Enter');
  await chart.shows('2026-02-10 5', '2026-03-04 7', '2026-03-10 9');
  await press('End', '+');
  await chart.shows('2026-03-04 7', '2026-03-10 9');
  await press('Backspace', 'Backspace');
  await chart.shows('East 60', 'West 21');
});

test('a control keeps the focus when it is pressed, and the numbers can be shown', async () => {
  const chart = await lab.show(ALL);
  await chart.isIn('ready');
  const focused = () =>
    chart.host.evaluate(({ shadowRoot }) => shadowRoot.activeElement.textContent);
  await (await chart.host.$('>>> .filter button:last-child')).press('Enter');
  await chart.shows('West 21');
  expect(await focused()).toBe('West');
  const { nodes } = await (await chart.page.createCDPSession()).send('Accessibility.getFullAXTree');
  const cells = nodes.filter(({ role }) => /header$|^cell$/.test(role.value));
  expect(cells.map(({ role, name }) => `${role.value} ${name.value}`).sort()).toEqual([
    'cell 21',
    'columnheader Region',
    'columnheader Sum of Sales',
    'rowheader West',
  ]);
  await chart.press('Show the numbers');
  await expect
    .poll(async () => (await (await chart.host.$('>>> .numbers')).boundingBox()).height)
    .toBeGreaterThan(200);
});

test('axe finds nothing wrong, in any state or theme', async () => {
  const tags = [
    ALL,
    { data: SALES, x: 'City', series: 'Region', y: 'Sales', trend: '' },
    { data: '[]' },
    { src: '/none.csv' },
  ];
  const charts = await lab.open(
    `<script>document.documentElement.lang = 'en'</script><style>:root { color-scheme: light dark; background: Canvas }</style>
    <main><h1>Charts</h1><h2>Sales</h2>${tags.map((each) => tag({ ...each, height: '300' })).join('')}</main>`,
  );
  for (const [at, state] of ['ready', 'ready', 'empty', 'error'].entries())
    await charts[at].isIn(state);
  const inkOf = (chart) =>
    chart.host.evaluate(({ shadowRoot }) => shadowRoot.querySelector('.card').style.colorScheme);
  const settle = (theme) =>
    expect.poll(() => Promise.all(charts.map(inkOf))).toEqual(charts.map(() => theme));
  await review('live-chart', charts.page, { fullPage: true, settle });
});

test('under a strict CSP it draws, loads its parts, and shows data only as text', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const data = [
    { [markup]: `${markup}1`, Kind: markup, V: 1 },
    { [markup]: '__proto__', Kind: 'b', V: 2 },
  ];
  const attributes = {
    src: lab.site.add('/hostile.json', JSON.stringify(data)),
    title: markup,
    y: 'V',
    series: 'Kind',
    tabs: 'Kind',
    drill: [markup, 'Kind'],
  };
  const policy =
    "default-src 'none'; script-src 'nonce-n'; connect-src 'self'; require-trusted-types-for 'script'";
  const charts = await lab.open(
    tag(attributes) + tag({ ...attributes, type: 'heatmap', rows: '$', theme: 'dark' }),
    {
      script: '<script nonce="n" src="/element.js"></script>',
      headers: { 'content-security-policy': policy },
      prepare: (page) =>
        page.evaluateOnNewDocument(() => {
          window.violations = [];
          addEventListener('securitypolicyviolation', (event) =>
            violations.push(event.violatedDirective),
          );
        }),
    },
  );
  for (const chart of charts) await chart.isIn('ready');
  const [bars] = charts;
  await bars.hover(0.2);
  await expect.poll(() => bars.textOf('.tip')).toBe(`${markup}1${markup}1`);
  await bars.click(0.2);
  await expect.poll(() => bars.textOf('nav')).toContain(markup);
  expect(await charts.page.$$('>>> img')).toEqual([]);
  expect(await charts.page.evaluate('violations')).toEqual([]);
  expect((await bars.host.boundingBox()).height).toBe(400);
});
