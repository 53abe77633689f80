import type { Adapter } from '../adapter.ts';

const titleOf = (svg: Element): string => svg.querySelector('.bb-title')?.textContent ?? '';

export const billboard: Adapter<Element> = {
  library: 'billboard.js',
  rootOf: (surface) => (surface.matches('.bb > svg') ? surface : null),
  instanceOf: (root) => root,
  title: titleOf,
  // From its second layout on it gives a title more room, so the page would not get its own back.
  isRigid: (svg) => titleOf(svg) !== '',
  // It follows its container.
  redraw: (_, { size }) => (size ? 'unsupported' : undefined),
};
