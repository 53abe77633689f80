import { readFileSync } from 'node:fs';
import { type BridgeProcess, growth, withBridge } from './bridge.ts';
import { alternate, type Result, timed } from './measure.ts';
import { loadPeers, type Peer } from './render-peers.ts';

const SIZE = { width: 1600, height: 800 };
const BATCH = 20;
const COLOURS = ['#4e79a7', '#f28e2b', '#e15759', '#76b7b2', '#59a14f', '#edc948'];

type Config = (turn: number) => object;
type Pair = Pick<Result, 'ours' | 'peer'>;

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

const CHARTS: Record<string, Config> = {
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
  const peers = loadPeers(SIZE);
  yield* await withBridge({}, async (bridge) => {
    const results: Result[] = [];
    const [againstCairo, againstSkia]: [Pair[], Pair[]] = [[], []];
    let turn = 0;
    const render = async (body: object): Promise<number> => {
      const response = await bridge.call('/api/charts', body);
      if (!response.ok) throw new Error(await response.text());
      return (await response.arrayBuffer()).byteLength;
    };

    const ours = (config: Config): Promise<number> =>
      render({ chart: config(turn++), ...SIZE, scale: 1 });
    const cpuAgainst = (peer: Peer, config: Config): Promise<Pair> =>
      alternate(
        5,
        () =>
          cpuPerCall(
            () => cpuOf(bridge),
            () => ours(config),
          ),
        () => cpuPerCall(ownCpu, () => peer(config(turn++))),
      );

    for (const [name, config] of Object.entries(CHARTS)) {
      for (let warming = 0; warming < 100; warming++) await ours(config);
      againstCairo.push(await cpuAgainst(peers['chartjs-node-canvas'], config));
      results.push({
        name: `File size, against chartjs-node-canvas: ${name}`,
        unit: 'kB',
        target: 1,
        ours: (await ours(config)) / 1000,
        peer: (await peers['chartjs-node-canvas'](config(turn++))).length / 1000,
      });
    }
    for (const config of Object.values(CHARTS))
      againstSkia.push(await cpuAgainst(peers['skia-canvas'], config));
    results.push(
      meanCpu('chartjs-node-canvas', againstCairo, 0.25),
      meanCpu('skia-canvas', againstSkia, 1),
    );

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

function meanCpu(peerName: string, pairs: Pair[], target: number): Result {
  const mean = (side: keyof Pair): number =>
    pairs.reduce((product, pair) => product * pair[side], 1) ** (1 / pairs.length);
  const name = `CPU for a PNG, against ${peerName}: geometric mean`;
  return { name, unit: 'ms', target, ours: mean('ours'), peer: mean('peer') };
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
