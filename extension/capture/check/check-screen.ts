import { fromDataUrl } from '../../../shared/data-url.ts';
import { area, type Box, grow, intersection, shift, snap } from '../../../shared/geometry.ts';
import { Undo } from '../../../shared/undo.ts';
import { nextFrame, within } from '../../../shared/waiting.ts';
import { coversOf, hideOverlays, SHADOW } from '../dom/covers.ts';
import { boxOf, lineage, outerLineage } from '../dom/elements.ts';
import { frameOffsetOf } from '../dom/placement.ts';
import { topWindowOf, visiblePartOf } from '../dom/visibility.ts';
import { isTransient } from '../find/roles.ts';
import type { Host } from '../host.ts';
import type { Backdrop } from '../paint/backdrop.ts';
import { type Drawing, drawSmoothly } from '../paint/drawing.ts';
import { borrow, consume } from '../paint/scratch.ts';
import { findDifference } from './differences.ts';
import { rasterOf, view } from './raster.ts';

/** A screen has a colour profile, and smooths text in its own way. */
const TOLERANCE = { anywhere: 60, widely: 24 };
const SCREENSHOT_LIMIT_MS = 3000;
/** One screenshot serves a batch, as Chromium allows only two a second. */
const KEPT_MS = 10_000;
const MIN_VISIBLE_SIDE = 12;

export interface Glimpse {
  screenshot: ImageBitmap;
  scroll: string;
}

export interface Scope {
  backdrop: Backdrop;
  /** The chart and each thing that goes with it. What the page shows between them is left out. */
  parts: Box[];
  /** What is left out on purpose, such as another chart whose box overlaps this one's. */
  ignored: Box[];
}

let kept: Glimpse | undefined;

/** Whether a screenshot would show any of `region`, with nothing scrolled. */
export function showsOnScreen(anchor: Element, region: Box): boolean {
  const { width, height } = visiblePartOf(region, anchor);
  return (
    !document.hidden &&
    topWindowOf(anchor)?.visualViewport?.scale === 1 &&
    Math.min(width, height) >= MIN_VISIBLE_SIDE &&
    lineage(anchor).every((level) => getComputedStyle(level).opacity !== '0')
  );
}

/** The window as it is. A refusal is no error. */
export async function glimpse(
  anchor: Element,
  region: Box,
  host: Host,
  age: 'fresh' | 'recent',
): Promise<Glimpse | undefined> {
  const top = topWindowOf(anchor) ?? window;
  const panes = outerLineage(anchor).flatMap(({ scrollTop }) => scrollTop || []);
  const scroll = [top.scrollX, top.scrollY, top.innerWidth, top.innerHeight, panes].join();
  if (age === 'recent' && kept?.scroll === scroll) return kept;

  const taking = Undo.after(async (undo) => {
    hideOverlays(region, top, host, undo);
    await nextFrame();
    return createImageBitmap(
      fromDataUrl(await within(SCREENSHOT_LIMIT_MS, host.screenshot(), () => new Error())),
    );
  });
  const taken = await taking.then((screenshot) => ({ screenshot, scroll })).catch(() => undefined);
  kept = taken;
  setTimeout(() => {
    if (kept === taken) kept = undefined;
  }, KEPT_MS);
  return taken;
}

/** Whether the screen shows what we have painted, wherever nothing else is in the way. */
export async function matchesScreen(
  { screenshot }: Glimpse,
  anchor: Element,
  { layers, bounds }: Drawing,
  { backdrop, parts, ignored: leftOut }: Scope,
): Promise<boolean> {
  const region = grow(snap(visiblePartOf(bounds, anchor)), -1);
  if (area(region) === 0) return true;
  const ratio = screenshot.width / (topWindowOf(anchor)?.innerWidth ?? innerWidth);
  const offset = frameOffsetOf(anchor);
  const screen = borrow(region);
  drawSmoothly(screen, screenshot, {
    x: -region.x - offset.x,
    y: -region.y - offset.y,
    width: screenshot.width / ratio,
    height: screenshot.height / ratio,
  });
  const shown = consume(screen, rasterOf);

  const painted = await view(
    [...(backdrop.image ? [backdrop.image] : []), ...layers],
    region,
    backdrop.colour,
  );
  // Finding these reads the whole page, so it waits for the first difference.
  let ignored: Box[] | undefined;
  const findIgnored = (): Box[] => [
    ...coversOf(anchor, region).map((cover) => grow(boxOf(cover), SHADOW)),
    ...layers.filter(({ isUnfolded }) => isUnfolded).map(({ box }) => box),
    ...lineage(anchor).flatMap(roundedCornersOf),
    ...outerCoversOf(anchor, region),
    ...leftOut,
    ...[...anchor.querySelectorAll('img')].filter(isBroken).map(boxOf),
    ...proseReachingInto(region, anchor),
    ...toolbarsIn(anchor, region),
  ];
  const isIgnored = (patch: Box): boolean => {
    ignored ??= findIgnored();
    const place = shift(patch, region.x, region.y);
    const shareIn = (box: Box): number => area(intersection(place, box)) / area(place);
    return ignored.some(shareIn) || !parts.some((part) => shareIn(part) === 1);
  };
  return !findDifference(shown, painted, TOLERANCE, isIgnored);
}

/** One that always shows is still left out of a picture. A layer as large as the chart excuses nothing. */
function toolbarsIn(anchor: Element, region: Box): Box[] {
  return [...anchor.querySelectorAll(':not(svg, svg *)')]
    .filter((part) => isTransient(part) && part.querySelector('button'))
    .map(boxOf)
    .filter((box) => area(box) < area(region) / 8);
}

/** The browser's sign for it is no part of the chart. */
function isBroken({ complete, naturalWidth }: HTMLImageElement): boolean {
  return complete && naturalWidth === 0;
}

/** A chart's empty margin may overlap the heading above it, or the text below. */
function proseReachingInto(region: Box, anchor: Element): Box[] {
  return [...document.querySelectorAll('h1, h2, h3, h4, h5, h6, p, figcaption')]
    .filter((prose) => !anchor.contains(prose) && !prose.contains(anchor))
    .map(boxOf)
    .filter(
      (box) => area(intersection(box, region)) > 0 && area(intersection(box, region)) < area(box),
    );
}

/** A picture has square corners, where the page may cut them off. */
function roundedCornersOf(element: Element): Box[] {
  const { borderTopLeftRadius, borderBottomRightRadius } = getComputedStyle(element);
  const { x, y, width, height } = boxOf(element);
  const radii = [borderTopLeftRadius, borderBottomRightRadius].map(
    (radius) =>
      Number.parseFloat(radius) * (radius.includes('%') ? Math.max(width, height) / 100 : 1),
  );
  const side = Math.min(Math.max(...radii), width / 2, height / 2);
  if (!(side > 0)) return [];
  return [x, x + width - side].flatMap((left) =>
    [y, y + height - side].map((top) => ({ x: left, y: top, width: side, height: side })),
  );
}

/** What lies over the frames that hold the chart. */
function outerCoversOf(anchor: Element, region: Box): Box[] {
  const own = frameOffsetOf(anchor);
  return outerLineage(anchor)
    .filter(
      (level) => level.ownerDocument !== document && level.matches('iframe, frame, object, embed'),
    )
    .flatMap((frame) => {
      const { x, y } = frameOffsetOf(frame);
      const covers = coversOf(frame, shift(region, own.x - x, own.y - y));
      return covers.map((cover) => grow(shift(boxOf(cover), x - own.x, y - own.y), SHADOW));
    });
}
