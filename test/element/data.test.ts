import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { expect, onTestFinished, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { countTimers, SALES, setHidden, tag, useElement } from '../support/element.ts';
import { startSite } from '../support/site.ts';

const lab = useElement();
const fetchesOf = (path) => lab.site.requests.filter((each) => each.path === path).length;
const partsAsked = () =>
  lab.site.requests.filter(({ path }) => path.startsWith('/element/')).length;

test('the script is under 120 kB gzipped, and draws the common charts by itself', async () => {
  const script = await (await fetch(`${lab.site.url}/element.js`)).text();
  expect(gzipSync(script).length).toBeLessThan(120_000);
  const before = partsAsked();
  const types = ['bar', 'line', 'step', 'pie', 'doughnut'];
  const charts = await lab.open(types.map((type) => tag({ data: SALES, type })).join(''));
  for (const chart of charts) await chart.isIn('ready');
  expect(partsAsked()).toBe(before);
});

test.each([
  ['numbers', '1, 2, 3, 6', ['1 1', '2 2', '3 3', '4 6']],
  ['a list with a gap', '[1.5, null, 3]', ['1 1.5', '2 ', '3 3']],
  [
    'rows',
    [
      { Fruit: 'Fig', Sold: 2 },
      { Fruit: 'Yam', Sold: 1200 },
    ],
    ['Fig 2', 'Yam 1,200'],
  ],
  ['Markdown', '| Firm | Staff |\n|---|---|\n| R&amp;D | 4 |\n| Ops | 7 |', ['R&D 4', 'Ops 7']],
  [
    'Chart.js data',
    { labels: ['Z', 'A', 'Total'], datasets: [{ data: [1, 2, 3] }, { data: [4, null, 6] }] },
    ['Z 1 4', 'A 2 ', 'Total 3 6'],
  ],
  [
    'Chart.js points',
    {
      datasets: [
        {
          label: 'T',
          data: [
            { x: '2026-01-02', y: 7 },
            { x: '2026-01-01', y: 5 },
          ],
        },
      ],
    },
    ['2026-01-01 5', '2026-01-02 7'],
  ],
  [
    'a whole config',
    { type: 'radar', data: { labels: ['A', 'B', 'C'], datasets: [{ data: [3, 1, 2] }] } },
    ['A 3', 'B 1', 'C 2'],
  ],
])('it takes %s', async (_, data, rows) => {
  await (await lab.show({ data })).shows(...rows);
});

test('data can stand inside the tag, or be a property that is set before or after the script loads', async () => {
  const inside = '<script type="text/csv">\n    Name;Size\n    A;1,5\n    B;2\n  </script>';
  const early = `<script>document.querySelector('#late').data = [{ N: 'X', V: 1 }, { N: 'Y', V: 2 }]</script>`;
  const [first, second] = await lab.open(tag({}, inside) + tag({ id: 'late' }) + early, {
    script: '<script type="module" src="/element.js"></script>',
  });
  await first.shows('A 1.5', 'B 2');
  await second.shows('X 1', 'Y 2');
  await second.host.evaluate((element) => {
    element.data.push({ N: 'Z', V: 3 });
    Object.assign(element, { data: element.data });
  });
  await second.shows('X 1', 'Y 2', 'Z 3');
  await first.host.evaluate(({ firstChild }) => firstChild.append('\n    C;9'));
  await first.shows('A 1.5', 'B 2', 'C 9');
  // As a module, it finds its parts too.
  await first.set({ type: 'treemap' });
  await expect.poll(partsAsked).toBeGreaterThan(0);
  await first.isIn('ready');
});

test('files as people save them give the same chart', async () => {
  const rows = [
    ['Größe', 'Menge'],
    ['Öl', 3],
    ['Käse', 8],
  ];
  const text = rows.map((row) => row.join(';')).join('\r\n');
  const files = {
    'windows.csv': iconv.encode(text, 'windows-1252'),
    'wide.csv': iconv.encode(text, 'utf-16le', { addBOM: true }),
    'titled.csv': `\ufeffStock\n\n${text}\nSumme;11`,
    'book.xlsx': await writeExcelFile(rows).toBuffer(),
  };
  const tags = Object.entries(files).map(([name, body]) =>
    tag({ src: lab.site.add(`/${name}`, body) }),
  );
  for (const chart of await lab.open(tags.join(''))) await chart.shows('Öl 3', 'Käse 8');
});

test('charts that share a URL share its fetch, and each picks its own rows', async () => {
  let load = 1;
  const body = () =>
    JSON.stringify({
      hosts: [
        { name: 'a', load, up: true },
        { name: 'b', load: 5, up: false },
      ],
    });
  const src = lab.site.add('/hosts.json', body);
  const [all, up] = await lab.open(
    tag({ src, x: 'name', y: 'load' }) +
      tag({ src, rows: 'hosts[up].{"Host": name, "Load": load * 10}' }),
  );
  await all.shows('a 1', 'b 5');
  await up.shows('a 10');
  expect(fetchesOf('/hosts.json')).toBe(1);
  load = 2;
  await all.press('Refresh');
  await up.shows('a 20');
  expect(fetchesOf('/hosts.json')).toBe(2);
});

test('a failed poll keeps the last good chart and says why, until one works again', async () => {
  const serve = (body) => lab.site.add('/polled.csv', body);
  const chart = await lab.show({ src: serve('N,V\nA,1\nB,2'), refresh: '0.25', y: 'V' });
  await chart.shows('A 1', 'B 2');
  for (const [body, reason] of [
    ['', 'answered 404'],
    ['<!doctype html><form>Sign in</form>', 'This is HTML'],
    ['N,Other\nA,1', 'There is no column "V"'],
  ]) {
    serve(body);
    await chart.says(new RegExp(`Not up to date: .*${reason}.*Updated `));
    expect([await chart.state(), await chart.lines()]).toEqual(['stale', ['N V', 'A 1', 'B 2']]);
  }
  serve('N,V\nA,3\nB,2');
  await chart.shows('A 3', 'B 2');
  await chart.isIn('ready');
  serve('N,V');
  await chart.isIn('empty');
  expect((await chart.heard('error')).map(({ isStale }) => isStale)).toEqual([true, true, true]);
  expect((await chart.heard('load')).map(({ rows }) => rows[0])).toEqual([
    ['A', 1],
    ['A', 3],
    undefined,
  ]);
});

test('a hidden page stops polling, and catches up when it is shown', async () => {
  const serve = (body) => lab.site.add('/resting.csv', body);
  const chart = await lab.show({ src: serve('N,V\nA,1'), refresh: '1h' }, { prepare: countTimers });
  await chart.shows('A 1');
  await expect.poll(() => chart.page.evaluate('timers.size')).toBe(1);
  await setHidden(chart.page, true);
  await expect.poll(() => chart.page.evaluate('timers.size')).toBe(0);
  serve('N,V\nA,2');
  await chart.page.evaluate(
    'performance.now = ((now) => () => now() + 36e5)(performance.now.bind(performance))',
  );
  await setHidden(chart.page, false);
  await chart.shows('A 2');
});

test('loading, empty and error states say what happened', async () => {
  const elsewhere = await startSite();
  onTestFinished(elsewhere.close);
  const cases = [
    [{ src: lab.site.add('/slow.csv', () => new Promise(() => {})) }, 'loading', 'Loading'],
    [{ data: '[]' }, 'empty', 'No dataThe list of rows is empty'],
    [{ data: SALES, filters: 'Region=North' }, 'empty', 'No row is left where Region is North'],
    [{}, 'error', 'Give it "data", "src" or "websocket"'],
    [{ data: SALES, y: 'Profit' }, 'error', 'no column "Profit". The table has: Date, Region'],
    [{ data: SALES, limit: 'ten' }, 'error', 'limit="ten" must be a whole number'],
    [{ data: SALES, ranges: '7 days' }, 'error', 'ranges="7 days" must be made of ranges such as'],
    [{ data: '[{"a": 1},' }, 'error', 'Line 1 is not JSON'],
    [{ data: [{ a: 1 }], rows: 'a[' }, 'error', '"rows" fails at character'],
    [
      { src: elsewhere.add('/closed.csv', SALES) },
      'error',
      'does not let this page read it (CORS)',
    ],
    [
      { data: { type: 'blob', data: { datasets: [{ data: [1] }] } } },
      'error',
      '"blob" is not a registered',
    ],
  ];
  const charts = await lab.open(cases.map(([attributes]) => tag(attributes)).join(''));
  for (const [at, [, state, words]] of cases.entries()) {
    await expect.poll(() => charts[at].textOf('.message')).toContain(words);
    await charts[at].isIn(state);
  }
  await charts[5].set({ limit: '10' });
  await charts[5].isIn('ready');
});

test('without its folder, a chart that needs a part says so', async () => {
  const bare = await startSite();
  onTestFinished(bare.close);
  const src = bare.add('/element.js', await (await fetch(`${lab.site.url}/element.js`)).text());
  const chart = await lab.show(
    { data: SALES, type: 'radar' },
    { script: `<script src="${src}"></script>` },
  );
  await chart.says('the folder "element" lies beside element.js');
});
