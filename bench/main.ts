import { cpus } from 'node:os';
import { ensureBrowser } from '../scripts/system-tools.ts';
import { fetchThirdPartyPages } from '../test/support/third-party.ts';
import { captureBench } from './capture.ts';
import { dashboardBench } from './dashboard.ts';
import { elementBench } from './element.ts';
import type { Result } from './measure.ts';
import { publishBench } from './publish.ts';
import { refreshBench } from './refresh.ts';
import { renderBench } from './render.ts';
import { reportBench } from './report.ts';

const SUITES: Record<string, () => AsyncIterable<Result>> = {
  capture: captureBench,
  report: reportBench,
  dashboard: dashboardBench,
  publish: publishBench,
  refresh: refreshBench,
  element: elementBench,
  // Last, because its peer leaves holes in the module cache that Fastify trips over.
  render: renderBench,
};

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !(name in SUITES));
if (unknown)
  throw new Error(`There is no suite ${unknown}. There are: ${Object.keys(SUITES).join(', ')}.`);

process.env.CHARTFERRY_BROWSER = await ensureBrowser(process.env.CHARTFERRY_BROWSER);
await fetchThirdPartyPages();
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}\n`);
console.log('| Measure | Ours | Peer | Ratio | Target | Met |\n|---|---|---|---|---|---|');
for (const [suite, run] of Object.entries(SUITES)) {
  if (wanted.length > 0 && !wanted.includes(suite)) continue;
  for await (const { name, unit, ours, peer, target } of run()) {
    const figures = [ours, peer].map((figure) => `${Number(figure.toPrecision(3))} ${unit}`);
    const ratio = ours === peer ? 1 : ours / peer;
    const cells = [
      name,
      ...figures,
      ratio.toFixed(2),
      `≤ ${Number(target.toFixed(2))}`,
      ratio <= target ? 'Yes' : 'No',
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}
