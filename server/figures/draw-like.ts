import { Failure, messageOf } from '../../shared/errors.ts';
import { anchorsIn } from './diagram/unfence.ts';
import type { Renderer } from './renderer.ts';
import type { Choice, Rendered, RenderSpec } from './spec.ts';

/**
 * Some chart can be made of any table, even of an error told as JSON. So whatever follows a source
 * keeps to the columns that it has been drawing, and fails without them.
 */
export async function drawLike(
  renderer: Renderer,
  spec: RenderSpec,
  last?: Choice,
): Promise<Rendered> {
  const first = await renderer.render(spec);
  if (!last || !('intent' in spec) || isLike(last, first.choice)) return first;
  const refuse = (reason: string): never => {
    throw new Failure(
      'SOURCE_FAILED',
      `The source no longer gives this chart. ${reason} To draw what it has now, save the chart again.`,
    );
  };
  const held = await renderer
    .render({ ...spec, intent: { ...last.intent, ...spec.intent } })
    .catch((cause) => (cause.code === 'BUSY' ? Promise.reject(cause) : refuse(messageOf(cause))));
  return isLike(last, held.choice) ? held : refuse(`There is no column "${last.series}".`);
}

/** Measures may come and go, as the products in a wide table do, while one of them stays. */
function isLike({ x, y, series }: Choice, now?: Choice): boolean {
  if (now?.x !== x || (series !== null && now.series !== series)) return false;
  return y.length === 0 || y.some((name) => now.y.includes(name));
}

/** A number would be another diagram's once one is added above it, so a file's is found again by its heading. */
export function keepToDiagram(
  spec: RenderSpec,
  last?: string,
): { spec: RenderSpec; anchor?: string } {
  if (!('text' in spec) || !spec.address) return { spec };
  const anchors = anchorsIn(spec);
  const asked = Number(Object(spec.style).block ?? 1);
  const block = anchors.indexOf(last as string) + 1 || asked;
  const anchor = anchors[block - 1];
  return { anchor, spec: block === asked ? spec : { ...spec, style: { ...spec.style, block } } };
}
