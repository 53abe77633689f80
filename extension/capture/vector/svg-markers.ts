import { transformPath } from '../../../shared/scene/path-data.ts';
import { matrixOf, rectangle, type SceneNode, type Segment } from '../../../shared/scene/scene.ts';
import { hasEffects, paintsOf, pathOf } from './svg-shapes.ts';
import { type Vertex, verticesOf } from './vertices.ts';

/** What a marker is set on. */
interface Host {
  style: CSSStyleDeclaration;
  opacity: number;
}

/** A shape's arrowheads and dots, in its own coordinates. Undefined if one is beyond vectors. */
export function traceMarkers(
  element: Element,
  path: Segment[],
  style: CSSStyleDeclaration,
  opacity: number,
): SceneNode[] | undefined {
  const references = [style.markerStart, style.markerMid, style.markerEnd];
  if (!references.join().includes('url(') || !element.matches('path, line, polyline, polygon'))
    return [];
  // An arc has become several curves, whose joints are no vertices.
  if (style.markerMid !== 'none' && /a/i.test(element.getAttribute('d') ?? '')) return undefined;

  const vertices = verticesOf(path);
  const places = [vertices.slice(0, 1), vertices.slice(1, -1), vertices.slice(-1)];
  const traced = references.map((reference, at) => {
    const id = reference.match(/#([^"]+)"\)$/)?.[1];
    const marker = id && (element.getRootNode() as Document).getElementById(id);
    if (!(marker instanceof SVGMarkerElement)) return [];
    const nodes = shapesIn(marker, { style, opacity });
    return nodes && places[at]?.map((vertex) => place(marker, nodes, vertex, at === 0, style));
  });
  return allOrNone(traced);
}

function allOrNone(parts: (SceneNode[] | undefined)[]): SceneNode[] | undefined {
  return parts.includes(undefined) ? undefined : parts.flatMap((part) => part ?? []);
}

function place(
  marker: SVGMarkerElement,
  nodes: SceneNode[],
  { x, y, degrees }: Vertex,
  isStart: boolean,
  { strokeWidth }: CSSStyleDeclaration,
): SceneNode {
  const orient = marker.getAttribute('orient') ?? '';
  const turn = isStart && orient === 'auto-start-reverse' ? 180 : 0;
  const isAbsolute = marker.getAttribute('markerUnits') === 'userSpaceOnUse';
  const window = {
    x: 0,
    y: 0,
    width: marker.markerWidth.baseVal.value,
    height: marker.markerHeight.baseVal.value,
  };
  const view = viewOf(marker, window.width, window.height);
  const tip = view.transformPoint({ x: marker.refX.baseVal.value, y: marker.refY.baseVal.value });
  const matrix = new DOMMatrix()
    .translate(x, y)
    .rotate(orient.startsWith('auto') ? degrees + turn : marker.orientAngle.baseVal.value)
    .scale(isAbsolute ? 1 : Number.parseFloat(strokeWidth))
    .translate(-tip.x, -tip.y)
    .multiply(view);
  const isCut = !['visible', 'auto'].includes(getComputedStyle(marker).overflow);
  const clip = { path: transformPath(rectangle(window), matrixOf(view.inverse())) };
  return { kind: 'group', matrix: matrixOf(matrix), ...(isCut && { clip }), nodes };
}

/** From the marker's `viewBox` to its window. */
function viewOf(marker: SVGMarkerElement, width: number, height: number): DOMMatrix {
  const box = marker.viewBox.baseVal;
  if (!box?.width || !box.height || !width || !height) return new DOMMatrix();
  const fit = marker.getAttribute('preserveAspectRatio') ?? '';
  const zooms = [width / box.width, height / box.height] as const;
  const even = fit.includes('slice') ? Math.max(...zooms) : Math.min(...zooms);
  const [across, down] = fit.includes('none') ? zooms : [even, even];
  const share = (axis: string): number =>
    fit.includes(`${axis}Min`) ? 0 : fit.includes(`${axis}Max`) ? 1 : 0.5;
  return new DOMMatrix()
    .translate((width - box.width * across) * share('x'), (height - box.height * down) * share('Y'))
    .scale(across, down)
    .translate(-box.x, -box.y);
}

function shapesIn(parent: Element, host: Host): SceneNode[] | undefined {
  const parts = [...parent.children].filter((part) => part instanceof SVGGraphicsElement);
  const opacity = host.opacity * Number(getComputedStyle(parent).opacity);
  return allOrNone(parts.map((part) => tracePart(part, { ...host, opacity })));
}

function tracePart(part: SVGGraphicsElement, host: Host): SceneNode[] | undefined {
  const style = getComputedStyle(part);
  if (style.display === 'none' || style.visibility !== 'visible') return [];
  if (hasEffects(style) || /url\(/.test(style.fill + style.stroke + style.clipPath))
    return undefined;
  const nodes = part.matches('g') ? shapesIn(part, host) : shapeOf(part, style, host);
  const matrix = part.transform.baseVal.consolidate()?.matrix;
  return nodes && matrix ? [{ kind: 'group', matrix: matrixOf(matrix), nodes }] : nodes;
}

function shapeOf(part: Element, style: CSSStyleDeclaration, host: Host): SceneNode[] | undefined {
  const path = pathOf(part);
  // Firefox measures nothing inside a marker, so a circle there seems empty.
  if (!path?.length) return undefined;
  const borrowed: Record<string, string> = {
    'context-fill': host.style.fill,
    'context-stroke': host.style.stroke,
  };
  const resolved = new Proxy(style, {
    get: (_, name) => borrowed[Reflect.get(style, name)] ?? Reflect.get(style, name),
  });
  return paintsOf(resolved, host.opacity * Number(style.opacity)).map((paint) => ({
    kind: 'shape',
    path,
    evenOdd: style.fillRule === 'evenodd',
    ...paint,
  }));
}
