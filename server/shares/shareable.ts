// Reduces a figure to what its share may store.
import type { Warning } from '../../shared/errors.ts';
import { drawLike } from '../figures/draw-like.ts';
import type { Renderer } from '../figures/renderer.ts';
import { type Choice, Look, type Rendered, type RenderSpec } from '../figures/spec.ts';
import type { SharedChart } from './share-records.ts';

/** Of a table, only what the chart shows is kept. Throws if it makes no chart, or none like the `last`. */
export async function shareable(
  renderer: Renderer,
  spec: RenderSpec,
  last?: Choice,
): Promise<{ chart: SharedChart; choice?: Choice }> {
  if ('text' in spec) return renderer.render(spec).then(() => ({ chart: spec }));
  const rendered = await drawLike(renderer, { ...spec, format: 'chartjs' }, last);
  if ('chart' in spec) return { chart: { ...spec, ...Look.parse(spec) } };
  return { chart: { chart: configOf(rendered), ...Look.parse(spec) }, choice: rendered.choice };
}

/** Takes what was rendered as `chartjs`. */
export function configOf({ bytes }: Rendered): object {
  return JSON.parse(Buffer.from(bytes).toString()).config;
}

/** A tick that a callback made "12%" reads 0.12 without it. */
export function warningsOfSharing(chart: unknown): Warning[] {
  if (typeof chart !== 'string' || !/=>|\)\s*\{/.test(chart)) return [];
  const detail =
    "The config's functions run for the shared picture only. Its page and embed code draw without them.";
  return [{ code: 'FUNCTIONS_NOT_SHARED', detail }];
}
