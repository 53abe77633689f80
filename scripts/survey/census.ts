// Finds what a page draws without asking the engine, so that a chart which it missed is counted.
import type { Page } from 'puppeteer-core';
import { area, type Box, intersection } from '../../shared/geometry.ts';
import { type Bitmap, crop, isBlank } from './compare.ts';

/** What an export leaves out on purpose, by each library's own names. */
const CONTROLS = `.apexcharts-toolbar, .apexcharts-tooltip, .highcharts-contextbutton,
  .highcharts-tooltip, .highcharts-reset-zoom, .modebar, .vega-embed summary, button, select,
  .morris-hover, .dg.main, .lil-gui`;

/** Every canvas and SVG of some size with something on it, found without the engine. */
export async function drawnSurfaces(page: Page, screen: Bitmap): Promise<Box[]> {
  const boxes = (await boxesOf(page, 'canvas, svg:not(svg svg)')).filter(
    (box) =>
      box.width >= 48 && area(box) >= 900 && isOn(screen, box) && !isBlank(crop(screen, box)),
  );
  return boxes.filter(
    (box, index) => !boxes.slice(0, index).some((earlier) => isCoveredBy(box, earlier)),
  );
}

/** With them, the images that broke because the survey cuts remote requests off. */
export function controlsOf(page: Page): Promise<Box[]> {
  return boxesOf(page, `${CONTROLS}, img[src^="https:"]`);
}

export function isCoveredBy(box: Box, cover: Box): boolean {
  return area(intersection(box, cover)) >= 0.5 * Math.min(area(box), area(cover));
}

export function isOn({ width, height }: Bitmap, box: Box): boolean {
  return area(intersection(box, { x: 0, y: 0, width, height })) >= 0.9 * area(box);
}

function boxesOf(page: Page, selector: string): Promise<Box[]> {
  return page.$$eval(selector, (elements) =>
    elements
      .filter((element) =>
        element.checkVisibility({ checkOpacity: true, checkVisibilityCSS: true }),
      )
      .map((element) => {
        const { x, y, width, height } = element.getBoundingClientRect();
        return { x: x + scrollX, y: y + scrollY, width, height };
      }),
  );
}
