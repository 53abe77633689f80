import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { ensureLibraries } from '../scripts/system-tools.ts';
import { type BridgeProcess, growth, withBridge } from './bridge.ts';
import { alternate, type Result, timed } from './measure.ts';

const PEER_FOLDER = resolve('.cache/peer');
const SIZE = { width: 1600, height: 800 };
const BATCH = 20;
const COLOURS = ['#4e79a7', '#f28e2b', '#e15759', '#76b7b2', '#59a14f', '#edc948'];

interface Peer {
  renderToBuffer(config: object): Promise<Buffer>;
}

/** `turn` changes the data, so that nothing comes from the cache. */
function series(type: string, points: number, turn: number): object {
  const data = (set: number): number[] =>
    Array.from(
      { length: points },
      (_, at) => 50 + 30 * Math.sin(at / 9 + set * 2) + ((at * 7919 + set * 31) % 17) + turn / 1e4,
    );
  const datasets = [0, 1, 2].map((set) => ({
    label: `Series ${set + 1}`,
    data: data(set),
    backgroundColor: COLOURS[set],
    borderColor: COLOURS[set],
  }));
  return {
    type,
    data: { labels: Array.from({ length: points }, (_, at) => `Day ${at + 1}`), datasets },
  };
}

const CHARTS: Record<string, (turn: number) => object> = {
  'bar 12 × 3': (turn) => series('bar', 12, turn),
  'line 365 × 3': (turn) => series('line', 365, turn),
  doughnut: (turn) => ({
    type: 'doughnut',
    data: {
      labels: [...'ABCDEF'],
      datasets: [{ data: [30 + turn / 1e4, 22, 17, 14, 10, 7], backgroundColor: COLOURS }],
    },
  }),
};

export async function* renderBench(): AsyncIterable<Result> {
  const peer = loadPeer();
  yield* await withBridge({}, async (bridge) => {
    const results: Result[] = [];
    const ratios: Pick<Result, 'ours' | 'peer'>[] = [];
    let turn = 0;
    const render = async (body: object): Promise<number> => {
      const response = await bridge.call('/api/charts', body);
      if (!response.ok) throw new Error(await response.text());
      return (await response.arrayBuffer()).byteLength;
    };

    for (const [name, config] of Object.entries(CHARTS)) {
      const ours = (): Promise<number> => render({ chart: config(turn++), ...SIZE, scale: 1 });
      const theirs = async (): Promise<number> =>
        (await peer.renderToBuffer(config(turn++))).length;
      for (let warming = 0; warming < 100; warming++) await ours();
      ratios.push(
        await alternate(
          5,
          () => cpuPerCall(() => cpuOf(bridge), ours),
          () => cpuPerCall(ownCpu, theirs),
        ),
      );
      results.push({
        name: `File size, against chartjs-node-canvas: ${name}`,
        unit: 'kB',
        target: 1,
        ours: (await ours()) / 1000,
        peer: (await theirs()) / 1000,
      });
    }
    const mean = (side: 'ours' | 'peer'): number =>
      ratios.reduce((product, ratio) => product * ratio[side], 1) ** (1 / ratios.length);
    results.push({
      name: 'CPU for a PNG, against chartjs-node-canvas: geometric mean',
      unit: 'ms',
      target: 1 / 3,
      ours: mean('ours'),
      peer: mean('peer'),
    });

    const table = (rows: number) => (): Promise<number> => {
      const data = `Region,Sales\n${Array.from({ length: rows }, (_, row) => `R${row % 40},${(row + turn) % 997}.5\n`).join('')}`;
      turn++;
      return timed(() => render({ data }));
    };
    results.push({
      name: 'A table of 1,000,000 rows, against 100,000',
      unit: 'ms',
      target: 12,
      ...(await alternate(3, table(1e6), table(1e5))),
    });
    return results;
  });

  yield await withBridge({}, (bridge) =>
    growth('5,000 renders of mixed sizes', 5000, bridge, async (turn) => {
      const size = { width: 200 + (turn % 7) * 150, height: 150 + (turn % 5) * 100, scale: 1 };
      await (
        await bridge.call('/api/charts', { chart: series('bar', 12, turn), ...size })
      ).arrayBuffer();
    }),
  );
}

async function cpuPerCall(readCpu: () => number, work: () => Promise<unknown>): Promise<number> {
  const before = readCpu();
  for (let call = 0; call < BATCH; call++) await work();
  return (readCpu() - before) / BATCH;
}

function ownCpu(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** All threads of the process, in milliseconds. Linux counts it in hundredths of a second. */
function cpuOf({ pid }: BridgeProcess): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1]?.split(' ') ?? [];
  return (Number(fields[11]) + Number(fields[12])) * 10;
}

/** The peer compiles against Cairo, so it is installed apart, and only here. */
function loadPeer(): Peer {
  if (!existsSync(`${PEER_FOLDER}/node_modules/canvas/build/Release/canvas.node`)) {
    ensureLibraries({ cairo: 'libcairo2-dev', pangocairo: 'libpango1.0-dev' });
    mkdirSync(PEER_FOLDER, { recursive: true });
    writeFileSync(`${PEER_FOLDER}/package.json`, '{ "private": true }');
    execSync('npm install --loglevel=error chartjs-node-canvas@5 chart.js@4', {
      cwd: PEER_FOLDER,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  }
  const { ChartJSNodeCanvas } = createRequire(`${PEER_FOLDER}/`)('chartjs-node-canvas');
  return new ChartJSNodeCanvas({ ...SIZE, backgroundColour: 'white' });
}
