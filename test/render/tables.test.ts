import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { CHART_TYPES } from '../../server/tables/intent-words.ts';
import { findColour, inkShare } from '../support/pixels.ts';
import { useRenderer } from '../support/render.ts';

const lab = useRenderer();
const rowsOf = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const dayOf = (index) => new Date(Date.UTC(2024, 0, 1 + index)).toISOString().slice(0, 10);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

const LIGHT_TEXT = [180, 192, 207];
const DARK_TEXT = [102, 102, 102];
const CLEAN = 'Date,Café,Sales\n2026-01-13,Süd,1200.5\n2026-02-01,Nord,-30\n';
const INTENT = { x: 'date', y: 'sales', series: 'CAFÉ' };

test.each([
  ['a fence and full-width digits', `\`\`\`csv\n${CLEAN.replace('-30', '-３０')}\`\`\``],
  ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
  ['UTF-16 and tabs', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
  [
    'a Windows code page',
    iconv.encode(
      'Date;Café;Sales\r\n13.01.2026;Süd;1.200,50 €\r\n01.02.2026;Nord;-30,00 €\r\n',
      'windows-1252',
    ),
  ],
  ['American spellings', 'Date,Café,Sales\n1/13/2026,Süd,"$1,200.50"\n2/1/2026,Nord,($30.00)'],
  ['a title, empty rows and a total', `Sales report,,\n\n${CLEAN}\n,,\nTotal,,1170.5`],
  [
    'month names and spaces',
    'sep=;\nDate ; Café ; Sales\n13 Jan 2026 ; Süd ; 1 200.5\nFeb 1, 2026 ; Nord ; −30',
  ],
  [
    'JSON rows',
    [
      { Date: '2026-01-13', Café: 'Süd', Sales: 1200.5 },
      { Date: '2026-02-01', Café: 'Nord', Sales: '-30' },
    ],
  ],
  [
    'a workbook',
    () =>
      writeExcelFile(
        [
          ['Report'],
          [],
          ['Date', 'Café', 'Sales'],
          [new Date('2026-01-13'), 'Süd', 1200.5],
          [new Date('2026-02-01'), 'Nord', -30],
        ],
        { dateFormat: 'dd/mm/yyyy' },
      ).toBuffer(),
  ],
])('a table with %s gives the same chart as a clean one', async (_, data) => {
  const clean = await lab.chartOf(CLEAN, INTENT);
  expect(clean.config.data).toMatchObject({
    labels: ['2026-01-13', '2026-02-01'],
    datasets: [{ label: 'Süd', data: [1200.5, null] }, { data: [null, -30] }],
  });
  const { config } = await lab.chartOf(typeof data === 'function' ? await data() : data, INTENT);
  const title = config.options.scales.y.title;
  title.text = title.text.replace(/ \([€$]\)$/, '');
  expect(config).toEqual(clean.config);
});

test.each([
  ['Day,N\n01/02/2026,1\n03/04/2026,2', 'date_order', 'mdy', '2026-01-02'],
  ['K;N\na;1.234\nb;2.000', 'decimal', ',', '1234'],
  [iconv.encode('Город,N\nМосква,1', 'windows-1251'), 'encoding', 'windows-1251', 'Москва'],
])(
  'an ambiguous table names the option that settles it (%#)',
  async (data, option, value, expected) => {
    expect(await lab.chartOf(data)).toMatchObject({
      status: 400,
      error: 'AMBIGUOUS_TABLE',
      detail: expect.stringContaining(`"${option}"`),
    });
    expect(JSON.stringify((await lab.chartOf(data, { [option]: value })).config.data)).toContain(
      expected,
    );
  },
);

test.each([
  [CLEAN, { y: 'Profit' }, 'The table has: Date, Café, Sales'],
  [CLEAN, { y: 'Café' }, 'not numbers'],
  [CLEAN, { type: 'pie' }, 'negative'],
  [CLEAN, { colour: 'red' }, 'colour'],
  ['A,B\nx,1,200\ny,2\nz,3', {}, 'Row 2 has 3 cells'],
  ['A,B\n"x,1', {}, 'never closes'],
  ['A,B\n', {}, 'no rows'],
])('a mistake is explained (%#)', async (data, intent, detail) => {
  expect(await lab.chartOf(data, intent)).toMatchObject({
    status: 400,
    detail: expect.stringContaining(detail),
  });
});

test.each([
  ['sum', [4, 5]],
  ['avg', [2, 5]],
  ['count', [2, 1]],
  ['min', [1, 5]],
  ['max', [3, 5]],
  ['median', [2, 5]],
  ['distinct', [2, 1]],
])('rows are added up by %s', async (aggregate, expected) => {
  const { config, meta } = await lab.chartOf('K,N\na,1\nb,5\nA,3\na,', { y: 'N', aggregate });
  expect([config.data.datasets[0].data, meta]).toEqual([
    expected,
    {
      row_count: 4,
      used_rows: 3,
      points: 2,
      series: 1,
      fields: { x: 'K', y: ['N'], series: null },
      inferences: ['LABELS_MERGED', 'ROWS_COMBINED'].map((code) => ({
        code,
        detail: expect.any(String),
      })),
    },
  ]);
});

test.each([
  [{ type: 'bar', x: 'name', y: 'n' }, 50, ['TRUNCATED']],
  [{ type: 'line', x: 'day', y: 'n' }, 365, ['TRUNCATED']],
  [{ type: 'scatter', x: 'n', y: 'm' }, 1000, ['ROW_LIMIT']],
  [
    { type: 'pie', label: 'name', value: 'n', series: 'group' },
    12,
    ['SERIES_IGNORED', 'TRUNCATED'],
  ],
  [{ type: 'bar', x: 'half', y: 'n', series: 'group' }, 12, ['SERIES_TRUNCATED', 'ROWS_COMBINED']],
  [{ type: 'bar', x: 'half', y: 'n', series: 'nope' }, 2, ['UNKNOWN_SERIES', 'ROWS_COMBINED']],
])('%j keeps %i points, and says what it left out', async (intent, points, codes) => {
  const rows = rowsOf(1200, (n) => ({
    name: `N${n}`,
    day: dayOf(n),
    group: `G${n % 20}`,
    half: `H${n % 2}`,
    n,
    m: n % 7,
  }));
  const answer = await lab.chartOf(rows, intent);
  expect([answer.meta.points, codesOf(answer)]).toEqual([points, codes]);
  if (intent.type !== 'pie') return;
  const { labels, datasets } = answer.config.data;
  expect([labels.at(-1), datasets[0].data.reduce((sum, value) => sum + value)]).toEqual([
    'Other',
    (1199 * 1200) / 2,
  ]);
});

test.each([
  ['line', rowsOf(10, (n) => ({ when: n < 8 ? dayOf(n) : 'soon', n }))],
  ['bar', rowsOf(10, (n) => ({ when: n < 7 ? dayOf(n) : 'soon', n }))],
  ['heatmap', rowsOf(100, (n) => ({ a: `A${n % 10}`, b: `B${Math.floor(n / 10)}`, n }))],
  ['scatter', rowsOf(10, (n) => ({ height: 150 + ((n * 7) % 10), weight: n * n }))],
])('with no type, the shape of the data gives a %s', async (type, data) => {
  const { recommendations } = await lab.send('/api/charts/recommend', { data });
  expect(recommendations[0]).toMatchObject({ intent: { type }, reason: expect.any(String) });
  expect((await lab.chartOf(data)).config.type).toBe(type.replace('heatmap', 'matrix'));
});

test.each(CHART_TYPES)('a %s is drawn', async (type) => {
  const data = rowsOf(24, (n) => ({
    month: `2026-0${1 + (n % 6)}`,
    route: ['North', 'Isles', 'Harbour', 'West'][Math.floor(n / 6)],
    tickets: 100 + ((n * 37) % 90),
    revenue: 1000 + n * n * 9,
    crew: 3 + (n % 5),
  }));
  const intent = {
    type,
    title: type,
    palette: 'colorblind',
    number_format: 'compact',
    ...(['area', 'heatmap'].includes(type) && { y: 'tickets', stacked: true }),
    ...(type === 'bar' && { goal: 9000, thresholds: [2000] }),
    ...(['pie', 'treemap'].includes(type) && { label: 'route' }),
  };
  const { image } = await lab.send('/api/charts', { data, intent, scale: 1 });
  expect(inkShare(image)).toBeGreaterThan(0.03);
});

test('a million rows are read, and one more is refused', async () => {
  const tableOf = (rows) => Buffer.from(`K,N\n${'a,1\n'.repeat(rows)}`);
  expect((await lab.chartOf(tableOf(1_000_000))).config.data.datasets[0].data).toEqual([1_000_000]);
  expect(await lab.chartOf(tableOf(1_000_001))).toMatchObject({ status: 413, error: 'TOO_LARGE' });
});

test.each([{}, { type: 'bar' }, { horizontal: true, limit: 30 }])(
  'every bar is named with %j',
  async (intent) => {
    const data = rowsOf(intent.limit ?? 45, (n) => ({
      Team: `Department number ${n}.`,
      Score: 9 + (n % 7),
    }));
    const { bytes } = await lab.send('/api/charts', { data, intent, format: 'svg' });
    const words = bytes.toString().replace(/<[^>]*>|\s/g, '');
    expect(words.match(/(?<=Departmentnumber)\d+\./g)).toEqual(data.map((_, n) => `${n}.`));
  },
);

test('rows inside an object, a filter in the query and value labels reach the picture', async () => {
  const data = {
    rows: [
      { Port: 'Oban', Share: '45%' },
      { Port: 'Uig', Share: '12.5%' },
      { Port: 'Coll', Share: '3%' },
    ],
  };
  const intent = { value_labels: true, filters: 'Share>10', format: 'svg' };
  const answers = [
    await lab.send('/api/charts', {
      data,
      intent: { ...intent, format: undefined },
      format: 'svg',
    }),
    await lab.send(`/api/charts?${new URLSearchParams({ ...intent, data: JSON.stringify(data) })}`),
  ];
  for (const { bytes } of answers)
    expect(
      bytes
        .toString()
        .match(/Coll|12\.5%|Share &gt; 10/g)
        .sort(),
    ).toEqual(['12.5%', 'Share &gt; 10']);
});

test.each(['bar', 'line', 'pie', 'scatter', 'heatmap'])(
  'a %s chart has light text on a dark background, and on no other',
  async (type) => {
    const data = 'Port,Day,Out,Back\nOban,Mon,4,5\nUig,Tue,7,2\nColl,Mon,3,6';
    const sharesOn = async (background) => {
      const { image } = await lab.send('/api/charts', { data, intent: { type }, background });
      return [LIGHT_TEXT, DARK_TEXT].map((colour) => findColour(image, colour, 1).share);
    };
    const [light, dark] = await sharesOn('#1e293b');
    expect(light).toBeGreaterThan(20 * dark);
    const [paleLight, paleDark] = await sharesOn('ivory');
    expect(paleDark).toBeGreaterThan(20 * paleLight);
  },
);
