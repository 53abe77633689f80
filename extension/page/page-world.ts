import type { PageWorldApi } from '../../shared/page-world.ts';
import { Undo } from '../../shared/undo.ts';
import type { Adapter } from './adapter.ts';
import { textsWritten } from './canvas-tricks.ts';
import { READ_CHART, type ReadChart } from './reading.ts';
import { RECORDER, type Recorder } from './recorder.ts';
import { ADAPTERS } from './registry.ts';

const adapterOfRoot = new WeakMap<Element, Adapter>();
const [holding, undo] = [new Undo(), new Undo()];
let sceneOf: ReturnType<Recorder> | undefined;

export function apiFor(subject: Element): PageWorldApi {
  async function reach(): Promise<{ adapter?: Adapter; instance: unknown }> {
    const adapter = adapterOfRoot.get(subject);
    return { adapter, instance: await adapter?.instanceOf(subject) };
  }

  return {
    async identify() {
      for (const adapter of ADAPTERS) {
        const root = await adapter.rootOf(subject);
        if (!root) continue;
        adapterOfRoot.set(root, adapter);
        const title = await titleOf(adapter, root).catch(() => '');
        return { library: adapter.library, depth: depthOf(subject, root), title: title ?? '' };
      }
      return null;
    },

    async finish() {
      const { adapter, instance } = await reach();
      if (!instance || !adapter?.finish) return false;
      return adapter.finish(instance) !== false;
    },

    async hold() {
      const { adapter, instance } = await reach();
      if (!instance) return null;
      adapter?.hold?.(instance, holding);
      return { isRigid: Boolean(adapter?.isRigid?.(instance)) };
    },

    release: () => holding.run(),

    async redraw(wanted) {
      const { adapter, instance } = await reach();
      return Boolean(instance) && (await adapter?.redraw(instance, wanted, undo)) !== 'unsupported';
    },

    feignPixelRatio: async (ratio) => undo.set(window, 'devicePixelRatio', ratio),

    async repaint() {
      const { adapter, instance } = await reach();
      return instance ? textsWritten(subject, () => adapter?.repaint?.(instance)) : [];
    },

    async legendIsCut() {
      const { adapter, instance } = await reach();
      return Boolean(instance && adapter?.legendIsCut?.(instance));
    },

    async data(withLooks) {
      const read: ReadChart | undefined = Reflect.get(window, READ_CHART);
      if (!read) return 'unready';
      const { adapter, instance } = await reach();
      return read(subject, adapter?.library, instance, withLooks);
    },

    async isLoading() {
      const { adapter, instance } = await reach();
      return Boolean(instance && adapter?.isLoading?.(instance));
    },

    async record() {
      const recorder: Recorder | undefined = Reflect.get(window, RECORDER);
      sceneOf = recorder?.(subject, undo);
      undo.add(() => {
        sceneOf = undefined;
      });
      return Boolean(sceneOf);
    },

    recording: async () => sceneOf?.(subject as HTMLCanvasElement) ?? null,

    restore: () => undo.run(),
  };
}

async function titleOf(adapter: Adapter, root: Element): Promise<string | undefined> {
  const instance = adapter.title && (await adapter.instanceOf(root));
  return instance ? adapter.title?.(instance) : undefined;
}

function depthOf(element: Element | null, root: Element): number {
  return !element || element === root ? 0 : 1 + depthOf(element.parentElement, root);
}
