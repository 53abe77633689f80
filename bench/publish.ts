import { startConfluence } from '../test/support/confluence/simulator.ts';
import { solidPng } from '../test/support/pixels.ts';
import { growth, withBridge } from './bridge.ts';
import type { Result } from './measure.ts';

const CHARTS = 10;

export async function* publishBench(): AsyncIterable<Result> {
  const confluence = await startConfluence('cloud');
  const { id } = confluence.addPage();
  const upload = (charts: number, shade: number): object => ({
    files: Array.from({ length: charts }, (_, n) => ({
      filename: `${n}.png`,
      data: solidPng([shade >> 8, shade & 255, n], 100, 100).toString('base64'),
    })),
  });

  yield* await withBridge(confluence.environment, async (bridge): Promise<Result[]> => {
    const publish = async (charts: number, shade: number): Promise<void> => {
      confluence.requests.length = 0;
      const response = await bridge.call(`/api/images/confluence/${id}`, upload(charts, shade));
      if (response.status !== 200) throw new Error(await response.text());
    };
    await publish(CHARTS, 0);
    await publish(CHARTS, 1);
    const changed = confluence.requests.length;
    await publish(CHARTS, 1);
    return [
      {
        name: `Confluence requests for ${CHARTS} changed charts, against N + 4`,
        unit: '',
        ours: changed,
        peer: CHARTS + 4,
        target: 1,
      },
      {
        name: 'Confluence writes when nothing changed, against none',
        unit: '',
        ours: confluence.writes().length,
        peer: 0,
        target: 1,
      },
      await growth('1,000 publishes', 1000, bridge, (turn) => publish(1, turn + 2)),
    ];
  }).finally(confluence.close);
}
