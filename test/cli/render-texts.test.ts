import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { chartferry } from '../support/command.ts';
import { runModel } from '../support/model.ts';
import { scratchFolder } from '../support/scratch.ts';

function fileWith(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

const GRAPH = 'graph { Fähre -- Kai }';
const SPEC = {
  data: { values: [{ stop: 'Fähre' }] },
  mark: 'text',
  encoding: { text: { field: 'stop' } },
};

test.each([
  ['ROUTES.GV', Buffer.from(`\ufeff${GRAPH}`, 'utf16le'), 'ROUTES.svg'],
  ['README.md', `# Routes\n\n\`\`\`graphviz\n${GRAPH}\n\`\`\`\n`, 'README.svg'],
  ['request.json', JSON.stringify({ language: 'dot', text: GRAPH }), 'request.svg'],
  ['flow.mmd', 'flowchart LR\n  Fähre --> Kai', 'flow.svg'],
  ['stops.json', JSON.stringify(SPEC), 'stops.svg'],
])('render tells what %s holds', async (name, content, out) => {
  const { json } = await chartferry([
    'render',
    fileWith(name, content),
    '--format',
    'svg',
    '--json',
  ]);
  expect(basename(json.file)).toBe(out);
  expect(readFileSync(json.file, 'utf8')).toContain('Fähre');
});

test('of a Markdown file with a table and a diagram, the table is drawn and the diagram named', async () => {
  const path = fileWith('both.md', 'Stop|Cars\n-|-\nKai|3\n\n```dot\ngraph { a }\n```\n');
  const { json, stderr } = await chartferry(['render', path, '--format', 'svg', '--json']);
  expect(readFileSync(json.file, 'utf8')).toContain('Kai');
  expect(stderr).toContain('add --language graphviz');
});

test('a Vega-Lite spec with a mistake is refused as that, and not read as something else', async () => {
  const text = JSON.stringify(SPEC, null, 1).replace('"text",', '"text",,');
  const { json } = await chartferry(['render', fileWith('stops.json', text), '--json']);
  expect(json).toMatchObject({ error: 'BAD_FIGURE', detail: expect.stringMatching(/line 9/i) });
});

test('render takes a text with no file, and names the options that do nothing', async () => {
  const text = ['--code', 'EAN-13', '--text', '9521234543213'];
  const [upright, turned] = await Promise.all([
    chartferry(['render', ...text, '--json']),
    chartferry(['render', ...text, '--style', 'rotate=90', '--stacked', '--json']),
  ]);
  expect(turned.json).toMatchObject({ width: upright.json.height, height: upright.json.width });
  expect(basename(turned.json.file)).toBe('code.png');
  expect(turned.stderr).toContain('--stacked was ignored');
});

test.each([
  [[], 'Give a file'],
  [['--text', 'a'], 'with --language or --code'],
  [['a.txt', '--language', 'd2'], 'mermaid, graphviz, vega-lite, zpl'],
  [['a.dot', '--style', 'neato'], 'such as margin=2'],
])('render %j is bad usage', async (args, words) => {
  expect(await chartferry(['render', ...args])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(words),
  });
});

test("render gives a prompt to the model, and prints what that wrote beside the user's own options", async () => {
  const model = await runModel();
  model.willSay({ type: 'pie', title: 'Cars' });
  const args = [
    fileWith('cars.csv', 'Stop,Cars\nKai,3\nPier,5'),
    '--title',
    'Mine',
    '--prompt',
    'shares',
  ];
  const { json } = await chartferry(['render', ...args, '--json'], { env: model.environment });
  expect(json.intent).toEqual({ type: 'pie', title: 'Mine' });
});
