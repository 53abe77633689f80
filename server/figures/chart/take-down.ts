import type { Chart } from 'chart.js';

const NO_CONTEXT = { save() {}, resetTransform() {}, clearRect() {}, restore() {} };

/** Destroys a chart, but leaves its picture. */
export function takeDown(chart: Chart): void {
  const parts = [chart, ...(chart.boxes ?? [])];
  Object.assign(chart, { ctx: NO_CONTEXT }).destroy();
  // Chart.js's option contexts are prototypes, which only a full collection frees, and they hold these.
  // Emptied, they keep 4 kB of a small chart until then rather than 170.
  for (const part of parts)
    for (const name of Object.keys(part)) Reflect.set(part, name, undefined);
}
