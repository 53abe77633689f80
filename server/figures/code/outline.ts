// Paths for a code's dark modules, joined so that no seams show between them.
import { formatNumbers } from '../../../shared/scene/scene.ts';

/** Clockwise from the top left. */
export type Radii = [number, number, number, number];
export type IsDark = (x: number, y: number) => boolean;

type Point = [x: number, y: number];

/** Right, down, left and up. Going clockwise, each leaves the corner of the same index in `Radii`. */
const STEPS: Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
const stepOf = (heading: number): Point => STEPS[heading % 4] as Point;

/**
 * One outline around each patch of dark modules, with its outer corners rounded. Squares that
 * merely touch would show hairlines between them in a viewer.
 */
export function outlineOf(isDark: IsDark, columns: number, rows: number, radii: Radii): string {
  const passed = new Set<number>();
  const loops: string[] = [];
  for (let y = 0; y < rows; y++)
    for (let x = 0; x < columns; x++)
      if (isDark(x, y) && !isDark(x, y - 1) && !passed.has(y * columns + x))
        loops.push(around(x, y));
  return loops.join('');

  /** Walks from a module's top edge, with the dark side on the right. */
  function around(startX: number, startY: number): string {
    let [x, y, heading, path] = [startX, startY, 0, ''];
    const lineTo = (point: Point): string => `${path ? 'L' : 'M'}${formatNumbers(point)}`;
    do {
      if (heading === 0) passed.add(y * columns + x);
      const [[aheadX, aheadY], [leftX, leftY]] = [stepOf(heading), stepOf(heading + 3)];
      const corner: Point = [x + (1 + aheadX + leftX) / 2, y + (1 + aheadY + leftY) / 2];
      if (!isDark(x + aheadX, y + aheadY)) {
        heading = (heading + 1) % 4;
        const radius = radii[heading] as number;
        path += lineTo([corner[0] - aheadX * radius, corner[1] - aheadY * radius]);
        path += arc(radius, [aheadX - leftX, aheadY - leftY]);
      } else if (isDark(x + aheadX + leftX, y + aheadY + leftY)) {
        path += lineTo(corner);
        [x, y, heading] = [x + aheadX + leftX, y + aheadY + leftY, (heading + 3) % 4];
      } else [x, y] = [x + aheadX, y + aheadY];
    } while (x !== startX || y !== startY || heading !== 0);
    return `${path}Z`;
  }
}

export function roundedSquare(x: number, y: number, side: number, radii: Radii): string {
  const sides = radii.map((radius, heading) => {
    const next = radii[(heading + 1) % 4] as number;
    const [[aheadX, aheadY], [rightX, rightY]] = [stepOf(heading), stepOf(heading + 1)];
    const length = side - radius - next;
    const line = length > 0 ? `l${formatNumbers([aheadX * length, aheadY * length])}` : '';
    return line + arc(next, [aheadX + rightX, aheadY + rightY]);
  });
  return `M${formatNumbers([x + radii[0], y])}${sides.join('')}Z`;
}

export function rectangle(x: number, y: number, width: number, height: number): string {
  const exact = (value: number): string => formatNumbers([value], 5);
  return `M${exact(x)} ${exact(y)}h${exact(width)}v${exact(height)}h${exact(-width)}Z`;
}

/** A clockwise quarter circle. */
function arc(radius: number, [x, y]: Point): string {
  return radius > 0 ? `a${formatNumbers([radius, radius, 0, 0, 1, x * radius, y * radius])}` : '';
}
