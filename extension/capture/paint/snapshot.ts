import { area, type Box, union } from '../../../shared/geometry.ts';
import { toColour } from '../../../shared/scene/colour.ts';
import { rectangle, type Scene } from '../../../shared/scene/scene.ts';
import { boxOf, contentBoxOf, isShown, isSurface, type Surface } from '../dom.ts';
import { isTransient } from '../find/transient.ts';
import type { Tools } from '../tools.ts';
import { underlay } from './canvas.ts';
import { combine, type Drawing, drawingOf, type Layer } from './drawing.ts';
import { drawLegend } from './html-layer.ts';
import { copyPixels } from './pixels.ts';
import { Unreadable } from './resources.ts';
import { svgLayers } from './svg-layers.ts';

/** A smaller canvas or SVG is a legend's marker, and is painted with the legend. */
const MIN_SURFACE_SIDE = 36;

export interface Pieces {
  surfaces: Surface[];
  /** Legends, titles and labels written in HTML. */
  html: HTMLElement[];
}

/** What the given elements draw with, bottom first. */
export function piecesOf(elements: Element[]): Pieces {
  const pieces: Pieces = { surfaces: [], html: [] };
  const visit = (element: Element, isTop: boolean): void => {
    const { display, opacity } = getComputedStyle(element);
    if (
      !isTop &&
      (isTransient(element) || opacity === '0' || (display !== 'contents' && !isShown(element)))
    )
      return;
    if (isSurface(element)) {
      if (isTop ? area(boxOf(element)) > 0 : isMainSurface(element)) pieces.surfaces.push(element);
      for (const inner of element.querySelectorAll('foreignObject > *')) visit(inner, false);
    } else if (
      [...element.querySelectorAll('canvas, svg')].some(isMainSurface) ||
      area(boxOf(element)) === 0
    ) {
      for (const child of element.children) visit(child, false);
    } else if (element instanceof HTMLElement && element.textContent?.trim()) {
      pieces.html.push(element);
    }
  };
  for (const element of elements) visit(element, true);
  pieces.surfaces.sort((a, b) => zIndexOf(a) - zIndexOf(b));
  return pieces;
}

function isMainSurface(element: Element): boolean {
  const { width, height } = boxOf(element);
  return Math.max(width, height) > MIN_SURFACE_SIDE && Math.min(width, height) > 0;
}

function zIndexOf(element: Element): number {
  return Number(getComputedStyle(element).zIndex) || 0;
}

export function extentOf({ surfaces, html }: Pieces): Box {
  return union([...surfaces.map(contentBoxOf), ...html.map(boxOf)]);
}

/** Copies what the page shows right now. `root`'s own background is left to the caller. */
export async function snapshot(
  { surfaces, html }: Pieces,
  root: Element,
  scale: number,
  tools: Tools,
): Promise<Drawing> {
  const backgroundOf = (surface: Surface): string | undefined => {
    const colour = getComputedStyle(surface).backgroundColor;
    return surface === root || colour === 'rgba(0, 0, 0, 0)' ? undefined : colour;
  };
  // Every canvas is copied before the first wait, while a WebGL one still holds its frame.
  const copying = surfaces.map(async (surface) =>
    surface instanceof HTMLCanvasElement
      ? canvasLayers(surface, surfaces.length > 1, backgroundOf(surface))
      : svgLayers(surface, scale, backgroundOf(surface)),
  );
  const copies = await Promise.all(copying);
  for (const [index, surface] of surfaces.entries()) {
    const [layer, ...textOnTop] = copies[index] ?? [];
    if (layer && textOnTop.length === 0)
      layer.scene = await sceneOf(surface, layer, backgroundOf(surface), tools);
  }
  const layers = copies.flat();
  if (layers.length === 0) throw new Unreadable('Its canvas reads as blank');
  const drawings = [drawingOf(layers)];
  const bounds = drawings[0]?.bounds as Box;
  for (const element of html) drawings.push(await drawLegend(element, bounds, scale, tools.host));
  return combine(drawings);
}

async function sceneOf(
  surface: Surface,
  { box }: Layer,
  background: string | undefined,
  { vector, pageWorld }: Tools,
): Promise<Scene | undefined> {
  const scene =
    surface instanceof HTMLCanvasElement
      ? vector?.readRecording(
          await pageWorld(surface)
            .recording()
            .catch(() => null),
        )
      : await vector?.traceSvg(surface, box);
  if (scene && background) {
    scene.nodes.unshift({
      kind: 'shape',
      path: rectangle({ x: 0, y: 0, ...scene }),
      fill: toColour(background),
    });
  }
  return scene;
}

function canvasLayers(
  canvas: HTMLCanvasElement,
  isStacked: boolean,
  background: string | undefined,
): Layer[] {
  const context = copyPixels(canvas);
  // A stack often has an empty 2D canvas for hover marks. Only WebGL hides what it shows.
  if (!context && isStacked && !hasPlainContext(canvas))
    throw new Unreadable('Its WebGL canvas reads as blank');
  if (!context) return [];
  if (background) underlay(context, background);
  return [{ box: contentBoxOf(canvas), bitmap: context.canvas, copied: true }];
}

function hasPlainContext(canvas: HTMLCanvasElement): boolean {
  try {
    return canvas.getContext('2d') !== null;
  } catch {
    // It belongs to a worker, and reads truly.
    return true;
  }
}
