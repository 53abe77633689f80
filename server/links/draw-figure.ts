import { createHash } from 'node:crypto';
import { z } from 'zod';
import { Failure, messageOf } from '../../shared/errors.ts';
import { count } from '../../shared/wording.ts';
import type { Renderer } from '../figures/renderer.ts';
import type { FigureContent } from '../figures/spec.ts';
import { type Choice, Look, type Rendered, type RenderSpec } from '../figures/spec.ts';
import type { Picture, Wanted } from '../sources/source.ts';

/** With less than this left, a chart is still published, but its link remarks on it. */
const KEPT_POINTS_SHARE = 0.5;

/** What is remembered of a drawn figure. */
interface Drawing {
  sha256: string;
  choice?: Choice;
}

export async function drawFigure(
  renderer: Renderer,
  { subject, memory }: Wanted,
  content: FigureContent,
  name: string,
): Promise<{ picture: Picture; remarks: string[] }> {
  const { data: look, error } = Look.safeParse({ ...subject, ...subject.figure });
  if (error) throw new Failure('BAD_REQUEST', z.prettifyError(error));
  const last = memory as Drawing | undefined;
  const { bytes, title, warnings, choice } = await drawLike(
    renderer,
    { ...content, ...look },
    last?.choice,
  );
  const sha256 = createHash('sha256').update(bytes).digest('hex');
  return {
    remarks: [...remarkOnLoss(last?.choice, choice), ...warnings.map(({ detail }) => detail)],
    picture: {
      title: title || name,
      isTitled: Boolean(title),
      filename: (subject.figure?.filename || title || name).replace(/[\\/]/g, ' '),
      bytes,
      memory: { sha256, choice } satisfies Drawing,
      isChanged: sha256 !== last?.sha256,
    },
  };
}

/**
 * Some chart can be made of any table, even of an error told as JSON. So a link keeps to the
 * columns that it has been drawing, and fails without them.
 */
async function drawLike(renderer: Renderer, spec: RenderSpec, last?: Choice): Promise<Rendered> {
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

function remarkOnLoss(last?: Choice, now?: Choice): string[] {
  if (!last || !now || now.points >= last.points * KEPT_POINTS_SHARE) return [];
  return [`It has ${count(now.points, 'value')} now, and had ${last.points}.`];
}
