import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ATTRIBUTES } from '../../server/element/attributes/settings.ts';
import { runSocket, SALES, useElement } from '../support/element.ts';

const lab = useElement();
const manual = readFileSync('docs/element.md', 'utf8');

test('the manual names every attribute', () => {
  const missing = ATTRIBUTES.filter((name) => !manual.includes(`\`${name.replaceAll('_', '-')}\``));
  expect(missing).toEqual([]);
});

test("each of the manual's examples draws a chart", async () => {
  const socket = await runSocket();
  lab.site.add('/sales.csv', SALES);
  lab.site.add('/status.json', JSON.stringify({ hosts: [{ name: 'a', load: 1, up: true }] }));
  const result = [
    {
      metric: { job: 'api' },
      values: [
        [1767225600, '1'],
        [1767225660, '2'],
      ],
    },
  ];
  lab.site.add('/query_range.json', JSON.stringify({ data: { result } }));
  const examples = Array.from(manual.matchAll(/```html\n(.*?)```/gs), ([, html]) => html).join('');
  const charts = await lab.open(examples.replace('ws://127.0.0.1:8080', socket.url), {
    script: '',
  });
  await socket.send(1, 2);
  expect(charts.length).toBeGreaterThan(8);
  for (const chart of charts) await chart.isIn('ready');
});
