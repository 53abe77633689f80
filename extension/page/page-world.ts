import type { PageWorldApi } from '../../shared/page-world.ts';
import { Undo } from '../../shared/undo.ts';
import type { Adapter } from './adapter.ts';
import { RECORDER, type Recorder } from './recorder.ts';
import { ADAPTERS } from './registry.ts';

const adapterOfRoot = new WeakMap<Element, Adapter>();
const undo = new Undo();
let sceneOf: ReturnType<Recorder> | undefined;

export function apiFor(subject: Element): PageWorldApi {
  async function reach(): Promise<{ adapter?: Adapter; instance: unknown }> {
    const adapter = adapterOfRoot.get(subject);
    return { adapter, instance: await adapter?.instanceOf(subject) };
  }

  return {
    async identify() {
      for (const adapter of ADAPTERS) {
        const root = adapter.rootOf(subject);
        if (!root) continue;
        adapterOfRoot.set(root, adapter);
        const instance = adapter.title && (await adapter.instanceOf(root));
        const title = instance ? adapter.title?.(instance) : '';
        return { library: adapter.library, depth: depthOf(subject, root), title: title ?? '' };
      }
      return null;
    },

    async finish() {
      const { adapter, instance } = await reach();
      if (!instance || !adapter?.finish) return false;
      adapter.finish(instance);
      return true;
    },

    async redraw(layout) {
      const { adapter, instance } = await reach();
      if (!adapter || !instance) return null;
      if ((await adapter.redraw(instance, layout, undo)) === 'unsupported') return null;
      return adapter.legendIsCut?.(instance)
        ? ['Its legend has more entries than fit. A larger size shows more.']
        : [];
    },

    async data() {
      const { adapter, instance } = await reach();
      return (instance ? adapter?.data(instance) : undefined) ?? null;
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

function depthOf(element: Element | null, root: Element): number {
  return !element || element === root ? 0 : 1 + depthOf(element.parentElement, root);
}
