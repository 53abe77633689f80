// Finds the charts that a page draws only once they are scrolled to.
import type { Sweep } from '../../../shared/capture.ts';
import { area, intersection } from '../../../shared/geometry.ts';
import { Undo } from '../../../shared/undo.ts';
import { nextFrame, until } from '../../../shared/waiting.ts';
import { boxOf, isShown, keepScroll } from '../dom/elements.ts';
import { isBlankCanvas } from '../dom/stillness.ts';

const SWEEP_LIMIT_MS = 30_000;
const MAX_STOPS = 80;
/** How long a placeholder in view is given to turn into a chart. */
const MOUNT_LIMIT_MS = 1500;
const MIN_VACANCY = { width: 160, height: 100 };

/** Scrolls through the page, calling `look` wherever something appeared, then scrolls back. */
export async function sweepPage(sweep: Sweep, look: () => Promise<void>): Promise<void> {
  if (sweep === 'never' || document.hidden) return;
  const deadline = performance.now() + SWEEP_LIMIT_MS;
  for (const scroller of scrollers()) {
    const likely =
      vacanciesIn(scroller).some((element) => !isInView(element)) || hasSpacer(scroller);
    if (likely || sweep === 'always') await sweepOne(scroller, look, deadline);
  }
}

function sweepOne(scroller: Element, look: () => Promise<void>, deadline: number): Promise<void> {
  return Undo.after(async (undo) => {
    let changed = false;
    const observer = new MutationObserver(() => {
      changed = true;
    });
    observer.observe(scroller, { childList: true, subtree: true });
    undo.add(() => observer.disconnect());
    undo.add(() => nextFrame().then(nextFrame));
    keepScroll(scroller, undo);

    const givenUp = new Set<Element>();
    let vacancies = vacanciesIn(scroller);
    for (let stop = 0, top = 0; stop < MAX_STOPS && performance.now() < deadline; stop++) {
      scroller.scrollTo({ top, behavior: 'instant' });
      await nextFrame().then(nextFrame);
      const wasWaiting = vacancies.some(isInView);
      const waiting = (): Element[] => {
        if (changed) vacancies = vacanciesIn(scroller);
        return vacancies.filter(
          (element) => isInView(element) && !givenUp.has(element) && isVacant(element),
        );
      };
      await until(() => waiting().length === 0, MOUNT_LIMIT_MS);
      for (const element of waiting()) givenUp.add(element);
      if (changed || wasWaiting) await look();
      changed = false;
      if (top + scroller.clientHeight >= scroller.scrollHeight) break;
      top += scroller.clientHeight * 0.8;
    }
  });
}

function scrollers(): Element[] {
  const overflows = (element: Element): boolean =>
    element.scrollHeight > element.clientHeight + 50 && element.clientHeight >= 200;
  const panes = [...document.querySelectorAll('body, div, main, section')].filter(
    (element) =>
      overflows(element) &&
      element.clientWidth >= 300 &&
      /auto|scroll/.test(getComputedStyle(element).overflowY),
  );
  const page = document.scrollingElement;
  return page && overflows(page) ? [page, ...panes] : panes;
}

/** Room for a chart that holds none yet: an empty box, a spinner, or a canvas not drawn on. */
function vacanciesIn(scroller: Element): Element[] {
  return [...scroller.querySelectorAll('div, section, li, figure, canvas')].filter(isVacant);
}

function isVacant(element: Element): boolean {
  if (element.clientWidth < MIN_VACANCY.width || element.clientHeight < MIN_VACANCY.height)
    return false;
  if (element instanceof HTMLCanvasElement)
    return getComputedStyle(element).position !== 'absolute' && isBlankCanvas(element);
  const hasContent =
    element.childElementCount > 8 || (element.textContent?.trim().length ?? 0) > 40;
  if (hasContent || element.querySelector('a[href]')) return false;
  const { position, backgroundImage } = getComputedStyle(element);
  if (position === 'fixed' || backgroundImage.includes('url(') || !isShown(element)) return false;
  // An empty layer over a chart is part of that chart.
  const scope =
    position === 'absolute' && element.childNodes.length === 0 ? element.parentElement : element;
  const content = [
    ...(scope?.querySelectorAll('canvas, svg, img, video, iframe, input, textarea, table') ?? []),
  ];
  return !content.some((item) => boxOf(item).width > 64);
}

/** A virtual list is far taller than the few rows it has mounted. */
function hasSpacer(scroller: Element): boolean {
  return [scroller, ...scroller.querySelectorAll('div, ul')].some((list) => {
    if (list.childElementCount === 0 || list.scrollHeight < scroller.clientHeight * 2) return false;
    const mounted = [...list.children].reduce((sum, row) => sum + boxOf(row).height, 0);
    return mounted > 0 && list.scrollHeight - mounted > scroller.clientHeight;
  });
}

function isInView(element: Element): boolean {
  const box = boxOf(element);
  const view = { x: 0, y: 0, width: innerWidth, height: innerHeight };
  return area(intersection(box, view)) > Math.min(area(box), area(view)) * 0.3;
}
