import { expect, test } from 'vitest';
import { AFTER_LOGO } from '../fixtures/libraries.ts';
import { MORE_LIBRARIES } from '../fixtures/more-libraries.ts';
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
    if (rows.length === 3 && rows[0].length === 3)
      expect(table.columns.slice(1)).toEqual(['open', 'done']);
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

test('no number is guessed for Observable Plot, which binds only indices', async () => {
  const tab = await open(
    `import * as Plot from '@observablehq/plot'; box.append(Plot.barY([0, 10, 20, 30]).plot());`,
  );
  await expect(tab.table()).rejects.toMatchObject({ code: 'NO_DATA' });
});
