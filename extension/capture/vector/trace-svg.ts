import { area, type Box, intersection, shift, union } from '../../../shared/geometry.ts';
import { transformPath } from '../../../shared/scene/path-data.ts';
import {
  type Bitmap,
  matrixOf,
  type Outline,
  PRINT_SCALE,
  rectangle,
  type Scene,
  type SceneNode,
} from '../../../shared/scene/scene.ts';
import { boxOf } from '../dom/elements.ts';
import { isTransient } from '../find/roles.ts';
import { createContext, encode } from '../paint/canvas.ts';
import { rasterise } from '../paint/drawing.ts';
import { embedFonts } from '../paint/fonts.ts';
import { svgLayers } from '../paint/svg-layers.ts';
import { traceMarkers } from './svg-markers.ts';
import { hasEffects, paintsOf, pathOf, runsOf } from './svg-shapes.ts';

/** Each bitmap costs a copy of the whole SVG. With more, one picture of it all is better. */
const MAX_BITMAPS = 12;
/** Room around an element for its stroke, markers and shadow. */
const BLEED = 24;
const NOT_DRAWN = 'defs, clipPath, mask, symbol, pattern, marker, foreignObject';

/** Reads a live SVG into a scene that covers `box`. Undefined if too much of it is beyond vectors. */
export async function traceSvg(
  svg: SVGSVGElement,
  box: Box,
  maxBitmaps = MAX_BITMAPS,
): Promise<Scene | undefined> {
  const ruler = createContext({ width: 1, height: 1 });
  const bitmaps = new Map<SceneNode, Element[]>();
  const matrixFor = (element: SVGGraphicsElement): DOMMatrix => {
    const { a = 1, b = 0, c = 0, d = 1, e = 0, f = 0 } = element.getScreenCTM() ?? {};
    return new DOMMatrix([a, b, c, d, e - box.x, f - box.y]);
  };

  /** Text that goes into a bitmap can still be searched for. */
  const words: SceneNode[] = [];
  const unpaintedWordsOf = (text: Element): SceneNode[] =>
    text instanceof SVGTextElement &&
    text.checkVisibility({ checkOpacity: true, checkVisibilityCSS: true })
      ? runsOf(text, ruler).map(({ x, y, style: _, ...run }) => ({
          kind: 'label',
          ...run,
          matrix: matrixOf(matrixFor(text).translate(x, y)),
        }))
      : [];

  function traceChildren(parent: Element, opacity: number): SceneNode[] {
    const nodes: SceneNode[] = [];
    for (const node of [...parent.children].flatMap((child) => trace(child, opacity))) {
      const [earlier, later] = [nodes.at(-1), node].map((each) => each && bitmaps.get(each));
      // Neighbours that both need a bitmap share one.
      if (earlier && later && bitmaps.delete(node)) earlier.push(...later);
      else nodes.push(node);
    }
    return nodes;
  }

  function trace(element: Element, inherited: number): SceneNode[] {
    if (
      !(element instanceof SVGGraphicsElement) ||
      element.matches(NOT_DRAWN) ||
      isTransient(element)
    )
      return [];
    const style = getComputedStyle(element);
    const opacity = inherited * Number(style.opacity);
    if (style.display === 'none' || opacity === 0) return [];
    const clip = clipOf(element, style, matrixFor(element));
    const nodes =
      clip !== undefined && !hasEffects(style) ? content(element, style, opacity) : undefined;
    if (nodes) return clip && nodes.length > 0 ? [{ kind: 'group', clip, nodes }] : nodes;
    const placeholder: Bitmap = { kind: 'bitmap', box, png: '' };
    bitmaps.set(placeholder, [element]);
    words.push(...[element, ...element.querySelectorAll('text')].flatMap(unpaintedWordsOf));
    return [placeholder];
  }

  function content(
    element: SVGGraphicsElement,
    style: CSSStyleDeclaration,
    opacity: number,
  ): SceneNode[] | undefined {
    if (element.matches('g, a, svg')) return traceChildren(element, opacity);
    if (style.visibility !== 'visible') return [];
    if (/url\(/.test(style.fill + style.stroke)) return undefined;
    const matrix = matrixFor(element);
    if (element instanceof SVGTextElement) {
      if (element.querySelector('textPath') || style.writingMode !== 'horizontal-tb')
        return undefined;
      return runsOf(element, ruler).flatMap(({ x, y, style: own, ...run }) =>
        paintsOf(own, opacity).map(
          (paint): SceneNode => ({
            kind: 'label',
            ...run,
            ...paint,
            matrix: matrixOf(matrix.translate(x, y)),
          }),
        ),
      );
    }
    const path = pathOf(element);
    if (!path?.length) return path && [];
    const markers = traceMarkers(element, path, style, opacity);
    if (!markers) return undefined;
    const shapes = (segments: typeof path): SceneNode[] =>
      paintsOf(style, opacity).map((paint) => ({
        kind: 'shape',
        path: segments,
        evenOdd: style.fillRule === 'evenodd',
        ...paint,
      }));
    const isMoveOnly = matrix.a === 1 && matrix.d === 1 && matrix.b === 0 && matrix.c === 0;
    const placed = (nodes: SceneNode[]): SceneNode[] =>
      nodes.length > 0 ? [{ kind: 'group', matrix: matrixOf(matrix), nodes }] : [];
    return isMoveOnly || style.vectorEffect === 'non-scaling-stroke'
      ? [...shapes(transformPath(path, matrixOf(matrix))), ...placed(markers)]
      : placed([...shapes(path), ...markers]);
  }

  const nodes = traceChildren(svg, 1);
  if (bitmaps.size > maxBitmaps) return undefined;
  for (const [placeholder, elements] of bitmaps)
    Object.assign(placeholder, await paintAlone(svg, elements, box));
  return { width: box.width, height: box.height, nodes: [...nodes, ...words] };
}

/** Null for no clip, undefined for one that an outline cannot express. */
function clipOf(
  element: SVGGraphicsElement,
  { clipPath }: CSSStyleDeclaration,
  matrix: DOMMatrix,
): Outline | null | undefined {
  if (clipPath === 'none') return null;
  const id = clipPath.match(/#([^"]+)"\)$/)?.[1];
  if (!id) return undefined;
  const definition = (element.getRootNode() as Document).getElementById(id);
  if (!definition) return null;
  const parts = [...definition.children].filter((part) => part instanceof SVGGraphicsElement);
  if (
    definition.getAttribute('clipPathUnits') === 'objectBoundingBox' ||
    definition.hasAttribute('transform')
  )
    return undefined;
  const paths = parts.map((part) => {
    const { transform } = getComputedStyle(part);
    // Firefox measures nothing inside a clip, but the usual rectangle has its size as attributes.
    const path =
      part instanceof SVGRectElement && !part.hasAttribute('rx')
        ? rectangle({
            x: part.x.baseVal.value,
            y: part.y.baseVal.value,
            width: part.width.baseVal.value,
            height: part.height.baseVal.value,
          })
        : pathOf(part);
    const own = part.transform.baseVal.consolidate()?.matrix ?? new DOMMatrix(transform);
    return path && transformPath(transformPath(path, matrixOf(own)), matrixOf(matrix));
  });
  return paths.includes(undefined) ? undefined : { path: paths.flatMap((path) => path ?? []) };
}

/** These elements as the browser paints them, with everything else in the SVG left out. */
async function paintAlone(
  svg: SVGSVGElement,
  elements: Element[],
  whole: Box,
): Promise<Pick<Bitmap, 'box' | 'png'>> {
  const isKept = (other: Element): boolean =>
    elements.some((element) => element.contains(other) || other.contains(element));
  const others = [...svg.querySelectorAll('*')].filter(
    (other) => other instanceof SVGGraphicsElement && !other.closest(NOT_DRAWN) && !isKept(other),
  );
  const { x, y, width, height } = union(elements.map(boxOf));
  const near = intersection(
    { x: x - BLEED, y: y - BLEED, width: width + 2 * BLEED, height: height + 2 * BLEED },
    whole,
  );
  const crop = area(near) > 0 ? near : { ...whole, width: 1, height: 1 };
  const layers = await svgLayers(svg, PRINT_SCALE, embedFonts, undefined, new Set(others));
  const { canvas } = await rasterise(
    layers.map((layer) => ({ ...layer, box: shift(layer.box, -crop.x, -crop.y) })),
    crop,
    PRINT_SCALE,
  );
  return { box: shift(crop, -whole.x, -whole.y), png: encode(canvas) };
}
