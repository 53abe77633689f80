import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BLUE, RED } from '../fixtures/libraries.ts';
import { VERSION_FIXTURES } from '../fixtures/versions.ts';
import { useEngine } from '../support/engine.ts';
import { decode, difference, findColour } from '../support/pixels.ts';
import { steadyScreenshot } from '../support/screenshot.ts';
import { versionOf } from '../support/versions.ts';

const lab = useEngine();
/** On Stock's axis of times, and on a plain one. */
const FIRST_HOUR = ['2026-01-01T00:00:00Z', Date.UTC(2026, 0, 1)];

test('the manual gives the range of versions that is tested here', () => {
  const manual = readFileSync('docs/libraries.md', 'utf8');
  for (const library of new Set(VERSION_FIXTURES.map((fixture) => fixture.library))) {
    const versions = VERSION_FIXTURES.filter((fixture) => fixture.library === library)
      .map(({ name }) => versionOf(name).split('.').slice(0, 2).join('.'))
      .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    const row = manual.split('\n').find((line) => line.startsWith(`| ${library} `));
    expect(row).toContain(`| ${versions[0]} to ${versions.at(-1)} `);
  }
});

test.each(
  VERSION_FIXTURES.map((fixture) => [
    fixture.library,
    versionOf(fixture.name),
    fixture.variant,
    fixture,
  ]),
)(
  '%s %s %s is right at its own size and laid out afresh at another',
  async (library, _, variant, { name, html, script, alias, isLong }) => {
    const tab = await lab.open(html, {
      script,
      alias,
      ready: '#chart :is(canvas, svg)',
      viewport: { width: 640, height: 400 },
    });
    expect((await tab.engine.list()).charts).toMatchObject([{ library }]);
    const own = await tab.capture();
    await steadyScreenshot(tab.page);
    const screen = async () =>
      decode(await tab.page.screenshot({ clip: own.box, captureBeyondViewport: false }));
    const before = await screen();
    expect(difference(own.image, before, { tolerance: 48 })).toBeLessThan(0.008);
    const wide = await tab.capture({ width: 1200, height: 300, scale: 1 });
    // Some round their marks differently after an entrance than after a resize, by under a pixel.
    expect(difference(await screen(), before, { tolerance: 48 }), 'the page changed').toBe(0);
    // Plotly 1 paints WebGL at the resolution of its CSS box, whatever it is asked.
    const isCoarse = name === 'plotly-1' && variant === 'with WebGL';
    const sharp = { method: 'redrawn', checked: true, warnings: [] };
    expect(own).toMatchObject(
      isCoarse ? { method: 'pixels', warnings: ['Its pixels were enlarged 2.0 times.'] } : sharp,
    );
    expect(wide).toMatchObject(sharp);
    for (const picture of [own, wide]) {
      expect(findColour(picture.image, BLUE, 60).share).toBeGreaterThan(0);
    }
    expect(findColour(wide.image, RED, 60).width).toBeGreaterThan(
      0.85 * findColour(own.image, RED, 60).width,
    );
    const { rows, warnings } = await tab.table();
    expect(warnings).toBeUndefined();
    if (isLong)
      expect([rows.length, ...rows[0].slice(0, 2)]).toEqual([
        6000,
        expect.toBeOneOf(FIRST_HOUR),
        100,
      ]);
    else
      expect(rows.map((row) => row.slice(1).sort())).toEqual([
        [3, 7],
        [2, 9],
        [5, 8],
      ]);
  },
);

test('a version that we do not know takes the general path', async () => {
  const { html, script } = VERSION_FIXTURES.find(({ name }) => name === 'chart.js');
  const tab = await lab.open(html, {
    script: `${script.replace('maintainAspectRatio: false', 'maintainAspectRatio: false, animation: false')}
      Chart.prototype.getDatasetMeta = new Proxy({}, {}); Chart.prototype.update = Chart.prototype.resize = () => {};`,
  });
  const picture = await tab.capture({ scale: 1 });
  expect(picture).toMatchObject({ method: 'pixels', checked: true, warnings: [] });
  expect(difference(picture.image, await tab.onScreen('canvas'))).toBe(0);
  await expect(tab.table()).rejects.toThrow('this Chart.js chart has none that can be read');
});
