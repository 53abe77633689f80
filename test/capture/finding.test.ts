import { expect, onTestFinished, test } from 'vitest';
import { BLUE, svgChart as chart, RED } from '../fixtures/pages.ts';
import { useEngine } from '../support/engine.ts';
import { findColour, solidPng } from '../support/pixels.ts';
import { startSite } from '../support/site.ts';

const lab = useEngine();

test.each([
  ['its own title', `<h2>Card</h2>${chart('', '<title>Own</title>')}`, ['Own']],
  [
    'a caption',
    `<h2>Section</h2><figure>${chart()}<figcaption>Caption</figcaption></figure>`,
    ['Caption'],
  ],
  [
    'a heading in its figure, not the source',
    `<figure><h2>Sales</h2>${chart()}<figcaption>Source: ledger</figcaption></figure>`,
    ['Sales'],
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
  [
    'its row, not the cell before it',
    `<table><tr><td>OR9842</td><td>North</td><td><h5>Shipped</h5></td><td>${chart('style="height:40px"')}</td></tr></table>`,
    ['North'],
  ],
  [
    'a heading without its subtitle',
    `<h2>Sales <small>last week</small></h2>${chart()}`,
    ['Sales'],
  ],
  [
    'a heading, not the label above it',
    `<div><div><h6>Overview</h6><h2>Sales</h2></div>${chart()}</div>`,
    ['Sales'],
  ],
  [
    'a heading, not a swatch',
    `<h2>Sales</h2><figure><div class="plot-swatches">North</div>${chart()}</figure>`,
    ['Sales'],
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

test('a map is a chart, whether of regions or of tiles', async () => {
  const regions = Array.from(
    { length: 9 },
    (_, at) => `<path d="M${at * 30} 9l25 5l-5 70l-20 9z" fill="teal"/>`,
  );
  const tile = lab.site.add('/tile.png', solidPng(BLUE));
  const tab =
    await lab.open(`<h2>Regions</h2><div class="jqvmap"><svg>${regions.join('')}</svg></div>
    <h2>Tiles</h2><div class="leaflet-container" style="position:relative;overflow:hidden;width:300px;height:200px">
    <img src="${tile}" style="position:absolute;width:256px;height:256px;transform:translate(-56px, -9px)">
    <svg width="900" height="900" style="position:absolute;left:-300px;top:-300px"><circle cx="400" cy="400" r="20" fill="rgb(${RED})"/></svg></div>`);
  expect(await tab.titles()).toEqual(['Regions', 'Tiles']);
  const { image, warnings } = await tab.capture({ scale: 1 }, 1);
  expect([warnings, image.width, findColour(image, BLUE).width, findColour(image, RED).x]).toEqual([
    [],
    300,
    200,
    80,
  ]);
});

test.each(['embed src', 'object data'])('a chart in <%s> is found and drawn', async (tag) => {
  const other = await startSite();
  onTestFinished(other.close);
  const file = chart(`xmlns="http://www.w3.org/2000/svg" fill="rgb(${RED})"`);
  const addresses = [
    lab.site.add('/own.svg', file),
    other.add('/other.svg', file).replace('127.0.0.1', 'localhost'),
  ];
  const embedded = addresses.map(
    (address, at) =>
      `<h2>File ${at}</h2><div><${tag}="${address}" width="200" height="90"></object></div>`,
  );
  const tab = await lab.open(embedded.join(''));
  expect(await tab.titles()).toEqual(['File 0', 'File 1']);
  for (const index of [0, 1]) {
    const { image, warnings } = await tab.capture({ width: 400, scale: 1 }, index);
    expect([warnings, findColour(image, RED).width]).toEqual([[], 380]);
  }
});
