// Drops what a PDF would show as a hairline, where the screen shows nothing.
import type { Outline, SceneNode, Segment } from '../../shared/scene/scene.ts';

/** The thinnest that `formatNumbers` keeps apart from nothing. */
const MIN_THICKNESS = 0.01;

/**
 * The node as SVG and canvas would show it. PDF paints every pixel that a shape touches, so there
 * a fill, clip or stroke of no thickness is a hairline, where they paint nothing.
 */
export function visiblePartsOf(node: SceneNode): SceneNode[] {
  if (node.kind === 'group') {
    const [a = 1, b = 0, c = 0, d = 1] = node.matrix ?? [];
    const isShut = node.clip && withArea(node.clip).length === 0;
    return isShut || a * d === b * c ? [] : [node];
  }
  if (node.kind !== 'shape') return [node];
  const { fill, stroke, ...outline } = node;
  const path = fill ? withArea(node) : [];
  return [
    ...(path.length > 0 ? [{ ...outline, path, fill }] : []),
    ...(stroke && stroke.width >= MIN_THICKNESS / 10 && node.path.length > 0
      ? [{ ...outline, stroke }]
      : []),
  ];
}

function withArea({ path }: Outline): Segment[] {
  const subpaths: Segment[][] = [];
  for (const segment of path) {
    if (segment[0] === 'M' || subpaths.length === 0) subpaths.push([]);
    subpaths.at(-1)?.push(segment);
  }
  return subpaths.filter((subpath) => !isStraight(subpath)).flat();
}

function isStraight(subpath: Segment[]): boolean {
  const numbers = subpath.flatMap(([, ...coordinates]) => coordinates);
  const [x = 0, y = 0] = numbers;
  let [alongX, alongY] = [0, 0];
  for (let at = 2; at < numbers.length; at += 2) {
    const [dx, dy] = [(numbers[at] as number) - x, (numbers[at + 1] as number) - y];
    const length = Math.hypot(alongX, alongY);
    if (Math.abs(dx * alongY - dy * alongX) > (MIN_THICKNESS / 2) * length) return false;
    if (Math.hypot(dx, dy) > length) [alongX, alongY] = [dx, dy];
  }
  return true;
}
