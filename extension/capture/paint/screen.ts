import { fromDataUrl } from '../../../shared/data-url.ts';
import { Failure, messageOf } from '../../../shared/errors.ts';
import { area, type Box, intersection, shift } from '../../../shared/geometry.ts';
import { Undo } from '../../../shared/undo.ts';
import { nextFrame } from '../../../shared/waiting.ts';
import { boundsOf, type Chart } from '../chart.ts';
import { boxOf, contentBoxOf, keepScroll, lineage, outerLineage } from '../dom.ts';
import { isTransient } from '../find/transient.ts';
import type { Host } from '../host.ts';
import { createContext, isUniform } from './canvas.ts';
import { type Drawing, drawingOf } from './drawing.ts';

/** Crops the chart from screenshots: its top left first, then on until all of it has been seen. */
export function drawFromScreen(chart: Chart, reason: string, host: Host): Promise<Drawing> {
  return Undo.after(async (undo) => {
    const line = outerLineage(chart.root);
    const topWindow = line.at(-1)?.ownerDocument.defaultView;
    if (!topWindow || topWindow !== window.top) {
      throw new Failure(
        'UNREADABLE_CHART',
        `${reason}, and it is inside another site's frame. Open that frame in a tab of its own.`,
      );
    }
    const start = boundsOf(chart);
    const context = createContext(start, devicePixelRatio);
    keepScroll(chart.root, undo);
    const seen: Box[] = [];
    for (const align of ['nearest', 'start', 'end'] as const) {
      chart.root.scrollIntoView({ block: align, inline: align, behavior: 'instant' });
      clearTheView(chart, topWindow, undo);
      await nextFrame().then(nextFrame);
      const shot = await screenshot(host, reason);
      const box = onTopWindow(boundsOf(chart), chart.root);
      const visible = line
        .filter(clips)
        .reduce(
          (rest, parent) => intersection(rest, onTopWindow(boxOf(parent), parent)),
          intersection(box, viewOf(topWindow)),
        );
      const ratio = shot.width / topWindow.innerWidth;
      const target = shift(visible, -box.x, -box.y);
      context.drawImage(
        shot,
        visible.x * ratio,
        visible.y * ratio,
        visible.width * ratio,
        visible.height * ratio,
        target.x,
        target.y,
        target.width,
        target.height,
      );
      seen.push(target);
      if (area(target) >= area(start) * 0.99) break;
    }
    if (isUniform(context))
      throw new Failure('BLANK_CHART', 'Nothing is drawn on it. Let it load and try again.');
    const warnings = [`${reason}, so it was cropped from a screenshot.`];
    const [first, last] = [seen.at(-2), seen.at(-1) as Box];
    const covered = area(last) + (first ? area(first) - area(intersection(first, last)) : 0);
    if (covered < area(start) * 0.99)
      warnings.push(
        'It is too large for the window, and part of it is missing. Zoom out and try again.',
      );
    return drawingOf([{ box: start, bitmap: context.canvas, copied: true }], warnings);
  });
}

async function screenshot(host: Host, reason: string): Promise<ImageBitmap> {
  const dataUrl = await host.screenshot().catch((cause) => {
    throw new Failure(
      'UNREADABLE_CHART',
      `${reason}, and no screenshot could be taken: ${messageOf(cause)}`,
    );
  });
  return createImageBitmap(fromDataUrl(dataUrl));
}

function viewOf({ visualViewport: view, innerWidth, innerHeight }: Window): Box {
  return { x: 0, y: 0, width: view?.width ?? innerWidth, height: view?.height ?? innerHeight };
}

function clips(element: Element): boolean {
  return !element.matches('html, body') && getComputedStyle(element).overflow !== 'visible';
}

function onTopWindow(box: Box, inside: Element): Box {
  const frame = inside.ownerDocument.defaultView?.frameElement;
  if (!frame) return box;
  const { x, y } = contentBoxOf(frame);
  return onTopWindow(shift(box, x, y), frame);
}

/** Hides our own overlays, and the sticky headers and tooltips that lie over the chart. */
function clearTheView(chart: Chart, topWindow: Window, undo: Undo): void {
  const own = lineage(chart.root);
  const bounds = boundsOf(chart);
  const covers = (element: Element): boolean =>
    !own.includes(element) &&
    area(intersection(boxOf(element), bounds)) > 0 &&
    (isTransient(element) || ['fixed', 'sticky'].includes(getComputedStyle(element).position));
  const overlays = [document, topWindow.document].flatMap((page) => [
    ...page.querySelectorAll('chartferry-overlay'),
  ]);
  for (const overlay of overlays) undo.attribute(overlay, 'hidden', '');
  for (const element of [...document.querySelectorAll('body *:not(svg *)')].filter(covers)) {
    undo.style(element, { opacity: '0', transition: 'none' });
  }
}
