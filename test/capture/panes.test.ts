// A pane that hides its overflow cuts only what it holds, not what is positioned from further out.
import { describe, expect, test } from 'vitest';
import { board, tile } from '../fixtures/cards.ts';
import { BLUE, paintWebGl, svgChart } from '../fixtures/pages.ts';
import { pagePdf } from '../support/cards.ts';
import { useEngine } from '../support/engine.ts';
import { findColour } from '../support/pixels.ts';

const lab = useEngine();
const placed = (top, inside) =>
  `<div style="position:absolute;left:0;top:${top}px">${inside}</div>`;
const within = (inside) => `<div style="position:relative;min-height:80px">${inside}</div>`;

describe.each([
  ['a static pane', '', true],
  ['a positioned pane', 'position:relative', false],
])('what is positioned out of %s', (_, style, shows) => {
  const pane = (inside) => `<div style="overflow:hidden;${style}">${inside}</div>`;

  test.each([
    ['words of its own', 'Open'],
    ['no height', ''],
  ])("is in a card's text only as on screen, if the pane has %s", async (_, words) => {
    const more = within(pane(words + placed(40, '417 late')));
    const tab = await lab.open(board(tile('Orders', '12,480', more) + tile('Fuel', '412')));
    const { text } = await pagePdf(lab.browser, tab);
    expect([text.includes(words), text.includes('417')]).toEqual([true, shows]);
  });

  test('is in a legend only as on screen', async () => {
    const swatch = `<div style="width:20px;height:20px;background:rgb(${BLUE})"></div>`;
    const legend = `<div class="legend" style="position:relative">${pane(`Sales${placed(40, swatch)}`)}</div>`;
    const tab = await lab.open(`<div style="width:200px">${svgChart()}${legend}</div>`);
    const { image } = await tab.capture({ scale: 1 });
    const blueArea = findColour(image, BLUE).share * image.width * image.height;
    expect(Math.round(blueArea)).toBe(shows ? 400 : 0);
  });
});

test('a canvas that is positioned out of a static pane is cropped whole from the screen', async () => {
  const pane = `<div style="overflow:hidden;height:60px">${placed(0, '<canvas></canvas>')}</div>`;
  const tab = await lab.open(within(pane), { script: paintWebGl() });
  const { image, warnings } = await tab.capture({ scale: 1 });
  expect(warnings).toEqual([expect.stringContaining('cropped from a screenshot')]);
  expect(findColour(image, BLUE)).toMatchObject({ width: 100, height: 60 });
});

test('text for screen readers does not bring out the folded panel that holds it', async () => {
  const panel = `<div style="height:0;overflow:hidden"><p>417 late</p>
    <span style="position:absolute;width:1px;height:1px;overflow:hidden">Details</span></div>`;
  const tab = await lab.open(board(tile('Orders', '12,480', panel) + tile('Fuel', '412')));
  const { text } = await pagePdf(lab.browser, tab);
  expect(['12,480', '417', 'Details'].filter((words) => text.includes(words))).toEqual(['12,480']);
});
