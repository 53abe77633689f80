import { expect, test } from 'vitest';
import { startElementSite, tag } from '../support/element.ts';
import { useEngine } from '../support/engine.ts';

const lab = useEngine();

test('a chart in a shadow root is redrawn, alone or in its card, beside a toolbar and a table for screen readers', async ({
  onTestFinished,
}) => {
  const site = await startElementSite();
  onTestFinished(site.close);
  const tags = [{}, { type: 'area' }].map((more) =>
    tag({ data: 'N,V\nA,1\nB,2', height: '250', ...more }),
  );
  const url = await site.page(`<script src="/element.js"></script>${tags.join('')}`);
  const tab = await lab.visit(url, { ready: '[state=ready] + [state=ready]' });
  for (const [index, card] of [
    [0, false],
    [0, true],
    [1, false],
  ])
    expect(await tab.capture({ card }, index)).toMatchObject({ method: 'redrawn', warnings: [] });
  // The second has another copy of Chart.js.
  expect((await tab.table(1)).rows).toEqual([
    ['A', 1],
    ['B', 2],
  ]);
});
