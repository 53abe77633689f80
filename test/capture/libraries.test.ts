import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ADAPTERS } from '../../extension/page/registry.ts';
import { GREEN, LIBRARY_FIXTURES, RED, ROWS } from '../fixtures/libraries.ts';
import { useEngine } from '../support/engine.ts';
import { difference, findColour } from '../support/pixels.ts';
import { steadyScreenshot } from '../support/screenshot.ts';

const lab = useEngine();

/** The table in the manual, by library. */
const DOCUMENTED = Object.fromEntries(
  [
    ...readFileSync('docs/libraries.md', 'utf8').matchAll(
      /^\| (\S+(?: \d)?) +\| (Yes|No) +\| (Yes|No) +\| (Yes|No) /gm,
    ),
  ].map(([, library, ...answers]) => [library, answers.map((answer) => answer === 'Yes')]),
);

test('every adapter is documented and has a fixture', () => {
  const libraries = new Set(ADAPTERS.map(({ library }) => library));
  expect(new Set(Object.keys(DOCUMENTED))).toEqual(libraries);
  expect(new Set(Object.values(LIBRARY_FIXTURES).map(({ library }) => library))).toEqual(libraries);
});

test.each(Object.entries(LIBRARY_FIXTURES))(
  '%s does what the manual says',
  async (_, {
    library,
    html,
    script,
    drawn,
    rows = ROWS,
    slack = 0.004,
    ready = '#chart :is(canvas, svg)',
  }) => {
    const tab = await lab.open(html, {
      script,
      ready,
      viewport: { deviceScaleFactor: 2 },
    });
    expect((await tab.engine.list()).charts).toMatchObject([{ library }]);
    // Taken while the chart is still coming in, and compared with the screen once it rests.
    const early = await tab.capture();

    const { wide, table } = await tab.leavesPageAlone(async () => {
      expect(difference(early.image, await tab.onScreen(drawn))).toBeLessThan(slack);
      return { wide: await tab.capture({ width: 1200, height: 300 }), table: await tab.table() };
    });
    expect(wide).toMatchObject({ warnings: [], image: { width: 2400, height: 600 } });
    // Scaled to the same height, it would be no wider than before.
    const isRedrawn =
      wide.method === 'redrawn' &&
      findColour(wide.image, RED).width > findColour(early.image, RED).width * 1.7;
    expect(findColour(wide.image, GREEN).share).toBeLessThan(0.002);
    expect(table.columns.slice(1)).toEqual(['Sales', 'Costs']);
    expect(table.rows).toEqual(rows);

    const { isVector } = await tab.leavesPageAlone(() => tab.trace());
    expect([isRedrawn, isVector, table.rows.length > 0]).toEqual(DOCUMENTED[library]);

    const { x, y, width, height } = findColour(await tab.onScreen(drawn), RED);
    await tab.page.mouse.move((x + width / 2) / 2 + 8, (y + height / 2) / 2);
    await steadyScreenshot(tab.page);
    expect(
      difference((await tab.capture()).image, early.image),
      'hover marks came along',
    ).toBeLessThan(0.002);
  },
);

test("a uPlot's canvas is redrawn after the page has taken it out of the plot", async () => {
  const { html, script } = LIBRARY_FIXTURES.uPlot;
  const tab = await lab.open(html, {
    script: `${script} box.replaceChildren(box.querySelector('canvas'));`,
  });
  expect((await tab.engine.list()).charts).toMatchObject([{ library: 'uPlot' }]);
  for (const size of [{}, { width: 1200 }])
    expect(await tab.leavesPageAlone(() => tab.capture(size))).toMatchObject({
      method: 'redrawn',
      warnings: [],
    });
});

test('a Vega chart that is sized by the step between its bands gets its size back', async () => {
  const { html, script } = LIBRARY_FIXTURES['Vega as SVG'];
  const tab = await lab.open(html, {
    script: script.replace('width: 480', 'width: { step: 60 }'),
    ready: '.marks path',
  });
  expect(await tab.leavesPageAlone(() => tab.capture({ width: 1200 }))).toMatchObject({
    method: 'redrawn',
    warnings: [],
  });
});
