import { expect, onTestFinished, test } from 'vitest';
import { board, box, CARD_STYLE, orders, SPARKLINE, table, tile } from '../fixtures/cards.ts';
import { barChart, CANVAS } from '../fixtures/chart-js.ts';
import { listCards, named, openCard } from '../support/cards.ts';
import { useEngine } from '../support/engine.ts';
import { difference, findColour, solidPng } from '../support/pixels.ts';
import { startSite } from '../support/site.ts';

const lab = useEngine();
const only = (html, options = {}) => openCard(lab, html, options);

test('tiles, tables and lists stand among the charts, and furniture is left out', async () => {
  const links = ['Home', 'Orders 12', 'Help']
    .map((name) => `<li><a href="#">${name}</a></li>`)
    .join('');
  const list = ['Oslo', 'Rome', 'Bern'].map(
    (city, at) => `<div class="line"><b>${city}</b> <i style="float:right">${at + 3}%</i></div>`,
  );
  const tab = await lab.open(
    `<header style="background:white;height:50px"><span>Kim</span> <b class="big">3</b></header>
    <div class="sidebar" style="float:right;background:white"><ul>${links}</ul></div>${board(
      tile('Passengers', '12,480', SPARKLINE) +
        box('', '<div class="big">94.2%</div><p>On time</p><button>Export</button>') +
        box('Go further', '<p class="big">50% off</p><button>Upgrade now</button>') +
        box('Sales', CANVAS, 'all') +
        box('Orders', table(['Code', 'Sum'], orders(3)), 'half') +
        box('Cities', list.join(''), 'half') +
        box('Notes', '<p>March is incomplete.</p>') +
        box('Links', `<ul>${links.replace(' 12', '')}</ul>`) +
        '<div class="box cookie-notice"><h3>We use 4 cookies</h3></div>',
    )}<footer class="box">© 2026</footer>`,
    { script: barChart() },
  );
  const { charts, headings } = await tab.engine.list('never', true);
  expect(named(charts)).toEqual([
    'tile: Passengers',
    'tile: On time',
    'Chart.js: Sales',
    'table: Orders',
    'table: Cities',
    'text: Notes',
  ]);
  expect(named(headings)).toEqual(['heading: Harbour']);
  expect(named((await tab.engine.list()).charts)).toEqual(['svg: Passengers', 'Chart.js: Sales']);
});

test('cards with no frame, in a shadow root or in a panel are found too', async () => {
  const bare = (name, value) =>
    `<div style="flex:1"><small>${name}</small><div class="big">${value}</div></div>`;
  const inner = (name, value) =>
    `<div style="border:1px solid #888;padding:12px;width:200px">${bare(name, value)}</div>`;
  const tab = await lab.open(
    `${CARD_STYLE}<h1>Week 12</h1><div style="display:flex;width:600px">${bare('Crossings', 88)}${bare('Delay', '4m 32s')}</div>
    <h2>Latest</h2>${table(['Code', 'Sum'], orders(2))}
    ${box('Fleet', `<div style="display:flex;gap:12px">${inner('Ships', 7)}${inner('Crew', 210)}</div>`)}
    <x-stat style="display:block;width:200px;margin:20px"><template shadowrootmode="open">${CARD_STYLE}${tile('Fuel', '<slot></slot>')}</template>412 l</x-stat>`,
  );
  const cards = await listCards(tab);
  expect(named(cards)).toEqual([
    'tile: Crossings',
    'tile: Delay',
    'table: Latest',
    'tile: Ships',
    'tile: Crew',
    'tile: Fuel',
  ]);
  expect(cards[3].block).toBe(cards[4].block);
  expect((await tab.engine.table(cards[5].id)).rows).toEqual([['Fuel', 412, '412 l']]);
});

test('a page of teasers is no dashboard', async () => {
  const tab = await lab.open(
    board(box('Storm nears', '<p>Boats stay in.</p>') + box('New pier', '<p>It opens soon.</p>')),
  );
  expect(await listCards(tab)).toEqual([]);
});

test.each([
  ['$<b>12.4</b>k', '<p>+3.1% on last week</p>', 'en', [12_400, '$12.4k', '+3.1% on last week']],
  ['1.234,5 €', '', 'de', [1234.5, '1.234,5 €']],
  ['12.480', '', 'de', [12_480, '12.480']],
  ['123.5<small> min</small>', '', 'en', [123.5, '123.5 min']],
  ['4m 32s', '', 'en', [null, '4m 32s']],
])('the tile %s gives its number', async (value, more, language, row) => {
  const tab = await only(`<div lang="${language}">${board(tile('Takings', value, more))}</div>`);
  const { rows, warnings } = await tab.table();
  expect([rows, warnings]).toEqual([[['Takings', ...row]], undefined]);
});

test('a number that can be read in two ways says so', async () => {
  const { rows, doubt } = await (await only(board(tile('Sales', '2.382')))).table();
  expect([rows[0][1], doubt]).toEqual([2.382, expect.stringContaining('may mean thousands')]);
});

test('a tile is as on screen, with its sparkline and without its button, and is sharp at any size', async () => {
  const button = '<button style="background:rgb(0,200,0);border:0">Export</button>';
  const tab = await only(board(tile('Passengers', '12,480', SPARKLINE + button)));
  const { image, checked, warnings } = await tab.leavesPageAlone(() => tab.capture());
  expect([checked, warnings, findColour(image, [0, 200, 0]).share]).toEqual([true, [], 0]);
  await tab.page.$eval('button', (element) => element.style.setProperty('opacity', 0));
  expect(difference(image, await tab.onScreen('.box'))).toBeLessThan(0.01);
  const large = await tab.capture({ width: 1280 });
  expect([large.warnings, findColour(large.image, [220, 30, 30]).width > 450]).toEqual([[], true]);
});

test.each([
  ['a heading', 'fc-header-toolbar', '<h2 style="color:rgb(0,200,0)">■ December</h2>', true],
  ['a period', 'card-toolbar', '<b style="color:rgb(0,200,0)">■ Last 30 days</b>', true],
  ['only tools', 'chart-toolbar', '<a style="color:rgb(0,200,0)">■ Zoom</a>', false],
])('a toolbar with %s is exported only for its own words', async (_, name, html, isKept) => {
  const toolbar = `<div class="${name}">${html}<button>Next</button></div>`;
  const { image } = await (await only(board(tile('Passengers', '12,480', toolbar)))).capture();
  expect(findColour(image, [0, 200, 0]).share > 0).toBe(isKept);
});

test('a card that cannot be painted as the screen shows it fails the check', async () => {
  const inverting = '<p style="backdrop-filter:invert(1);height:40px"></p>';
  const clear = '<style>.box { background: none !important }</style>';
  const tab = await only(clear + board(tile('Fuel', '412', inverting)));
  const { method, warnings } = await tab.capture();
  expect([method, warnings]).toEqual([
    'screen',
    [expect.stringContaining('cropped from a screenshot')],
  ]);
});

test("another site's image comes from the screen, and the rest of its card stays sharp", async () => {
  const other = await startSite();
  onTestFinished(other.close);
  const face = `<img width="32" height="32" src="${other.add('/face.png', solidPng([0, 200, 0]))}">`;
  const tab = await only(board(tile('Crew', '210', face)));
  const { image, method, warnings } = await tab.capture({ scale: 3 });
  expect([method, warnings]).toEqual(['vector', []]);
  expect(findColour(image, [0, 200, 0]).width).toBeCloseTo(96, -1);
});

test.each(['display:flex;flex-wrap:wrap', 'display:flow-root'])(
  'columns that fill a row of %s stay on it, at any width',
  async (row) => {
    const column = (share, inside) => `<div style="float:left;width:${share}%">${inside}</div>`;
    const columns =
      column(66.66666667, '<div class="big">12,480</div>') +
      column(33.33333333, '<b style="float:left">On time</b>');
    const tab = await only(board(box('Trips', `<div style="${row}">${columns}</div>`, 'all')));
    for (const width of [700.33, 731.67, 842.2, 1056.6, 1203.35]) {
      await tab.page.$eval(
        'main',
        (main, pixels) => main.style.setProperty('width', `${pixels}px`),
        width,
      );
      expect([width, (await tab.capture()).warnings]).toEqual([width, []]);
    }
  },
);

test('a sidebar of no known markup is left out, and a warning about the numbers is kept', async () => {
  const side =
    '<div style="width:200px;margin-top:90px"><div style="background:navy;color:white;padding:20px">Kim Lee</div><h3>General</h3></div>';
  const caveat = '<div class="box alert alert-warning" role="alert">Friday is incomplete.</div>';
  const tab = await lab.open(
    `<div style="display:flex">${side}${board(tile('Ships', 7) + caveat)}</div>`,
  );
  const { charts, headings } = await tab.engine.list('never', true);
  expect(named([...headings, ...charts])).toEqual([
    'heading: Harbour',
    'tile: Ships',
    'text: Friday is incomplete.',
  ]);
});
