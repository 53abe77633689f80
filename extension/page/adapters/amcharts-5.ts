import type { Adapter } from '../adapter.ts';
import { searchFromResize } from '../search.ts';

interface Root {
  dom: HTMLElement;
  _renderer: { resolution: number };
  resize(): void;
}

const known = new WeakMap<Element, Root>();

export const amCharts5: Adapter<Root> = {
  library: 'amCharts 5',
  rootOf: (surface) =>
    surface.matches('canvas[class^=am5-layer]')
      ? (surface.closest('[aria-hidden]')?.parentElement?.parentElement ?? null)
      : null,

  async instanceOf(holder) {
    const matches = (root: Partial<Root>): unknown => root._renderer && root.dom === holder;
    const root: Root | undefined =
      known.get(holder) ??
      Reflect.get(window, 'am5')?.registry.rootElements.find(matches) ??
      (await searchFromResize<Root>(holder, matches));
    if (root) known.set(holder, root);
    return root;
  },

  redraw(root, { size, scale }, undo) {
    undo.add(() => root.resize());
    undo.set(root._renderer, 'resolution', scale);
    if (size) undo.size(root.dom, size);
    root.resize();
  },
};
