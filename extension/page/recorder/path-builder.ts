import {
  parsePathData,
  quadraticCurve,
  roundedRectangle,
  transformPath,
} from '../../../shared/scene/path-data.ts';
import { type Matrix, rectangle, type Segment } from '../../../shared/scene/scene.ts';

const TURN = 2 * Math.PI;
const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export const PATH_METHODS = [
  'moveTo',
  'lineTo',
  'bezierCurveTo',
  'quadraticCurveTo',
  'arc',
  'arcTo',
  'ellipse',
  'rect',
  'roundRect',
  'closePath',
] as const;

/** Follows the path methods of a canvas. As there, a point is transformed when it is added. */
export class PathBuilder {
  segments: Segment[];
  matrix = IDENTITY;
  private last: [number, number] | undefined;
  private start: [number, number] | undefined;

  constructor(data = '') {
    this.segments = parsePathData(data);
  }

  moveTo(x: number, y: number): void {
    this.add(['M', x, y]);
  }

  lineTo(x: number, y: number): void {
    this.add([this.last ? 'L' : 'M', x, y]);
  }

  bezierCurveTo(...values: [number, number, number, number, number, number]): void {
    if (!this.last) this.moveTo(values[0], values[1]);
    this.add(['C', ...values]);
  }

  quadraticCurveTo(viaX: number, viaY: number, x: number, y: number): void {
    if (!this.last) this.moveTo(viaX, viaY);
    this.add(quadraticCurve(...(this.last ?? [viaX, viaY]), viaX, viaY, x, y));
  }

  arc(x: number, y: number, radius: number, from: number, to: number, anticlockwise = false): void {
    this.ellipse(x, y, radius, radius, 0, from, to, anticlockwise);
  }

  ellipse(
    x: number,
    y: number,
    rx: number,
    ry: number,
    tilt: number,
    from: number,
    to: number,
    anticlockwise = false,
  ): void {
    const direction = anticlockwise ? -1 : 1;
    const wanted = (to - from) * direction;
    // Ends that differ by whole turns make a full circle, whichever way they are given.
    const remainder = ((wanted % TURN) + TURN) % TURN;
    const sweep =
      direction * (wanted >= TURN - 1e-9 || (wanted !== 0 && remainder < 1e-9) ? TURN : remainder);
    const pieces = Math.ceil(Math.abs(sweep) / (TURN / 8));
    const reach = (4 / 3) * Math.tan(sweep / pieces / 4);
    const at = (angle: number, lead: number): [number, number] => {
      const [u, v] = [
        rx * (Math.cos(angle) - lead * Math.sin(angle)),
        ry * (Math.sin(angle) + lead * Math.cos(angle)),
      ];
      return [
        x + u * Math.cos(tilt) - v * Math.sin(tilt),
        y + u * Math.sin(tilt) + v * Math.cos(tilt),
      ];
    };
    this.lineTo(...at(from, 0));
    for (let piece = 0; piece < pieces; piece++) {
      const [begin, end] = [from + (sweep * piece) / pieces, from + (sweep * (piece + 1)) / pieces];
      this.add(['C', ...at(begin, reach), ...at(end, -reach), ...at(end, 0)]);
    }
  }

  arcTo(cornerX: number, cornerY: number, x: number, y: number, radius: number): void {
    const [fromX, fromY] = this.last ?? [cornerX, cornerY];
    const [back, onward] = [
      Math.atan2(fromY - cornerY, fromX - cornerX),
      Math.atan2(y - cornerY, x - cornerX),
    ];
    const half = Math.atan2(Math.sin(onward - back), Math.cos(onward - back)) / 2;
    const isDegenerate =
      (fromX === cornerX && fromY === cornerY) || (x === cornerX && y === cornerY);
    if (isDegenerate || radius === 0 || Math.abs(Math.sin(2 * half)) < 1e-9) {
      this.lineTo(cornerX, cornerY);
      return;
    }
    const distance = radius / Math.abs(Math.sin(half));
    const square = (Math.sign(half) * Math.PI) / 2;
    this.arc(
      cornerX + distance * Math.cos(back + half),
      cornerY + distance * Math.sin(back + half),
      radius,
      back - square,
      onward + square,
      half > 0,
    );
  }

  rect(x: number, y: number, width: number, height: number): void {
    for (const segment of rectangle({ x, y, width, height })) this.add(segment);
  }

  roundRect(
    x: number,
    y: number,
    width: number,
    height: number,
    radii: number | DOMPointInit | (number | DOMPointInit)[] = 0,
  ): void {
    const given = [radii]
      .flat()
      .map((radius): [number, number] =>
        typeof radius === 'number' ? [radius, radius] : [radius.x ?? 0, radius.y ?? 0],
      );
    const [first = [0, 0], second = first, third = first, fourth = second] = given;
    for (const segment of roundedRectangle(x, y, width, height, [first, second, third, fourth]))
      this.add(segment);
  }

  closePath(): void {
    if (this.last) this.add(['Z']);
  }

  /** As a canvas does, it ignores a segment with a coordinate that is not a number. */
  private add(segment: Segment): void {
    const [command, ...values] = segment;
    if (!values.every(Number.isFinite)) return;
    this.last = command === 'Z' ? this.start : (values.slice(-2) as [number, number]);
    if (command === 'M') this.start = this.last;
    this.segments.push(...transformPath([segment], this.matrix));
  }
}
