import { grow, type Size } from '../../shared/geometry.ts';
import { arrange, groundOf, isHeaded, nodesOf, type Piece } from '../../shared/report/dashboard.ts';
import { flow } from '../../shared/report/flow.ts';
import { paperOf } from '../../shared/report/grid.ts';
import type { Dashboard } from '../../shared/report/report.ts';
import { toColour } from '../../shared/scene/colour.ts';
import { pointSizeOf } from '../../shared/scene/extent.ts';
import { inksOn, label, measure, paragraph } from '../../shared/scene/lettering.ts';
import { rectangle, type SceneNode } from '../../shared/scene/scene.ts';
import { formatTime } from '../../shared/wording.ts';
import type { ReportPage } from './grid-pages.ts';

const MARGIN = 32;
const HEADER_HEIGHT = 36;
const TITLE_SIZE = { usual: 18, least: 12 };
const FOOTER_HEIGHT = 12;
/** A few narrow cards are not blown up to the paper's width. */
const MAX_ZOOM = 1.3;
/** Narrower than the paper, where that saves a page. */
const SHRINKINGS = [1, 0.95, 0.9, 0.85, 0.8];
/** Of the text that most of the dashboard is set in. */
const POINTS = { comfortable: 7, hardToRead: 6 };

interface Setting {
  page: Size;
  zoom: number;
  pages: Piece[][];
}

/** The cards as they stand on the page, on as many sheets as they need. */
export function layOutDashboard(dashboard: Dashboard): { pages: ReportPage[]; warnings: string[] } {
  const { layout, name, background, source, capturedAt } = dashboard;
  const { pieces, size } = arrange(dashboard.pieces);
  const title = layout.title || (isHeaded(pieces) ? '' : name);
  const top = MARGIN + (title ? HEADER_HEIGHT : 0);
  const bottom = MARGIN + (layout.sources || layout.pageNumbers ? FOOTER_HEIGHT : 0);
  const usualPoints = pointSizeOf(nodesOf(pieces), 0.5);
  const orientations =
    layout.orientation === 'auto' ? [false, true] : [layout.orientation === 'landscape'];
  const settings = orientations
    .map((isLandscape) => paperOf(layout, isLandscape))
    .flatMap((page) =>
      SHRINKINGS.map((share) => ({
        page,
        zoom: share * Math.min(MAX_ZOOM, (page.width - 2 * MARGIN) / size.width),
      })),
    )
    .sort((a, b) => b.zoom - a.zoom);
  // The fewest sheets on which it can be read, and of those the largest.
  const { page, zoom, pages } = settings
    .filter((setting, at) => at === 0 || usualPoints * setting.zoom >= POINTS.comfortable)
    .map(
      (setting): Setting => ({
        ...setting,
        pages: flow(pieces, (setting.page.height - top - bottom) / setting.zoom),
      }),
    )
    .reduce((best, other) => (other.pages.length < best.pages.length ? other : best));

  const ground = toColour(groundOf(pieces, background));
  const inks = inksOn(ground);
  const left = (page.width - size.width * zoom) / 2;
  const heading = { size: TITLE_SIZE.usual, weight: 700, colour: inks.strong };
  const fitting = (heading.size * (page.width - left - MARGIN - 2)) / measure(title, heading);
  heading.size = Math.max(TITLE_SIZE.least, Math.min(heading.size, fitting));
  const smallPrint = { size: 11, weight: 400, colour: inks.quiet };
  const footLine = page.height - MARGIN;
  const stamp = layout.sources ? `${formatTime(capturedAt)} · ${source}` : '';
  const sheets = pages.map((onPage, index): ReportPage => {
    const number = `Page ${index + 1} of ${pages.length}`;
    const numberAt = page.width - MARGIN - measure(number, smallPrint);
    const nodes: SceneNode[] = [
      { kind: 'shape', path: rectangle(grow({ x: 0, y: 0, ...page }, 1)), fill: ground },
      ...paragraph(title, heading, { x: left, y: MARGIN, width: page.width - left - MARGIN }, 1),
      { kind: 'group', matrix: [zoom, 0, 0, zoom, left, top], nodes: nodesOf(onPage) },
      ...paragraph(stamp, smallPrint, { x: MARGIN, y: footLine, width: numberAt - 2 * MARGIN }, 1),
      ...(layout.pageNumbers ? [label(number, smallPrint, numberAt, footLine)] : []),
    ];
    return { ...page, nodes, chartTitles: onPage.flatMap((piece) => piece.title || []) };
  });

  const points = usualPoints * zoom;
  const advice =
    page.width > page.height ? 'Narrow the window or zoom in, and export again.' : 'Try landscape.';
  const warnings =
    points < POINTS.hardToRead ? [`On paper its text is ${points.toFixed(1)} pt. ${advice}`] : [];
  return { pages: sheets, warnings };
}
