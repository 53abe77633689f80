import { expect, onTestFinished, test } from 'vitest';
import { board, box, CARD_STYLE, orders, SPARKLINE, table, tile } from '../fixtures/cards.ts';
import { barChart, CANVAS } from '../fixtures/chart-js.ts';
import { listCards, named } from '../support/cards.ts';
import { useEngine } from '../support/engine.ts';
import { decode, difference, findColour, solidPng } from '../support/pixels.ts';
import { startSite } from '../support/site.ts';

const lab = useEngine();
const PNG = { scale: 1, background: 'auto', format: 'png' };

async function only(html, options = {}) {
  const tab = await lab.open(html, options);
  const [{ id }] = await listCards(tab);
  return {
    ...tab,
    table: () => tab.engine.table(id),
    capture: async (more = {}) => {
      const picture = await tab.engine.capture(id, { ...PNG, ...more });
      return { ...picture, image: decode(picture.dataUrl) };
    },
  };
}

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

test("a table's rows are its data, without buttons, and with spans filled in", async () => {
  const tab = await only(
    board(
      box(
        'Routes',
        `<table><thead><tr><th rowspan="2">Route</th><th colspan="2">Trips</th><th rowspan="2">Fare</th><th rowspan="2">Code</th><th rowspan="2">State</th><th rowspan="2"></th></tr>
          <tr><th>Out</th><th>Back</th></tr></thead>
        <tr><td rowspan="2">North <span style="position:absolute;width:1px;height:1px;overflow:hidden">(current)</span></td>
          <td>1,200</td><td>–</td><td>$5</td><td>007</td><td><button>Open</button></td><td><button>Edit</button></td></tr>
        <tr><td>−3.5</td><td>0</td><td>$7</td><td>012</td><td><button>Shut</button></td><td><button>Edit</button></td></tr>
        <tr hidden><td>Gone</td></tr></table>`,
        'all',
      ),
    ),
  );
  expect(await tab.table()).toEqual({
    columns: ['Route', 'Trips Out', 'Trips Back', 'Fare', 'Code', 'State'],
    rows: [
      ['North', 1200, null, '$5', '007', 'Open'],
      ['North', -3.5, 0, '$7', '012', 'Shut'],
    ],
    kinds: ['label', 'number', 'number', 'label', 'label', 'label'],
  });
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

test.each([
  ['a pane', (rows) => `<div style="height:150px;overflow:auto">${rows}</div>`],
  [
    'a pane that fills its card',
    (rows) =>
      `<div style="height:150px;display:flex;flex-direction:column"><div style="flex:1;min-height:0;overflow-y:scroll">${rows}</div></div>`,
  ],
  [
    'a pane beside a drawer',
    (rows) =>
      `<div style="position:relative;overflow:hidden"><div style="height:150px;overflow:auto">${rows}</div><p style="position:absolute;inset:0;translate:101%"></p></div>`,
  ],
  [
    'a pane laid over its card',
    (rows) =>
      `<div style="height:150px;position:relative"><div style="position:absolute;inset:0;overflow:auto">${rows}</div></div>`,
  ],
])('a table that scrolls in %s is unfolded, and the page stays as it was', async (_, pane) => {
  const rows = table(
    ['Code', 'Sum'],
    [...orders(29), ['<b style="background:rgb(0,200,0)">Last</b>', 1]],
  );
  const tab = await only(board(box('Orders', pane(rows), 'half') + box('Sales', CANVAS, 'half')), {
    script: barChart({ options: '{ animation: false }' }),
  });
  await tab.page.$eval('table', ({ parentElement }) => parentElement.scrollTo(0, 90));
  const { image, width, height, warnings, checked } = await tab.leavesPageAlone(() =>
    tab.capture(),
  );
  expect([warnings, checked, width, height > 31 * 30]).toEqual([[], true, 490, true]);
  expect(findColour(image, [0, 200, 0]).y).toBeGreaterThan(height - 60);
});

test('a table that scrolls sideways is unfolded too', async () => {
  const wide = table(
    ['Code', 'Sum'],
    [['A', '<b style="float:right;background:rgb(0,200,0)">Last</b>']],
    'style="width:900px"',
  );
  const tab = await only(
    board(box('Orders', `<div style="overflow:auto;width:280px;min-width:100%">${wide}</div>`)),
  );
  const { image, width } = await tab.capture();
  expect([width > 900, findColour(image, [0, 200, 0]).x > 850]).toEqual([true, true]);
});

test.each([
  ['aria-rowcount="5001"', 'It shows # of 5000 rows.'],
  ['', 'It shows # rows, and the table has more.'],
])('a table that makes its rows as it scrolls says how many it shows', async (attributes, note) => {
  const rows = table(['Code', 'Sum'], orders(8), attributes);
  const tab = await only(
    board(
      box(
        'Orders',
        `<div style="height:200px;overflow:auto"><div style="height:90000px">${rows}</div></div>`,
        'all',
      ),
    ),
  );
  const { dataUrl, warnings, height } = await tab.engine.capture((await listCards(tab))[0].id, {
    ...PNG,
    format: 'svg',
  });
  expect([warnings, (await tab.table()).warnings, height < 320]).toEqual([
    [note.replace('#', '5')],
    [note.replace('It shows #', 'Its data has 8')],
    true,
  ]);
  expect(atob(dataUrl.split(',')[1])).toContain(note.replace('#', '5'));
});

test('a table too long for a picture is cut between rows, and says so', async () => {
  const tab = await only(board(box('Orders', table(['Code', 'Sum'], orders(160)))));
  const { warnings } = await tab.capture({ scale: 4 });
  expect(warnings).toEqual([expect.stringMatching(/^It shows 1[12]\d of 160 rows\.$/)]);
  expect((await tab.table()).rows).toHaveLength(160);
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

test('a panel of a grid that scrolls by itself is unfolded', async () => {
  const panel = `<div style="position:relative;width:400px;height:200px"><section class="box" style="position:absolute;inset:8px;overflow:auto">
    <h3>Orders</h3>${table(['Code', 'Sum'], orders(20))}</section></div>`;
  const { height, warnings } = await (await only(CARD_STYLE + panel)).capture();
  expect([warnings, height > 21 * 30]).toEqual([[], true]);
});

test('a grid with a pinned column and recycled rows gives each row once, in order', async () => {
  const side = (column, role, texts) =>
    `<div style="width:120px">${[1, 3, 2].map((row) => `<div role="row" aria-rowindex="${row}"><div role="${row > 1 ? 'gridcell' : role}" aria-colindex="${column}">${texts[row - 1]}</div></div>`).join('')}</div>`;
  const grid = `<div role="grid" aria-rowcount="3" aria-colcount="3" style="display:flex">${side(1, 'columnheader', ['Pod', 'a', 'b'])}${side(2, 'columnheader', ['Cpu', 5, 7])}</div>`;
  expect(await (await only(board(box('Pods', grid)))).table()).toMatchObject({
    columns: ['Pod', 'Cpu'],
    rows: [
      ['a', 5],
      ['b', 7],
    ],
    warnings: ['Some of its columns are out of view.'],
  });
});

test('arrows, bars, ratings and further pages are not lost from the data', async () => {
  const icon = (name) =>
    `<i class="bi bi-${name}" style="display:inline-block;width:12px;height:12px"></i>`;
  const row = [
    `${icon('arrow-down')} 3%`,
    '<progress max="100" value="79"></progress>',
    '<span role="img" aria-label="4 Stars"></span>',
  ];
  const pager = '<ul class="pagination"><li><a href="#">1</a></li><li><a href="#">2</a></li></ul>';
  const tab = await only(
    board(box('Products', table(['Sales', 'Done', 'Rating'], [row]) + pager, 'all')),
  );
  expect(await tab.table()).toMatchObject({
    rows: [['↓ 3%', 79, '4 Stars']],
    warnings: [expect.stringContaining('several pages')],
  });
  expect((await tab.capture()).warnings).toEqual([]);
});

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
