import { type Box, fitInside } from '../../shared/geometry.ts';
import { CHART_TITLE_HEIGHT, gridOf, MARGIN, SOURCE_HEIGHT } from '../../shared/report/grid.ts';
import type { Report, ReportChart } from '../../shared/report/report.ts';
import {
  type Colour,
  cssFont,
  type Label,
  placeScene,
  type Scene,
  type SceneNode,
} from '../../shared/scene/scene.ts';
import { formatTime } from '../../shared/wording.ts';

interface Style {
  size: number;
  weight: number;
  colour: Colour;
}

const INK: Colour = [21, 32, 46, 1];
const HEADER: Style = { size: 22, weight: 700, colour: INK };
const CHART_TITLE: Style = { size: 16, weight: 700, colour: INK };
const NOTE: Style = { size: 12, weight: 400, colour: INK };
const SMALL_PRINT: Style = { size: 10, weight: 400, colour: [85, 100, 122, 1] };
const LINE_SPACING = 1.35;
/** All of these have the measures of the font that the PDF embeds. */
const FAMILY = 'Arimo, Arial, "Liberation Sans", Helvetica, sans-serif';

const ruler = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;

export interface ReportPage extends Scene {
  chartTitles: string[];
}

/** Each page as a scene. The preview and the PDF both show these, so they cannot differ. */
export function layOutPages({ layout, charts }: Report): ReportPage[] {
  const { page, cells } = gridOf(layout);
  const pageCount = Math.ceil(charts.length / cells.length);
  const line = { x: MARGIN, width: page.width - 2 * MARGIN };

  return Array.from({ length: pageCount }, (_, index) => {
    const onPage = charts.slice(index * cells.length, (index + 1) * cells.length);
    const number = `Page ${index + 1} of ${pageCount}`;
    const nodes = [
      ...paragraph(layout.title, HEADER, { ...line, y: MARGIN - 8 }, 1),
      ...onPage.flatMap((chart, at) => fillCell(chart, cells[at] as Box, layout.sources)),
      ...(layout.pageNumbers
        ? [
            label(
              number,
              SMALL_PRINT,
              (page.width - measure(number, SMALL_PRINT)) / 2,
              page.height - MARGIN / 2 - 8,
            ),
          ]
        : []),
    ];
    const fontCss = [...new Set(onPage.map(({ scene }) => scene.fontCss))].join('');
    return { ...page, nodes, fontCss, chartTitles: onPage.map(({ title }) => title) };
  });
}

function fillCell(
  { title, note = '', source, capturedAt, scene }: ReportChart,
  cell: Box,
  withSource: boolean,
): SceneNode[] {
  const heading = paragraph(title, CHART_TITLE, cell, 3);
  const top =
    cell.y + CHART_TITLE_HEIGHT + Math.max(0, heading.length - 1) * CHART_TITLE.size * LINE_SPACING;
  const noteHeight =
    wrap(note, NOTE, cell.width, 10).length * NOTE.size * LINE_SPACING + (note.trim() ? 8 : 0);
  const height = Math.max(
    16,
    cell.y + cell.height - top - noteHeight - (withSource ? SOURCE_HEIGHT : 0),
  );
  const box = { ...fitInside(scene, { ...cell, y: top, height }), y: top };
  const stamp = `${formatTime(capturedAt)} · ${source}`;
  return [
    ...heading,
    placeScene(scene, box),
    ...paragraph(note, NOTE, { ...cell, y: top + box.height + 8 }, 10),
    ...(withSource
      ? paragraph(stamp, SMALL_PRINT, { ...cell, y: top + box.height + noteHeight + 4 }, 1)
      : []),
  ];
}

function paragraph(
  text: string,
  style: Style,
  { x, y, width }: Omit<Box, 'height'>,
  maxLines: number,
): Label[] {
  return wrap(text, style, width, maxLines).map((line, row) =>
    label(line, style, x, y + row * style.size * LINE_SPACING),
  );
}

function label(text: string, style: Style, x: number, top: number): Label {
  return {
    kind: 'label',
    text,
    matrix: [1, 0, 0, 1, x, top + style.size],
    width: measure(text, style),
    font: fontOf(style),
    fill: style.colour,
  };
}

function fontOf({ size, weight }: Style): Label['font'] {
  return { family: FAMILY, size, weight, italic: false };
}

function measure(text: string, style: Style): number {
  ruler.font = cssFont(fontOf(style));
  return ruler.measureText(text).width;
}

/** Breaks at spaces, or anywhere in a word or script that has none. The last line may end in "…". */
function wrap(text: string, style: Style, width: number, maxLines: number): string[] {
  const lines: string[] = [];
  let rest = text.replace(/\s+/g, ' ').trim();
  while (rest) {
    const isLast = lines.length === maxLines - 1;
    let line = rest;
    if (measure(rest, style) > width) {
      const letters = [...rest];
      const fitting = letters.findIndex(
        (_, at) => measure(`${letters.slice(0, at + 1).join('')}…`, style) > width,
      );
      line = letters.slice(0, Math.max(1, fitting)).join('');
      if (isLast) return [...lines, `${line}…`];
      line = line.replace(/(?<=\S) \S*$/, '');
    }
    lines.push(line);
    rest = rest.slice(line.length).trimStart();
  }
  return lines;
}
