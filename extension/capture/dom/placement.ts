// Where an element really stands on screen, through every transform and zoom.
import { type Box, type Size, union } from '../../../shared/geometry.ts';
import { boxOf, lineage } from './elements.ts';

/** An element's border box in its own CSS pixels, and the way from there to the window. */
export interface Placement extends Size {
  matrix: DOMMatrix;
}

/** Transforms and zoom of the element and of all around it. Where they move it is left out. */
function distortionOf(element: Element): DOMMatrix {
  const total = new DOMMatrix();
  for (const level of lineage(element)) {
    const isInSvg = level instanceof SVGGraphicsElement && level.ownerSVGElement;
    const {
      a = 1,
      b = 0,
      c = 0,
      d = 1,
    } = (isInSvg ? level.getScreenCTM() : ownDistortion(level)) ?? {};
    total.preMultiplySelf({ a, b, c, d });
    if (isInSvg) break;
  }
  return total;
}

function ownDistortion(element: Element): DOMMatrix {
  const { transform, rotate, scale, zoom, display } = getComputedStyle(element);
  const isInert = /^(inline|contents)$/.test(display) && !element.matches('canvas, svg, img');
  const steps = [
    /^\S+deg$/.test(rotate) && `rotate(${rotate})`,
    /^[-\d]/.test(scale) && `scale(${scale.split(' ').slice(0, 2)})`,
    transform.startsWith('matrix') && transform,
  ];
  return new DOMMatrix(isInert ? '' : steps.filter(Boolean).join(' ')).scale(Number(zoom) || 1);
}

export function isUpright({ a, b, c, d }: DOMMatrix): boolean {
  return a > 0 && d > 0 && Math.abs(b) + Math.abs(c) < 1e-4;
}

export function placementOf(element: Element): Placement {
  const matrix = distortionOf(element);
  const box = boxOf(element);
  const { offsetWidth, offsetHeight } = element as Partial<HTMLElement>;
  const size = isUpright(matrix)
    ? { width: box.width / matrix.a, height: box.height / matrix.d }
    : { width: offsetWidth ?? element.clientWidth, height: offsetHeight ?? element.clientHeight };
  // However it is turned, its middle is the middle of its box on screen.
  const middle = matrix.transformPoint({ x: size.width / 2, y: size.height / 2 });
  matrix.e = box.x + box.width / 2 - middle.x;
  matrix.f = box.y + box.height / 2 - middle.y;
  return { ...size, matrix };
}

function insetsOf(element: Element): number[] {
  const style = getComputedStyle(element);
  return ['top', 'right', 'bottom', 'left'].map(
    (side) =>
      (Number.parseFloat(style.getPropertyValue(`border-${side}-width`)) || 0) +
      (Number.parseFloat(style.getPropertyValue(`padding-${side}`)) || 0),
  );
}

/** Where a canvas or SVG really draws: inside its border and padding. */
export function contentPlacementOf(element: Element): Placement {
  const [top = 0, right = 0, bottom = 0, left = 0] = insetsOf(element);
  const { width, height, matrix } = placementOf(element);
  return {
    width: width - left - right,
    height: height - top - bottom,
    matrix: matrix.translate(left, top),
  };
}

export function contentBoxOf(element: Element): Box {
  if (!insetsOf(element).some(Boolean)) return boxOf(element);
  const { width, height, matrix } = contentPlacementOf(element);
  const corners = [0, width].flatMap((x) =>
    [0, height].map((y) => matrix.transformPoint({ x, y })),
  );
  return union(corners.map(({ x, y }) => ({ x, y, width: 0, height: 0 })));
}

/** Pixels on screen to one of the element's own. */
export function zoomOf(element: Element): number {
  const { a, b, c, d } = distortionOf(element);
  return Math.max(Math.hypot(a, b), Math.hypot(c, d)) || 1;
}

/** Whether it is turned, mirrored or squashed, so that a new layout would not have the shape asked for. */
export function isDistorted(element: Element): boolean {
  const matrix = distortionOf(element);
  return !isUpright(matrix) || Math.abs(matrix.a / matrix.d - 1) > 0.01;
}

/** Where the element's frame has its origin, in the top window. */
export function frameOffsetOf(element: Element): { x: number; y: number } {
  const frame = element.ownerDocument.defaultView?.frameElement;
  if (!frame) return { x: 0, y: 0 };
  const [own, outer] = [contentBoxOf(frame), frameOffsetOf(frame)];
  return { x: own.x + outer.x, y: own.y + outer.y };
}
