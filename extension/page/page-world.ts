import type { PageWorldApi } from '../../shared/page-world.ts';
import { Undo } from '../../shared/undo.ts';
import type { Adapter } from './adapter.ts';
import { ADAPTERS } from './registry.ts';

const adapterOfRoot = new WeakMap<Element, Adapter>();
const undo = new Undo();

export function apiFor(subject: Element): PageWorldApi {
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

    async redraw(layout) {
      const adapter = adapterOfRoot.get(subject);
      const instance = await adapter?.instanceOf(subject);
      if (!adapter || !instance) return false;
      await adapter.redraw(instance, layout, undo);
      return true;
    },

    restore: () => undo.run(),
  };
}

function depthOf(element: Element | null, root: Element): number {
  return !element || element === root ? 0 : 1 + depthOf(element.parentElement, root);
}
