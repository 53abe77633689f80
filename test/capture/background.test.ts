import { expect, test } from 'vitest';
import { barChart, CANVAS } from '../fixtures/chart-js.ts';
import { useEngine } from '../support/engine.ts';
import { pixelAt } from '../support/pixels.ts';

const lab = useEngine();
const script = barChart({ options: '{ animation: false }' });

test.each([
  ['a dark card', `<div style="background:#101828">${CANVAS}</div>`],
  ['an oklch colour', `<div style="background:oklch(0.3 0.08 260)">${CANVAS}</div>`],
  [
    'a translucent card',
    `<style>body{background:#036}</style><div style="background:#fff3">${CANVAS}</div>`,
  ],
  ['a dark colour scheme', `<style>:root{color-scheme:dark}</style>${CANVAS}`],
  ['nothing at all', CANVAS],
])('by default the background is the colour on screen: %s', async (_, html) => {
  const tab = await lab.open(html, { script });
  const onScreen = pixelAt(await tab.onScreen('canvas'), 1, 1);
  const exported = pixelAt((await tab.capture()).image, 1, 1);
  expect(
    Math.max(...exported.map((value, channel) => Math.abs(value - onScreen[channel]))),
  ).toBeLessThanOrEqual(1);
});

test('another background is given on request, and nonsense is refused', async () => {
  const tab = await lab.open(`<div style="background:#101828">${CANVAS}</div>`, { script });
  const corner = async (background) => pixelAt((await tab.capture({ background })).image, 1, 1);
  expect(await corner('white')).toEqual([255, 255, 255, 255]);
  expect(await corner('#ff8800')).toEqual([255, 136, 0, 255]);
  expect((await corner('transparent'))[3]).toBe(0);
  await expect(corner('blurple')).rejects.toThrow('"blurple" is not a colour');
});

test('a transparent JPEG gets the colour behind the chart, not black', async () => {
  const tab = await lab.open(`<div style="background:#fc0">${CANVAS}</div>`, { script });
  const { dataUrl } = await tab.capture({ format: 'jpeg', background: 'transparent' });
  await tab.page.setContent(`<img src="${dataUrl}">`);
  const [red, green, blue] = pixelAt(await tab.onScreen('img'), 2, 2);
  expect([red > 245, Math.abs(green - 204) < 8, blue < 10]).toEqual([true, true, true]);
});
