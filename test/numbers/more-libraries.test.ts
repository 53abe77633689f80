import { expect, test } from 'vitest';
import { AFTER_LOGO } from '../fixtures/libraries.ts';
import { handWritten, MORE_LIBRARIES } from '../fixtures/more-libraries.ts';
import { useEngine } from '../support/engine.ts';
import { steadyScreenshot } from '../support/screenshot.ts';

const lab = useEngine();
const BOX = '<div id="box" style="width:600px;height:300px;position:relative"></div>';

async function open(script) {
  const tab = await lab.open(BOX, {
    script,
    timezone: 'UTC',
    ready: script.includes(AFTER_LOGO) ? '.drawn' : '#box > *',
    viewport: { width: 700, height: 400 },
  });
  await steadyScreenshot(tab.page);
  return tab;
}

test.each(MORE_LIBRARIES)(
  '$library gives the numbers of $drawn, and is left as it was',
  async ({ script, rows }) => {
    const tab = await open(script);
    const table = await tab.leavesPageAlone(() => tab.table());
    expect([table.rows, table.warnings]).toEqual([rows, undefined]);
    if (rows[0].length === 3) expect(table.columns.slice(1)).toEqual(['open', 'done']);
  },
);

const REDRAWN = /^(Flot|amCharts|dygraphs|MUI|Nivo)/;

test.each(
  MORE_LIBRARIES.filter(
    ({ library, drawn }) => REDRAWN.test(library) && drawn.startsWith('stacked'),
  ),
)('$library is laid out afresh for $drawn, and sharp', async ({ script }) => {
  const tab = await open(script);
  const picture = await tab.leavesPageAlone(() => tab.capture({ width: 1000, height: 300 }));
  expect(picture).toMatchObject({ method: 'redrawn', checked: true, warnings: [] });
  expect((await tab.capture()).warnings).toEqual([]);
});

const BARS = (height) =>
  `axes(band); bars(svg.append('g').selectAll().data(rows), (d) => band(d.k), band.bandwidth(), () => 0, ${height});`;

test('of several fields, D3 gives the one that the bars show', async () => {
  expect(await (await open(handWritten(BARS('(d) => d.done')))).table()).toEqual({
    columns: ['k', 'done'],
    rows: [
      ['A', 10],
      ['B', 25],
      ['C', 45],
    ],
  });
});

test.each([
  ['bars that show a sum of fields', handWritten(BARS('(d) => d.open + d.done + 3'))],
  [
    'Observable Plot, which binds only indices',
    `import * as Plot from '@observablehq/plot'; box.append(Plot.barY([0, 10, 20, 30]).plot());`,
  ],
])('no number is guessed for %s', async (_, script) => {
  await expect((await open(script)).table()).rejects.toMatchObject({ code: 'NO_DATA' });
});

test('a line with no data bound to it is named as missing', async () => {
  const line = `svg.append('path').attr('fill', 'none').attr('stroke', 'red').attr('d', d3.line((d) => band(d.k), (d) => y(d.open))(rows));`;
  const { rows, doubt } = await (await open(handWritten(BARS('(d) => d.done') + line))).table();
  expect([rows.length, doubt]).toEqual([3, expect.stringContaining('does not explain')]);
});
