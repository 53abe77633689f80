import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { spawnChartferry } from '../test/support/bridge-process.ts';
import { median, type Result } from './measure.ts';

export type BridgeProcess = Awaited<ReturnType<typeof spawnChartferry>>;

/** The built bridge in a process of its own, so that its memory and CPU are its alone. */
export async function withBridge<Value>(
  environment: object,
  work: (bridge: BridgeProcess) => Promise<Value>,
): Promise<Value> {
  const dataDir = mkdtempSync(join(tmpdir(), 'chartferry-bench-'));
  const bridge = await spawnChartferry('serve', { ...environment, CHARTFERRY_DATA_DIR: dataDir });
  try {
    return await work(bridge);
  } finally {
    await bridge.stop();
    rmSync(dataDir, { recursive: true });
  }
}

/** Memory in the last quarter of a long run against the second, by when it has warmed up. */
export async function growth(
  what: string,
  turns: number,
  process: Pick<BridgeProcess, 'megabytes'>,
  work: (turn: number) => Promise<unknown>,
): Promise<Result> {
  const samples: number[] = [];
  for (let turn = 0; turn < turns; turn++) {
    await work(turn);
    if (turn % (turns / 40) === 0) samples.push(process.megabytes());
  }
  const [peer, ours] = [median(samples.slice(10, 20)), median(samples.slice(30))];
  return {
    name: `Memory over ${what}: last quarter against second`,
    unit: 'MB',
    ours,
    peer,
    target: 1.15,
  };
}
