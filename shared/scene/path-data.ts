import svgpath from 'svgpath';
import type { Matrix, Segment } from './scene.ts';

/** SVG path data as moves, lines and cubic curves. */
export function parsePathData(data: string): Segment[] {
  const segments: Segment[] = [];
  svgpath(data)
    .abs()
    .unshort()
    .unarc()
    .iterate(([command, ...values], _, x, y) => {
      const [first = 0, second = 0, third = 0, fourth = 0] = values as number[];
      if (command === 'H') segments.push(['L', first, y]);
      else if (command === 'V') segments.push(['L', x, first]);
      else if (command === 'Q') segments.push(quadraticCurve(x, y, first, second, third, fourth));
      else segments.push([command.toUpperCase(), ...values] as Segment);
    });
  return segments;
}

export function quadraticCurve(
  fromX: number,
  fromY: number,
  viaX: number,
  viaY: number,
  x: number,
  y: number,
): Segment {
  const toward = (end: number, via: number): number => end + (2 / 3) * (via - end);
  return ['C', toward(fromX, viaX), toward(fromY, viaY), toward(x, viaX), toward(y, viaY), x, y];
}

export function transformPath(path: Segment[], [a, b, c, d, e, f]: Matrix): Segment[] {
  return path.map(([command, ...values]) => {
    const segment: Segment = [command];
    for (let at = 0; at < values.length; at += 2) {
      const [x, y] = [values[at] as number, values[at + 1] as number];
      segment.push(a * x + c * y + e, b * x + d * y + f);
    }
    return segment;
  });
}

/** Corner radii run clockwise from the top left, and shrink together if they do not fit. */
export function roundedRectangle(
  x: number,
  y: number,
  width: number,
  height: number,
  radii: [rx: number, ry: number][],
): Segment[] {
  const [[ax, ay] = [0, 0], [bx, by] = [0, 0], [cx, cy] = [0, 0], [dx, dy] = [0, 0]] = radii;
  const [across, down] = [Math.abs(width), Math.abs(height)];
  const fit = Math.min(
    1,
    ...[across / (ax + bx), across / (cx + dx), down / (ay + dy), down / (by + cy)].filter(
      Number.isFinite,
    ),
  );
  const corner = (rx: number, ry: number, toX: number, toY: number): string =>
    `A${rx * fit} ${ry * fit} 0 0 1 ${toX} ${toY}`;
  const data = [
    `M${ax * fit} 0H${across - bx * fit}${corner(bx, by, across, by * fit)}`,
    `V${down - cy * fit}${corner(cx, cy, across - cx * fit, down)}`,
    `H${dx * fit}${corner(dx, dy, 0, down - dy * fit)}V${ay * fit}${corner(ax, ay, ax * fit, 0)}Z`,
  ];
  return transformPath(parsePathData(data.join('')), [
    Math.sign(width),
    0,
    0,
    Math.sign(height),
    x,
    y,
  ]);
}
