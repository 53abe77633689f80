import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readPdf } from '../support/pdf.ts';
import { findColour, pixelAt } from '../support/pixels.ts';
import { RED, useRenderer } from '../support/render.ts';
import { scratchFolder } from '../support/scratch.ts';

const lab = useRenderer();
const draw = (text, more = {}) =>
  lab.send('/api/diagrams', { language: 'graphviz', text, ...more });
const warningsOf = ({ headers }) => headers.get('x-chartferry-warnings') ?? '';

const BLUE = [0, 0, 255];
/** One inch by half an inch, in a pad of 0.15 in. */
const BOX = 'digraph { a [shape=box width=1 height=0.5 style=filled color="#dc1e1e" penwidth=0] }';

test('it has a size of its own, keeps its shape for one side, and fits inside two', async () => {
  const sizeOf = async (look) => {
    const { image } = await draw(BOX, { scale: 1, ...look });
    const { x, width } = findColour(image, RED);
    return [image.width, image.height, Math.round(x / 4), Math.round(width / 4)];
  };
  expect(await sizeOf({})).toEqual([125, 77, 4, 24]);
  expect(await sizeOf({ width: 250 })).toEqual([250, 154, 7, 48]);
  expect(await sizeOf({ width: 450, height: 154 })).toEqual([450, 154, 32, 48]);
  expect(pixelAt((await draw(BOX, { background: 'transparent' })).image, 1, 1)[3]).toBe(0);
});

test('the PDF is vectors and text, and shows what the PNG does', async () => {
  const text = `digraph { rotate=90; bgcolor="#0000ff"; Überfahrt [style=filled color="#dc1e1e"]; Überfahrt -> Kai }`;
  const path = join(scratchFolder(), 'graph.pdf');
  writeFileSync(path, (await draw(text, { format: 'pdf' })).bytes);
  const pdf = readPdf(path);
  expect([pdf.images(), pdf.textOf(1)]).toEqual([[], expect.stringContaining('Überfahrt')]);
  const [printed, drawn] = [pdf.render(1, 192), (await draw(text)).image].map((image) =>
    findColour(image, RED),
  );
  for (const side of ['x', 'y', 'width', 'height'])
    expect(Math.abs(printed[side] - drawn[side])).toBeLessThan(4);
  expect(drawn.height).toBeGreaterThan(drawn.width);
});

test('the SVG keeps text as text, and nothing that runs or loads', async () => {
  const text =
    'digraph { a [label="<script>1 & 2" URL="javascript:alert(1)" image="/etc/hostname"] }';
  const answer = await draw(text, { format: 'svg' });
  expect(answer.bytes.toString()).toContain('&#60;script&#62;1 &#38; 2');
  expect(answer.bytes.toString()).not.toMatch(/href|javascript/);
  expect(warningsOf(answer)).toContain('No file is loaded');
});

test.each([
  ['Times-Roman', 'A rather long label, in lower case mostly'],
  ['Helvetica,Arial,sans-serif', 'A rather long label, in lower case mostly'],
  ['Segoe UI Bold', 'A rather long label, in lower case mostly'],
  ['JetBrains Mono', 'iiiiiiiiiiiiiiiiiiiiiiiiiiiiiii'],
  ['Arial', 'ЖЮРИ ЩЕДРО ШУМЕЛО ЖЮРИ ЩЕДРО'],
  ['Arial', '注文を受け付けました。在庫を確認してから発送します'],
])('a label in %s fills its box, and stays inside: %s', async (font, label) => {
  const node = `shape=box style=filled color="#dc1e1e" fontcolor=blue fontname="${font}"`;
  const { image } = await draw(`digraph { pad=2; a [${node} label="${label}"] }`);
  const [box, words] = [findColour(image, RED), findColour(image, BLUE, 60)];
  expect(words.x).toBeGreaterThan(box.x);
  expect(words.x + words.width).toBeLessThan(box.x + box.width);
  expect(words.width / box.width).toBeGreaterThan(0.55);
});

test.each([
  ['digraph {\n  a -> b\n  b -> ;\n}', 'line 3'],
  ['/* one\ntwo */ digraph {\r\n a [fontname="A\nB"]\r\n b -- c }', 'line 5'],
  ['# Plan\n\n```dot\ndigraph {\n  a -> -> b\n}\n```', 'line 5'],
  ['digraph {\n a [label=<<b>fine</b>>]\n b [label=<\n<b>open\n</i>>]\n}', 'line 5'],
  ['digraph {\n subgraph { a }\n }\n a -> b\n}', 'ends in line 3, but line 4 has more'],
  ['// only a comment', 'holds no graph'],
  [' \n', 'has no text'],
])('an error names its line: %j', async (text, words) => {
  expect(await draw(text)).toMatchObject({
    status: 400,
    error: 'BAD_FIGURE',
    detail: expect.stringContaining(words),
  });
});

test('what is not drawn as written is warned of, and nothing else is', async () => {
  expect(warningsOf(await draw('digraph { a [color=nope shape=zigzag] }'))).toMatch(/zigzag.*nope/);
  expect(warningsOf(await draw('graph { a }\ngraph { b }'))).toContain('Only the first');
  expect(warningsOf(await draw('graph {}'))).toContain('nothing to show');
  expect(warningsOf(await draw('graph { a }', { background: '#111' }))).toContain('LOW_CONTRAST');
  expect(warningsOf(await draw('graph { a [width=40] }', { width: 400 }))).toContain('SHRUNK');
  const quiet = await draw('\ufeffgraph { charset=latin1; é [fontname=Futura] };\n// }', {
    format: 'svg',
  });
  expect([warningsOf(quiet), quiet.bytes.toString()]).toEqual(['', expect.stringContaining('>é<')]);
});

test('the layout comes from the style, and the graph may have its own', async () => {
  const ring = 'a -- b -- c -- d -- a';
  const [asked, own, usual] = await Promise.all([
    draw(`graph { ${ring} }`, { style: { layout: 'circo' } }),
    draw(`graph { layout=circo; ${ring} }`),
    draw(`graph { ${ring} }`),
  ]);
  expect([asked.bytes.equals(own.bytes), asked.bytes.equals(usual.bytes)]).toEqual([true, false]);
});

test('a very large graph gets a lower scale, or is refused', async () => {
  const wide = (inches) => draw(`graph { a [shape=box width=${inches}] }`);
  const lowered = await wide(120);
  expect(lowered.image.width).toBeLessThanOrEqual(16_000);
  expect(warningsOf(lowered)).toContain('SCALE_LOWERED');
  expect((await wide(1000)).detail).toContain('Ask for SVG or PDF');
});

test("QuickChart's /graphviz gives SVG unless asked, a PNG of the very size, and errors as pictures", async () => {
  const query = new URLSearchParams({ graph: 'graph{a--b}', width: 'auto', key: lab.key });
  expect(await (await fetch(`${lab.url}/graphviz?${query}`)).text()).toMatch(/<svg.*>b<\/text>/s);
  const sized = { graph: BOX, layout: 'neato', format: 'png', width: 100, height: 150 };
  expect((await lab.send('/graphviz', sized)).image).toMatchObject({ width: 100, height: 150 });
  const { status, image, headers } = await lab.send('/graphviz', { graph: 'graph {\n a -> b }' });
  expect([status, image.width]).toEqual([400, 1000]);
  expect(headers.get('x-quickchart-error')).toContain('line 2');
});
