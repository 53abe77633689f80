import { expect, test } from 'vitest';
import { svgChart as chart } from '../fixtures/pages.ts';
import { useEngine } from '../support/engine.ts';

const lab = useEngine();

test.each([
  ['its own title', `<h2>Card</h2>${chart('', '<title>Own</title>')}`, ['Own']],
  [
    'a caption',
    `<h2>Section</h2><figure>${chart()}<figcaption>Caption</figcaption></figure>`,
    ['Caption'],
  ],
  ['a label', `<h2>Card</h2>${chart('aria-label="Label"')}`, ['Label']],
  ['a labelling element', `${chart('aria-labelledby="name"')}<p id="name">Named</p>`, ['Named']],
  [
    'a card header without its menu',
    `<div><div class="card-header">Orders <button>More</button><span hidden>x</span></div><div>${chart()}</div></div>`,
    ['Orders'],
  ],
  [
    'headings between charts',
    `<h1>Page</h1><h2>First</h2>${chart()}<h2>Second</h2><p>Text</p>${chart()}`,
    ['First', 'Second'],
  ],
  [
    'a tile name, not its figure',
    `<h1>Page</h1><div><span>Profit</span><h3>$12,628</h3>${chart()}</div><div><p>Loss</p>${chart()}</div>`,
    ['Profit', 'Loss'],
  ],
  [
    'a table row',
    `<table><tr><td>1</td><td>North</td><td>${chart()}</td></tr><tr><td>2</td><td>South</td><td>${chart()}</td></tr></table>`,
    ['North', 'South'],
  ],
  ['nothing but its place', `${chart()}${chart()}`, ['Chart 1', 'Chart 2']],
])('a chart is titled by %s', async (_, html, titles) => {
  expect(await (await lab.open(html)).titles()).toEqual(titles);
});

test('charts come in reading order, not in source order', async () => {
  const at = (name, x, y) =>
    `<div style="position:absolute;left:${x}px;top:${y}px">${chart(`aria-label="${name}"`)}</div>`;
  const tab = await lab.open(at('Three', 0, 300) + at('Two', 400, 0) + at('One', 0, 20));
  expect(await tab.titles()).toEqual(['One', 'Two', 'Three']);
});

test('icons, logos and artwork are left out, and a sparkline is kept', async () => {
  const blob = '<path d="M0 40C20 0 60 0 90 30S150 80 180 20V90H0Z"/>';
  const tab = await lab.open(`
    ${chart('style="width:24px;height:24px"')}
    <a class="navbar-brand">${chart()}</a>
    <svg width="120" height="30">${blob}</svg>
    <svg width="400" height="300">${blob}${blob}<circle r="30"/></svg>
    <canvas style="position:fixed;inset:0;width:100%;height:100%"></canvas>
    <svg width="80" height="20" aria-label="Trend"><polyline points="0,9 20,3 40,15 60,7 80,1" fill="none" stroke="red"/></svg>`);
  expect(await tab.titles()).toEqual(['Trend']);
});
