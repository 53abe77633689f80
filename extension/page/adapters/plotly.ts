import { Undo } from '../../../shared/undo.ts';
import type { Adapter } from '../adapter.ts';
import { withoutMarkup } from '../text.ts';

interface Plot extends HTMLElement {
  layout: Record<string, unknown> & { title?: string | { text?: string } };
  _fullLayout: Record<string, unknown> & { width: number; height: number };
}

/** A 3D plot. Its canvas can be read only in the frame in which it was painted. */
interface Scene {
  _scene?: { glplot?: { redraw(): void } };
}

type Relayout = (plot: Plot, changes: object) => Promise<unknown>;

export const plotly: Adapter<Plot> = {
  library: 'Plotly',
  rootOf: (surface) => surface.closest('.js-plotly-plot'),
  instanceOf: (root) => ('_fullLayout' in root ? (root as Plot) : undefined),
  title: ({ layout: { title } }) => withoutMarkup(typeof title === 'string' ? title : title?.text),

  async redraw(plot, { size }, undo) {
    if (!size) return undefined;
    const relayout = await findRelayout(plot);
    if (!relayout) return 'unsupported';
    const onScreen = { width: plot._fullLayout.width, height: plot._fullLayout.height };
    const { autosize } = plot._fullLayout;
    undo.add(() => Object.assign(plot._fullLayout, { autosize }));
    for (const key of ['width', 'height', 'autosize']) undo.set(plot.layout, key, plot.layout[key]);
    // Assignment keeps a property's enumerability, and Plotly copies its layout key by key.
    for (const key of ['width', 'height', 'autosize']) delete plot.layout[key];
    undo.add(async () => relayout(plot, onScreen));
    await relayout(plot, { ...size });
    return undefined;
  },

  repaint({ _fullLayout: layout }) {
    for (const part of Object.values(layout)) (part as Scene | null)?._scene?.glplot?.redraw();
  },

  legendIsCut: (plot) =>
    Number(plot.querySelector('.legend .scrollbar')?.getAttribute('height')) > 0,
};

/** Its builds set a global even when bundled, except in version 2. There a button leads to it. */
async function findRelayout(plot: Plot): Promise<Relayout | undefined> {
  let found: Relayout | undefined = Reflect.get(window, 'Plotly')?.relayout;
  const button = plot.querySelector('.modebar-btn[data-attr=dragmode]');
  if (found || !button) return found;
  const undo = new Undo();
  const { apply } = Function.prototype;
  undo.set(Function.prototype, 'apply', function (this: Relayout, receiver, args) {
    // The call itself is swallowed, so the button does nothing.
    if (args?.[0] === plot && args[1]?.dragmode) found = this;
    else return Reflect.apply(apply, this, [receiver, args]);
  });
  button.dispatchEvent(new MouseEvent('click'));
  await undo.run();
  return found;
}
