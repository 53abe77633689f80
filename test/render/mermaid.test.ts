import { expect, test } from 'vitest';
import { pdfOf, serveFiles, textsOf, useDiagrams } from '../support/diagrams.ts';
import { decode, difference, findColour, pixelAt } from '../support/pixels.ts';
import { RED } from '../support/render.ts';
import { renderSvg } from '../support/vectors.ts';

const draw = useDiagrams('mermaid');
const site = await serveFiles();

const FLOW = `---
title: "Ferry routes"
---
flowchart LR
  subgraph toolbar [Mainland]
    A["<b>Oban</b><br>pier #35;2"]
  end
  A -->|daily| B["\`**Coll** and a label that is long enough to be wrapped\`"] --o C((Uig))
  click C "https://example.com/uig"
  style A fill:#dc1e1e,color:#fff`;

test('PNG, SVG and PDF show the same picture, the last two as vectors with text', async () => {
  const [png, svg, printed] = await Promise.all(
    ['png', 'svg', 'pdf'].map((format) => draw(FLOW, { format, scale: 2 })),
  );
  const { width, height } = png.size;
  const image = decode(png.bytes);
  expect([png.title, image.width, image.height]).toEqual(['Ferry routes', 2 * width, 2 * height]);
  expect(findColour(image, RED).share).toBeGreaterThan(0.01);

  expect(svg.warnings).toEqual([]);
  expect(textsOf(svg)).toEqual(expect.arrayContaining(['Mainland', 'Oban', 'pier #2', 'Coll']));
  expect(svg.bytes.toString()).not.toMatch(/foreignObject|<image|<marker|<style|example\.com/);
  expect(difference(renderSvg(svg.bytes), image, { patch: 12 })).toBeLessThan(0.005);

  const pdf = pdfOf(printed);
  expect(pdf.info).toContain(`${width * 0.75} x ${height * 0.75} pts`);
  expect([pdf.pageCount, pdf.images()]).toEqual([1, []]);
  expect(pdf.textOf(1)).toContain('daily');
  expect(printed.bytes.toString('latin1')).not.toContain('example.com');
  expect(difference(pdf.render(1, 192), image, { patch: 12 })).toBeLessThan(0.005);
});

test('with both sides it is centred inside them, here on nothing', async () => {
  const look = { width: 301, height: 101, scale: 1.5, background: 'transparent' };
  const image = decode((await draw('graph TD\nA((A))\nstyle A fill:#dc1e1e', look)).bytes);
  const disc = findColour(image, RED);
  expect([image.width, image.height, pixelAt(image, 3, 3)[3]]).toEqual([452, 152, 0]);
  expect(Math.abs(disc.x + disc.width / 2 - 226)).toBeLessThan(3);
  expect(disc.height).toBeGreaterThan(60);
});

test('a dark theme brings its own background, and a formula survives in an SVG', async () => {
  const svg = await draw('%%{init: {"theme": "dark"}}%%\ngraph TD\nA["$$\\frac{a}{b}$$"]', {
    format: 'svg',
  });
  const image = renderSvg(svg.bytes, 3);
  expect([svg.codes, pixelAt(image, 2, 2)]).toEqual([[], [51, 51, 51, 255]]);
  const formula = decode(svg.bytes.toString().match(/data:image\/png[^"]+/)[0]);
  expect(findColour(formula, [204, 204, 204]).share).toBeGreaterThan(0.01);
});

test.each([
  ['random ids', 'gitGraph\n commit\n branch b\n commit', 'pdf'],
  ['sketchy lines', '---\nconfig:\n  look: handDrawn\n---\ngraph TD\nA-->B', 'png'],
])('%s give the same bytes each time', async (_, text, format) => {
  // The line break gets it past the cache.
  const [first, second] = [await draw(text, { format }), await draw(`${text}\n`, { format })];
  expect(first.bytes.equals(second.bytes)).toBe(true);
});

test('a Gantt chart does not mark today', async () => {
  const text = `gantt
    title Refit
    todayMarker stroke:#dc1e1e,stroke-width:9px
    Hull : 2000-01-01, 2200-01-01`;
  const { bytes, codes, title } = await draw(text);
  const marked = findColour(decode(bytes), RED).share;
  expect([title, codes, marked]).toEqual(['Refit', ['NO_TODAY_MARKER'], 0]);
});

test('nothing is loaded or run, whatever the config says, and the warnings name what is missing', async () => {
  const text = `%%{init: {"securityLevel": "loose"}}%%
    flowchart LR
    A["<img src='${site.url}/a.png' onload='this.parentNode.append(6*7)'> fa:fa-ship Ship"]
    B@{ img: "${site.url}/b.png", label: "Pier" }`;
  const svg = await draw(text, { format: 'svg' });
  expect([svg.codes, site.connections]).toEqual([['NO_ICONS', 'NOT_LOADED'], 0]);
  for (const name of ['a', 'b'])
    expect(svg.warnings[1].detail).toContain(`${site.url}/${name}.png`);
  expect(textsOf(svg).sort()).toEqual(['Pier', 'Ship']);
});

const PREAMBLE = '\n---\ntitle: T\n---\n\n%%{init: {\n"theme": "forest"}}%%\n%% note\n';

test.each([
  ['a flowchart', `${PREAMBLE}graph TD\nA{a}\n\n\n%% note\nB --> --> C\nC --> D`, 14],
  ['a line that ends early', 'sequenceDiagram\nA->>B: hi\nA->>B\n\nB->>A: ho', 3],
  [
    'a pie in Markdown',
    `# Title\n\n\`\`\`mermaid${PREAMBLE}pie\n\n%% note\n"a" : x\n"b" : 1\n\`\`\``,
    14,
  ],
  ['front matter', '---\ntitle: T\nconfig:\n  a: 1\n b: 2\n---\ngraph TD\nA', 5],
  ['an unknown type', '%% note\n\nflowchat TD\nA --> B', 3],
  ['a style of no edge', 'graph LR\nA-->B\nlinkStyle 5 stroke:red\nB-->C', 3],
  ['a date', 'gantt\nA :a, 2024-03-01, 5d\nB :b, 2024-13-45, 5d\nC :c, after b, 1d', 3],
  ['a task that follows none', 'gantt\nA :a, 2024-03-01, 5d\nB :after a, 1d\nC :after zz, 5d', 4],
  ["the type of Mermaid's error picture", 'error', 1],
])('an error in %s names the line of the text as given', async (_, text, line) => {
  await expect(draw(text)).rejects.toMatchObject({
    code: 'BAD_FIGURE',
    message: expect.stringContaining(`line ${line},`),
  });
});

test('the commonest mistakes are told how to mend', async () => {
  await expect(draw('graph TD\nA[run() it] --> B')).rejects.toThrow('double quotes');
  await expect(draw('digraph { a -> b }')).rejects.toThrow('This is Graphviz');
  await expect(draw('# Notes\n\n```sh\nls\n```')).rejects.toThrow(
    'no block that is marked mermaid',
  );
});

test('what Mermaid leaves out or draws out of bounds is warned of', async () => {
  const [tagged, escaped, plot] = await Promise.all([
    draw('graph TD\nA["List<String> of <b>all</b>"]'),
    draw('graph TD\nA["List#lt;String#gt;<br>all"] <--> B'),
    draw('xychart-beta\nx-axis [a, b]\ny-axis 0 --> 10\nbar [3, 40000]'),
  ]);
  expect([tagged.codes, escaped.codes, plot.codes]).toEqual([['TEXT_LOST'], [], ['BEYOND_AXIS']]);
  expect(plot.size.height).toBeLessThan(600);
});

test("in an SVG a sankey's name stays apart from its value", async () => {
  expect(textsOf(await draw('sankey-beta\nQ1,Plan,160', { format: 'svg' }))).toContain('Q1 160');
});

test('too many edges are refused, and a long text is drawn', async () => {
  const edges = `%%{init: {"maxEdges": 5000}}%%\ngraph TD\n${'A-->B\n'.repeat(1002)}`;
  await expect(draw(edges)).rejects.toMatchObject({ code: 'TOO_LARGE' });
  const long = await draw(`graph TD\n${'Mull\n'.repeat(11_000)}`, { format: 'svg' });
  expect(textsOf(long)).toEqual(['Mull']);
});
