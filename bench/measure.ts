/** One comparison: our figure against a peer's from the same run. */
export interface Result {
  name: string;
  unit: string;
  ours: number;
  peer: number;
  /** The most that ours may be, as a multiple of the peer's. */
  target: number;
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

/** Ours and the peer take turns, so that other load hits both alike. The first round warms up. */
export async function alternate(
  rounds: number,
  ours: () => Promise<number>,
  peer: () => Promise<number>,
): Promise<Pick<Result, 'ours' | 'peer'>> {
  const pairs: [number, number][] = [];
  for (let round = 0; round <= rounds; round++) pairs.push([await ours(), await peer()]);
  const kept = pairs.slice(1);
  return {
    ours: median(kept.map(([figure]) => figure)),
    peer: median(kept.map(([, figure]) => figure)),
  };
}
