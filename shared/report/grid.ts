// The sizes of paper and slides, and the slots that charts get on them.
import type { FigureOptions } from '../capture.ts';
import type { Box, Size } from '../geometry.ts';
import type { ReportLayout } from './report.ts';

// Pages are measured in CSS pixels, 96 to the inch, so that a chart's text keeps its size.
const PAPER_SIZES = { a4: [793.7, 1122.52], letter: [816, 1056] } as const;
export const MARGIN = 48;
const HEADER_HEIGHT = 40;
export const CHART_TITLE_HEIGHT = 28;
export const SOURCE_HEIGHT = 18;
const GUTTER = 28;
/** A chart as tall as a portrait page would look stretched, even when it is not. */
const MAX_CHART_ASPECT = 0.75;

export interface Grid {
  page: Size;
  cells: Box[];
}

export const SLIDE: Size = { width: 1280, height: 720 };
/** Between a slide's title and its source. */
export const SLIDE_SLOT: Box = { x: 56, y: 108, width: 1168, height: 548 };

export function paperOf({ paper }: ReportLayout, isLandscape: boolean): Size {
  const [short, long] = PAPER_SIZES[paper];
  return isLandscape ? { width: long, height: short } : { width: short, height: long };
}

export function gridOf(layout: ReportLayout): Grid {
  const { orientation, perPage, title } = layout;
  const isLandscape =
    orientation === 'auto' ? perPage === 1 || perPage === 4 : orientation === 'landscape';
  const page = paperOf(layout, isLandscape);
  const columns = { 1: 1, 2: isLandscape ? 2 : 1, 4: 2, 6: isLandscape ? 3 : 2 }[perPage];
  const rows = perPage / columns;
  const top = MARGIN + (title ? HEADER_HEIGHT : 0);
  const width = (page.width - 2 * MARGIN - (columns - 1) * GUTTER) / columns;
  const height = (page.height - top - MARGIN - (rows - 1) * GUTTER) / rows;
  const cells = Array.from({ length: perPage }, (_, index) => ({
    x: MARGIN + (index % columns) * (width + GUTTER),
    y: top + Math.floor(index / columns) * (height + GUTTER),
    width,
    height,
  }));
  return { page, cells };
}

/** The size at which to lay a chart out for this report. */
export function slotOf(layout: ReportLayout): Size {
  const [{ width, height }] = gridOf(layout).cells as [Box];
  const room = height - CHART_TITLE_HEIGHT - (layout.sources ? SOURCE_HEIGHT : 0);
  return { width: Math.floor(width), height: Math.floor(Math.min(room, width * MAX_CHART_ASPECT)) };
}

/** The options for a chart on paper or on a slide, which have a title and a margin of their own. */
export function inSlot(options: FigureOptions, { width, height }: Size): FigureOptions {
  return { ...options, width, height, frame: undefined, legible: true, trim: true };
}
