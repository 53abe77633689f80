// Graphviz writes a small and regular SVG: one transform, and shapes with their paint as attributes.
import { DomUtils, parseDocument } from 'htmlparser2';
import { type Box, union } from '../../../../shared/geometry.ts';
import { POINTS_PER_PIXEL } from '../../../../shared/scene/extent.ts';
import { parsePathData } from '../../../../shared/scene/path-data.ts';
import { matrixOf } from '../../../../shared/scene/scene.ts';
import type { Artwork, Gradient, Mark } from '../../artwork/artwork.ts';
import { canvasLibrary } from '../../canvas/canvas-library.ts';
import { colourOf, type Element, numbersIn } from './elements.ts';
import { FILLER } from './lettering.ts';
import { marksOfText } from './read-text.ts';

/** The `title` is the graph's label, or its name if that says anything. */
export function readSvg(markup: string): Artwork & { title: string } {
  const elements = DomUtils.findAll(() => true, parseDocument(markup, { xmlMode: true }).children);
  const [svg, graph] = ['svg', 'g'].map((tag) => elements.find(({ name }) => name === tag)) as [
    Element,
    Element,
  ];
  const gradients = new Map(
    elements.filter(({ name }) => name.endsWith('Gradient')).map((each) => [each.attribs.id, each]),
  );
  const [width = 0, height = 0] = numbersIn(`${svg.attribs.width} ${svg.attribs.height}`);
  const [across, down, angle, x, y] = numbersIn(graph.attribs.transform);
  const matrix = new canvasLibrary.DOMMatrix()
    .scale(1 / POINTS_PER_PIXEL)
    .scale(across, down)
    .rotate(angle)
    .translate(x, y);
  return {
    width: width / POINTS_PER_PIXEL,
    height: height / POINTS_PER_PIXEL,
    matrix: matrixOf(matrix),
    title: titleOf(graph),
    marks: elements.flatMap((element) =>
      element.name === 'text' ? marksOfText(element) : marksOfShape(element, gradients),
    ),
  };
}

function titleOf({ children }: Element): string {
  const textOf = (tag: string): string =>
    DomUtils.getElementsByTagName(tag, children, false).map(DomUtils.textContent).join(' ');
  const name = textOf('title').replace(/^(%\d+|\w)$/, '');
  return (textOf('text') || name).replaceAll(FILLER, '').replace(/\s+/g, ' ').trim().slice(0, 200);
}

function marksOfShape(element: Element, gradients: Map<unknown, Element>): Mark[] {
  const { attribs } = element;
  const path = pathOf(element);
  if (!path) return [];
  const gradient = gradients.get(attribs.fill?.match(/^url\(#(.*)\)$/)?.[1]);
  const colour = colourOf(attribs.stroke, attribs['stroke-opacity']);
  const width = Number(attribs['stroke-width'] ?? 1);
  return [
    {
      kind: 'shape',
      path,
      fill: gradient ? gradientOf(gradient, path) : colourOf(attribs.fill, attribs['fill-opacity']),
      stroke:
        colour && width > 0
          ? { colour, width, dash: numbersIn(attribs['stroke-dasharray']) }
          : undefined,
    },
  ];
}

function pathOf({ name, attribs }: Element): string | undefined {
  if (name === 'path') return attribs.d;
  if (name === 'polyline') return `M${attribs.points}`;
  if (name === 'polygon') return `M${attribs.points}Z`;
  if (name !== 'ellipse') return undefined;
  const { cx, cy, rx, ry } = attribs;
  const half = (side: number): string =>
    `A${rx} ${ry} 0 0 1 ${Number(cx) + side * Number(rx)} ${cy}`;
  return `M${Number(cx) + Number(rx)} ${cy}${half(-1)}${half(1)}Z`;
}

function gradientOf({ name, attribs, children }: Element, path: string): Gradient {
  const stops = DomUtils.getElementsByTagName('stop', children).map(
    ({ attribs: { offset, style = '' } }): Gradient['stops'][number] => {
      const [, colour, opacity] = style.match(/stop-color:(.*?);stop-opacity:(.*?);/) ?? [];
      return [Number(offset), colourOf(colour, opacity) ?? 'transparent'];
    },
  );
  const { x1, y1, x2, y2 } = attribs;
  if (name === 'linearGradient')
    return { kind: 'linear', stops, line: [x1, y1, x2, y2].map(Number) as Gradient['line'] };
  const { x, y, width, height } = boundsOf(path);
  const [middleX, middleY] = [x + width / 2, y + height / 2];
  const radius = (Number.parseFloat(String(attribs.r)) / 100) * Math.sqrt(width * height);
  return { kind: 'radial', stops, line: [middleX, middleY, middleX + radius, middleY] };
}

function boundsOf(path: string): Box {
  const ends = parsePathData(path).filter((segment) => segment.length > 1);
  return union(
    ends.map((segment) => {
      const [x, y] = segment.slice(-2) as [number, number];
      return { x, y, width: 0, height: 0 };
    }),
  );
}
