import { area, type Box, intersection, type Size, union } from '../../../shared/geometry.ts';
import type { Chart } from '../chart.ts';
import { boxOf, lineage, type Surface } from '../dom/elements.ts';

const MAX_KINSHIP = 5;
const MAX_AXIS_GAP = 12;
const MAX_AXIS_DEPTH = 120;

export interface Stack extends Pick<Chart, 'root' | 'layers'> {
  surfaces: Surface[];
}

/** Surfaces laid over each other, or set along an edge as an axis, are one chart. */
export function groupLayers(surfaces: Surface[]): Stack[] {
  let groups: { surface: Surface; box: Box; kin: Element[] }[][] = [];
  for (const surface of surfaces) {
    const item = { surface, box: boxOf(surface), kin: lineage(surface).slice(1, MAX_KINSHIP + 1) };
    const joins = (group: (typeof item)[]): boolean =>
      group.some(
        ({ box, kin }) =>
          belongTogether(box, item.box) && kin.some((parent) => item.kin.includes(parent)),
      );
    groups = [...groups.filter((group) => !joins(group)), [...groups.filter(joins).flat(), item]];
  }
  return groups.map((group) => toStack(group.map(({ surface }) => surface)));
}

function belongTogether(a: Box, b: Box): boolean {
  const shared = intersection(a, b);
  const [smaller, larger] = [Math.min(area(a), area(b)), Math.max(area(a), area(b))];
  if (smaller > larger * 0.3 && area(shared) >= smaller * 0.8) return true;
  // An axis is a thin strip, a little longer or shorter than the plot, that touches or overlaps it.
  const isAxisAlong = (length: keyof Size, depth: keyof Size): boolean =>
    shared[length] >= Math.max(a[length], b[length]) * 0.75 &&
    shared[depth] >= -MAX_AXIS_GAP &&
    Math.min(a[depth], b[depth]) <= MAX_AXIS_DEPTH;
  return (isAxisAlong('height', 'width') || isAxisAlong('width', 'height')) && smaller < larger / 3;
}

function toStack(surfaces: Surface[]): Stack {
  const [first, ...layers] = surfaces as [Surface, ...Surface[]];
  if (layers.length === 0) return { root: first, surfaces };
  const holder = lineage(first).find((parent) =>
    layers.every((layer) => lineage(layer).includes(parent)),
  ) as Element;
  // A holder that fits closely also brings the HTML labels that such charts often have.
  const isSnug =
    area(boxOf(holder)) <= area(union(surfaces.map(boxOf))) * 1.3 && !holder.matches('body');
  return isSnug ? { root: holder, surfaces } : { root: first, layers, surfaces };
}
