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
  const rendered = await drawLike(renderer, { ...spec, format: 'chartjs' }, last);
  if ('chart' in spec) return { chart: spec };
  return { chart: { chart: configOf(rendered), ...Look.parse(spec) }, choice: rendered.choice };
}

/** Takes what was rendered as `chartjs`. */
export function configOf({ bytes }: Rendered): object {
  return JSON.parse(Buffer.from(bytes).toString()).config;
}
