import { area, intersection } from '../../shared/geometry.ts';
import { boundsOf, type Chart } from '../capture/chart.ts';
import { boxOf, parentOf } from '../capture/dom/elements.ts';
import { t } from '../platform/i18n.ts';
import { createOverlay, place } from './overlay.ts';

const HINT = t('anythingElseWorksToo');
const MUTED_EVENTS = ['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'mousemove', 'mouseover'];

/** Lets the user choose a chart or any element, by pointer or keyboard. The page sees none of it. */
export function pickElement(
  charts: Chart[],
  prompt: string,
  cancel: AbortSignal,
): Promise<Element | null> {
  const overlay = createOverlay();
  const outlines = charts.map((chart) => ({ chart, outline: overlay.add('div', 'outline') }));
  const marker = overlay.add('div', 'outline current');
  const panel = overlay.add('div', 'panel prompt');
  Object.assign(panel, { role: 'status', hidden: window !== window.top });
  overlay.add('div', '', panel).textContent = prompt;
  const hint = overlay.add('div', 'note', panel);
  let current: Element | null = null;

  function show(element: Element | null): void {
    current = element;
    const chosen = charts.find(({ root }) => root === element);
    for (const { chart, outline } of outlines) place(outline, boundsOf(chart));
    marker.hidden = !element;
    if (element) place(marker, chosen ? boundsOf(chosen) : boxOf(element));
    hint.textContent = chosen?.title || HINT;
  }

  function pointAt(event: MouseEvent): void {
    const point = { x: event.clientX, y: event.clientY, width: 1, height: 1 };
    const under = charts.filter((candidate) => area(intersection(boundsOf(candidate), point)) > 0);
    const chart = under.findLast(({ kind }) => !kind) ?? under.at(-1);
    const target = event.composedPath()[0];
    show(chart?.root ?? (target instanceof Element ? (target.closest('svg') ?? target) : null));
  }

  function step(by: number): void {
    const index = charts.findIndex(({ root }) => root === current);
    const next = charts.at((Math.max(index, by < 0 ? 0 : -1) + by) % charts.length);
    next?.root.scrollIntoView({ block: 'center', behavior: 'instant' });
    show(next?.root ?? null);
  }

  return new Promise((resolve) => {
    const listeners = new AbortController();
    const options = { capture: true, signal: listeners.signal };
    const finish = (element: Element | null): void => {
      listeners.abort();
      overlay.remove();
      resolve(element);
    };
    const intercept = <Kind extends Event>(type: string, handle?: (event: Kind) => void): void => {
      const listener = (event: Event): void => {
        // A page must not be able to choose for the user.
        if (!event.isTrusted) return;
        event.preventDefault();
        event.stopImmediatePropagation();
        handle?.(event as Kind);
      };
      window.addEventListener(type, listener, options);
    };

    for (const type of MUTED_EVENTS) intercept(type);
    intercept('pointermove', pointAt);
    intercept('pointerout', (event: MouseEvent) => event.relatedTarget ?? show(null));
    intercept('click', (event: MouseEvent) => {
      // A choice widened by the keyboard is kept.
      if (!current) pointAt(event);
      finish(current);
    });
    intercept('keydown', ({ key, shiftKey }: KeyboardEvent) => {
      if (key === 'Tab') step(shiftKey ? -1 : 1);
      else if (key === 'ArrowUp' && current) show(parentOf(current) ?? current);
      else if (key === 'Enter' && current) finish(current);
      else if (key === 'Escape') finish(null);
    });
    for (const type of ['scroll', 'resize'])
      window.addEventListener(type, () => show(current), options);
    cancel.addEventListener('abort', () => finish(null));
    show(null);
  });
}
