// The corners of a path with their directions, where SVG markers stand.
import type { Segment } from '../../../shared/scene/scene.ts';

export interface Vertex {
  x: number;
  y: number;
  /** The way that the path runs there. At a corner, halfway between coming and going. */
  degrees: number;
}

type Point = [x: number, y: number];

interface Joint {
  point: Point;
  coming?: number;
  going?: number;
}

export function verticesOf(path: Segment[]): Vertex[] {
  const joints: Joint[] = [];
  let start: Joint = { point: [0, 0] };
  for (const [command, ...values] of path) {
    const from = joints.at(-1);
    if (command === 'M' || !from) {
      start = { point: values as Point };
      joints.push(start);
      continue;
    }
    const points = [from.point, ...(command === 'Z' ? [start.point] : pointsOf(values))];
    const headings = headingsAlong(points);
    from.going = headings[0] ?? from.coming;
    const joint: Joint = { point: points.at(-1) as Point, coming: headings.at(-1) ?? from.coming };
    if (command === 'Z') joint.going = start.going;
    joints.push(joint);
  }
  return joints.map(({ point: [x, y], coming, going }) => {
    const [a, b] = [coming ?? going ?? 0, going ?? coming ?? 0];
    return { x, y, degrees: (a + b) / 2 + (Math.abs(a - b) > 180 ? 180 : 0) };
  });
}

function pointsOf(values: number[]): Point[] {
  return values.flatMap((x, at) => (at % 2 ? [] : [[x, values[at + 1]] as Point]));
}

/** From each point to the next. A curve's handle may lie on its end, and then says nothing. */
function headingsAlong(points: Point[]): number[] {
  return points.slice(1).flatMap(([x, y], at) => {
    const [fromX, fromY] = points[at] as Point;
    return x === fromX && y === fromY ? [] : (Math.atan2(y - fromY, x - fromX) * 180) / Math.PI;
  });
}
