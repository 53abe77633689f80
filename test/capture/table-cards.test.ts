import { expect, test } from 'vitest';
import { board, box, CARD_STYLE, orders, table } from '../fixtures/cards.ts';
import { barChart, CANVAS } from '../fixtures/chart-js.ts';
import { listCards, openCard, PNG } from '../support/cards.ts';
import { useEngine } from '../support/engine.ts';
import { findColour } from '../support/pixels.ts';

const lab = useEngine();
const only = (html, options = {}) => openCard(lab, html, options);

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
