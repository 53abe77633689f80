// The entry point of a drawing thread. `worker-pool.ts` is its other end.
import { parentPort } from 'node:worker_threads';
import { answer, type Reply } from '../../shared/rpc.ts';
import type { Easel } from '../headless/easel.ts';
import { kindOf } from './registry.ts';
import type { Task, WorkerApi } from './spec.ts';

/** A kind that needs one says so, and is not sent here. */
const NO_EASEL = {} as Easel;

export default function work({ ticket, call }: Task): Promise<Reply> {
  /** Starts the task's clock. Loading code is no fault of a figure, and can be slow on a busy machine. */
  async function loaded<Code>(loading: Promise<Code>): Promise<Code> {
    const code = await loading;
    parentPort?.postMessage(ticket);
    return code;
  }
  const tables = () => loaded(import('../tables/open-table.ts'));

  const api: WorkerApi = {
    render: async (spec) => (await loaded(kindOf(spec).load())).render(spec, NO_EASEL),
    describe: async (table) => (await tables()).describeTable(table),
    sample: async (table) => (await loaded(import('../tables/sample-table.ts'))).sampleTable(table),
    freeze: async (table) => (await tables()).freezeTable(table),
    addressesIn: async (spec) => (await loaded(kindOf(spec).load())).addressesIn?.(spec) ?? [],
    albumOf: async (snapshots) => (await loaded(import('./canvas/album.ts'))).albumOf(snapshots),
  };
  return answer(api, call);
}
