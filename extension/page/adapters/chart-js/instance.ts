import type { Undo } from '../../../../shared/undo.ts';
import { nextFrame } from '../../../../shared/waiting.ts';
import { fromReact, fromVue } from '../../frameworks.ts';
import { type Matcher, poke, receivers, trap } from '../../traps.ts';
import { type Chart, type ChartClass, sheetOf } from './types.ts';

/** Each copy of the library lists its charts, so one found chart leads to all its siblings. */
const knownClasses = new Set<ChartClass | undefined>();

export function globalClass(): ChartClass | undefined {
  return Reflect.get(window, 'Chart');
}

export function isListed(canvas: Element): boolean {
  knownClasses.add(globalClass());
  return fromKnownClasses(canvas) !== undefined;
}

/** Tries the routes that disturb the page least first. */
export async function findChart(canvas: Element): Promise<Chart | undefined> {
  const matches = (chart: Partial<Chart>): boolean => isChart(chart) && chart.canvas === canvas;
  knownClasses.add(globalClass());
  const chart =
    fromKnownClasses(canvas) ??
    fromReact(canvas, matches) ??
    fromVue(canvas, matches) ??
    (await fromEvents(canvas, matches)) ??
    (await fromResizeRegistry(canvas));
  knownClasses.add(chart?.constructor);
  // The library's own list has the chart itself, where Vue hands out a proxy.
  return fromKnownClasses(canvas) ?? chart;
}

function fromKnownClasses(canvas: Element): Chart | undefined {
  return [...knownClasses]
    .flatMap((chartClass) => Object.values(chartClass?.instances ?? {}))
    .find((chart) => isKnownVersion(chart) && sheetOf(chart).canvas === canvas);
}

/** From 2.1 on. */
function isKnownVersion(chart: Partial<Chart> | undefined): boolean {
  return typeof chart?.getDatasetMeta === 'function';
}

function isChart(candidate: Partial<Chart>): boolean {
  return Boolean(candidate.canvas && candidate.constructor?.instances) && isKnownVersion(candidate);
}

/** Chart.js handles pointer events a frame later, through `apply`. Hidden tabs have no frames. */
async function fromEvents(canvas: Element, matches: Matcher<Chart>): Promise<Chart | undefined> {
  if (document.hidden) return undefined;
  return trap<Chart>(receivers, matches, () => {
    poke(canvas, 'mouseout', 'mousemove');
    return nextFrame();
  });
}

/** When the pixel ratio changes, Chart.js walks a Map keyed by its responsive charts. */
async function fromResizeRegistry(canvas: Element): Promise<Chart | undefined> {
  const ratio = devicePixelRatio;
  const watchMaps = (see: (chart: unknown) => void, undo: Undo): void => {
    const { forEach } = Map.prototype;
    undo.set(Map.prototype, 'forEach', function (this: Map<Chart, unknown>, ...args) {
      const [first] = this.keys();
      // Skipping the callbacks keeps the charts from redrawing at the false ratio.
      if (first && isChart(first)) see(first);
      else Reflect.apply(forEach, this, args);
    });
    undo.set(window, 'devicePixelRatio', ratio);
  };
  // A page may have several copies of the library, each with a Map of its own.
  const hasIt = (chart: Partial<Chart>): unknown =>
    knownClasses.add(chart.constructor) && fromKnownClasses(canvas);
  await trap<Chart>(watchMaps, hasIt, () => {
    for (const announced of [ratio + 1e-6, ratio]) {
      window.devicePixelRatio = announced;
      dispatchEvent(new Event('resize'));
    }
  });
  return fromKnownClasses(canvas);
}
