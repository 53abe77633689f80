import { type Box, fitInside } from '../../shared/geometry.ts';
import { CHART_TITLE_HEIGHT, gridOf, MARGIN, SOURCE_HEIGHT } from '../../shared/report/grid.ts';
import type { Report, ReportChart } from '../../shared/report/report.ts';
import { labelsOf } from '../../shared/scene/extent.ts';
import {
  heightOf,
  inksOn,
  LINE_SPACING,
  label,
  measure,
  paragraph,
  type Style,
} from '../../shared/scene/lettering.ts';
import { fontsOf, placeScene, type Scene, type SceneNode } from '../../shared/scene/scene.ts';
import { formatTime } from '../../shared/wording.ts';

const { strong, quiet } = inksOn([255, 255, 255, 1]);
const HEADER: Style = { size: 22, weight: 700, colour: strong };
const CHART_TITLE: Style = { size: 16, weight: 700, colour: strong };
const NOTE: Style = { size: 12, weight: 400, colour: strong };
const SMALL_PRINT: Style = { size: 11, weight: 400, colour: quiet };

/** A collected chart was laid out for a slot that is only close to this one. */
const MAX_ENLARGEMENT = 1.5;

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
    const fontCss = fontsOf(onPage.map(({ scene }) => scene));
    return { ...page, nodes, fontCss, chartTitles: onPage.map(({ title }) => title) };
  });
}

function fillCell(
  { title, note = '', source, capturedAt, scene }: ReportChart,
  cell: Box,
  withSource: boolean,
): SceneNode[] {
  const drawsTitle = labelsOf(scene.nodes).some(
    ({ label }) => label.text === title && label.font.size > NOTE.size,
  );
  const heading = paragraph(drawsTitle ? '' : title, CHART_TITLE, cell, 3);
  const top =
    cell.y + CHART_TITLE_HEIGHT + Math.max(0, heading.length - 1) * CHART_TITLE.size * LINE_SPACING;
  const noteHeight = heightOf(paragraph(note, NOTE, cell, 10)) + (note.trim() ? 8 : 0);
  const height = Math.max(
    16,
    cell.y + cell.height - top - noteHeight - (withSource ? SOURCE_HEIGHT : 0),
  );
  // A small chart was drawn no larger on purpose.
  const fitted = fitInside(scene, { ...cell, y: top, height });
  const isSmall = fitted.width > scene.width * MAX_ENLARGEMENT;
  const box = {
    ...(isSmall ? { x: cell.x, width: scene.width, height: scene.height } : fitted),
    y: top,
  };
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
