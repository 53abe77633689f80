import { afterAll, beforeAll, expect, test } from 'vitest';
import { BLUE, RED, strictPage, svgChart, WEB_FONT } from '../fixtures/pages.ts';
import { useEngine } from '../support/engine.ts';
import { difference, findColour, solidPng } from '../support/pixels.ts';
import { startSite } from '../support/site.ts';

const lab = useEngine();
let other: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  other = await startSite();
});
afterAll(() => other.close());

const SHARED = { 'access-control-allow-origin': '*' };
const LABEL = '<text x="4" y="34" font-size="30">Quarterly</text>';

async function expectAsOnScreen(html, options = {}) {
  const tab = await lab.open(html, { viewport: { deviceScaleFactor: 2 }, ...options });
  await tab.page.evaluate(() => document.fonts.ready);
  const picture = await tab.leavesPageAlone(() => tab.capture());
  expect(picture).toMatchObject({ method: 'vector', warnings: [] });
  expect(difference(picture.image, await tab.onScreen('#chart'))).toBeLessThan(0.005);
  return picture.image;
}

test('fault 11: rules that select through an ancestor, variables and CSS transforms apply', async () => {
  await expectAsOnScreen(`<style>
    .panel { --bar: rgb(${RED}); color: teal; font: italic 12px serif; }
    .panel rect { fill: var(--bar); rx: 8px; }
    .panel rect:first-of-type { transform: scale(0.5); transform-box: fill-box; transform-origin: bottom right; }
    .panel text { fill: currentColor; text-transform: uppercase; }
    </style><div class="panel">${svgChart('id="chart"', LABEL)}</div>`);
});

test('fault 12: a stylesheet from another origin applies', async () => {
  const sheet = other.add('/bars.css', `rect { fill: rgb(${RED}) }`);
  const image = await expectAsOnScreen(
    `<link rel="stylesheet" href="${sheet}">${svgChart('id="chart"')}`,
  );
  expect(findColour(image, RED).share).toBeGreaterThan(0.2);
});

test('fault 14: oklch colours are right', async () => {
  await expectAsOnScreen(
    `<div style="background:oklch(0.25 0.05 260)">${svgChart('id="chart" style="fill:oklch(0.7 0.2 150)"')}</div>`,
  );
});

test('gradients, symbols and images from elsewhere on the page come along', async () => {
  const sprite = lab.site.add(
    '/sprite.svg',
    '<svg xmlns="http://www.w3.org/2000/svg"><circle id="ball" cx="60" cy="12" r="12" fill="green"/></svg>',
  );
  await expectAsOnScreen(`<svg width="0" height="0"><defs>
      <linearGradient id="stops"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
      <linearGradient id="fade" xlink:href="#stops"/><symbol id="dot"><circle cx="12" cy="12" r="12"/></symbol></defs></svg>
    ${svgChart('id="chart" fill="url(#fade)"', `<use xlink:href="#dot" fill="orange"/><use href="${sprite}#ball"/><image x="90" width="24" height="24" href="${lab.site.add('/blue.png', solidPng(BLUE))}"/>`)}`);
});

test('markup that only HTML forgives is made well-formed', async () => {
  await expectAsOnScreen(
    svgChart(
      'id="chart" @click="x" data:flag="1" v-bind:y',
      '<text y="20">a&nbsp;&lt;&amp;\u0008</text><!-- a -- b -->',
    ),
  );
});

test('HTML in a foreignObject is painted', async () => {
  await expectAsOnScreen(
    svgChart(
      'id="chart"',
      `<foreignObject width="140" height="30"><div style="background:rgb(${BLUE});color:#fff;font:14px/24px sans-serif">Note</div></foreignObject>`,
    ),
  );
});

test('labels in foreignObjects that claim a namespace of their own are painted', async () => {
  const label = (x, style) =>
    `<foreignObject x="${x}" width="60" height="30"><span xmlns="http://www.w3.org/2000/xmlns/" style="display:block;font:bold 20px/24px sans-serif;${style}">Mon</span></foreignObject>`;
  const tab = await lab.open(
    svgChart('fill="#eee"', label(0, 'color:blue') + label(70, 'color:red;background:gold')),
  );
  const { image, warnings } = await tab.capture();
  expect(warnings).toEqual([]);
  for (const colour of [
    [0, 0, 255],
    [255, 0, 0],
  ])
    expect(findColour(image, colour).width).toBeGreaterThan(70);
});

const face = (url) => `@font-face { font-family: Script; src: url(${url}) }`;
const FONT_SOURCES = {
  'its own stylesheet': () => `<style>${face(lab.site.add('/own.woff2', WEB_FONT))}</style>`,
  'a font service': () =>
    `<link rel="stylesheet" href="${other.add('/open.css', face(other.add('/a.woff2', WEB_FONT, SHARED)), SHARED)}">`,
  'a stylesheet that cannot be read': () =>
    `<link rel="stylesheet" href="${other.add('/shut.css', face(other.add('/b.woff2', WEB_FONT, SHARED)))}">`,
};

test.each(Object.keys(FONT_SOURCES))(
  'fault 13: a web font from %s is used, in the SVG and in its legend',
  async (source) => {
    await expectAsOnScreen(`${FONT_SOURCES[source]()}<div id="chart" style="font-family:Script;display:grid;width:200px">
    ${svgChart('', LABEL)}<div class="legend" style="font-size:28px;line-height:50px">North South</div></div>`);
  },
);

test('a strict CSP changes nothing', async () => {
  const { html, headers } = strictPage(lab.site);
  await expectAsOnScreen(html, { headers });
});
