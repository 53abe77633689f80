import { area, type Box, grow, intersection, shift, snap } from '../../../shared/geometry.ts';
import { toColour } from '../../../shared/scene/colour.ts';
import { roundedRectangle } from '../../../shared/scene/path-data.ts';
import {
  type Colour,
  rectangle,
  type SceneNode,
  type Segment,
  type Shape,
} from '../../../shared/scene/scene.ts';
import { isUnseen } from '../cards/phrases.ts';
import { boxOf, childrenOf } from '../dom/elements.ts';
import { isPane } from '../dom/panes.ts';

const CORNERS = ['top-left', 'top-right', 'bottom-right', 'bottom-left'];
const SIDES = ['top', 'right', 'bottom', 'left'];
/** A blur is drawn as so many rings. */
const BLUR_STEPS = 6;

/** A box's outline, grown or shrunk by so many pixels and moved. */
type Contour = (by: number, dx?: number, dy?: number) => Segment[];

/**
 * The flat backgrounds and borders under `top`, in the coordinates of the frame. It knows nothing of
 * stacking, images or pseudo-elements: what it gets wrong is patched from the browser's painting.
 */
export function boxesIn(
  top: Element,
  frame: Box,
  isBlank: (part: Element) => boolean,
): SceneNode[] {
  const origin = boxOf(top);
  // The browser rounds each box to pixels, counted from the corner of the copy that it paints.
  const place = (box: Box): Box =>
    shift(snap(shift(box, -origin.x, -origin.y)), origin.x - frame.x, origin.y - frame.y);

  function trace(element: Element, inherited: number): SceneNode[] {
    if (!(element instanceof HTMLElement) || isBlank(element) || isUnseen(element)) return [];
    const style = getComputedStyle(element);
    const opacity = inherited * Number(style.opacity);
    const own = boxOf(element);
    const isTurned = element !== top && /^matrix\((?![^,]+, 0, 0,)/.test(style.transform);
    const isOutside = area(own) > 0 && area(intersection(own, frame)) === 0;
    if (opacity === 0 || isTurned || isOutside) return [];
    const box = place(own);
    const inner = childrenOf(element).flatMap((child) => trace(child, opacity));
    const isPainted = area(box) > 0 && style.backgroundClip !== 'text';
    if (!isPainted) return inner;
    const contour = contourOf(style, box);
    const filled = (path: Segment[], css: string, evenOdd?: boolean): Shape[] => {
      const fill = toColour(css, opacity);
      return fill[3] > 0 ? [{ kind: 'shape', path, fill, evenOdd }] : [];
    };
    const shadows = shadowsOf(style).filter(({ blur }) => blur === 0);
    const isTinting = ({ isInset, spread }: Shadow): boolean => isInset && 2 * spread >= box.height;
    const clips = isPane(style) && inner.length > 0;
    return [
      ...filled(contour(0), style.backgroundColor),
      ...shadows.filter(isTinting).flatMap(({ colour }) => filled(contour(0), colour)),
      ...bordersOf(style, box, contour, filled),
      ...(clips ? [{ kind: 'group' as const, clip: { path: contour(0) }, nodes: inner }] : inner),
    ];
  }
  return trace(top, 1);
}

function contourOf(style: CSSStyleDeclaration, box: Box): Contour {
  const radii = CORNERS.map((corner) => {
    const [across = '0', down = across] = style
      .getPropertyValue(`border-${corner}-radius`)
      .split(' ');
    const pixels = (length: string, whole: number): number =>
      (Number.parseFloat(length) || 0) * (length.endsWith('%') ? whole / 100 : 1);
    return [pixels(across, box.width), pixels(down, box.height)] as const;
  });
  return (by, dx = 0, dy = 0) => {
    const grown = shift(grow(box, by), dx, dy);
    if (area(grown) === 0) return [];
    if (radii.every(([radius]) => radius === 0)) return rectangle(grown);
    const corners = radii.map(([rx, ry]): [number, number] =>
      rx > 0 ? [Math.max(0, rx + by), Math.max(0, ry + by)] : [0, 0],
    );
    return roundedRectangle(grown.x, grown.y, grown.width, grown.height, corners);
  };
}

function bordersOf(
  style: CSSStyleDeclaration,
  box: Box,
  contour: Contour,
  filled: (path: Segment[], css: string, evenOdd?: boolean) => Shape[],
): SceneNode[] {
  const sides = SIDES.map((side) => {
    const [width = '', kind, colour = ''] = ['width', 'style', 'color'].map((part) =>
      style.getPropertyValue(`border-${side}-${part}`),
    );
    return { width: kind === 'solid' ? Number.parseFloat(width) : 0, colour };
  });
  const [first] = sides as [(typeof sides)[number]];
  if (sides.every(({ width }) => width === 0)) return [];
  // Cells that share a border each have half of it.
  const isShared = style.borderCollapse === 'collapse' && /^table/.test(style.display);
  if (
    !isShared &&
    sides.every(({ width, colour }) => width === first.width && colour === first.colour)
  )
    return filled([...contour(0), ...contour(-first.width)], first.colour, true);

  const nodes = sides.flatMap(({ width, colour }, side) => {
    const outside = isShared
      ? Math.floor(width / 2) + (side === 1 || side === 2 ? 0 : width % 2)
      : 0;
    const edge = grow(box, outside);
    const strips = [
      { ...box, y: edge.y, height: width },
      { ...box, x: edge.x + edge.width - width, width },
      { ...box, y: edge.y + edge.height - width, height: width },
      { ...box, x: edge.x, width },
    ];
    return width > 0 ? filled(rectangle(strips[side] as Box), colour) : [];
  });
  return style.borderRadius === '0px'
    ? nodes
    : [{ kind: 'group', clip: { path: contour(0) }, nodes }];
}

interface Shadow {
  colour: string;
  dx: number;
  dy: number;
  blur: number;
  spread: number;
  isInset: boolean;
}

function shadowsOf({ boxShadow }: CSSStyleDeclaration): Shadow[] {
  const shadows = boxShadow.matchAll(/(\w+\([^)]*\)) ((?:-?[\d.]+px ?){4})(inset)?/g);
  return Array.from(shadows, ([, colour = '', lengths = '', inset]) => {
    const [dx = 0, dy = 0, blur = 0, spread = 0] = lengths.trim().split(' ').map(Number.parseFloat);
    return { colour, dx, dy, blur, spread, isInset: Boolean(inset) };
  });
}

/** What a card at `box` casts around itself. */
export function shadowOf(card: Element, box: Box): SceneNode[] {
  const style = getComputedStyle(card);
  const contour = contourOf(style, box);
  const rings = shadowsOf(style).flatMap(({ colour, dx, dy, blur, spread, isInset }) => {
    const steps = blur > 0 ? BLUR_STEPS : 1;
    const fill: Colour = toColour(colour, 1 / steps);
    if (isInset || fill[3] === 0) return [];
    return Array.from({ length: steps }, (_, step): Shape => {
      const reach = spread + 1.4 * blur * ((step + 0.5) / steps - 0.5);
      return { kind: 'shape', path: contour(reach, dx, dy), fill };
    });
  });
  const around = { path: [...rectangle(grow(box, 200)), ...contour(-0.5)], evenOdd: true };
  return rings.length > 0 ? [{ kind: 'group', clip: around, nodes: rings }] : [];
}
