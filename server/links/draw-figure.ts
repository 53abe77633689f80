import { createHash } from 'node:crypto';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import { count } from '../../shared/wording.ts';
import { drawLike, keepToDiagram } from '../figures/draw-like.ts';
import type { Renderer } from '../figures/renderer.ts';
import { AskedLook, type Choice, type FigureContent } from '../figures/spec.ts';
import type { Picture, Wanted } from '../sources/source.ts';
import type { Subject } from '../sources/subject.ts';

/** With less than this left, a chart is still published, but its link remarks on it. */
const KEPT_POINTS_SHARE = 0.5;

/** What is remembered of a drawn figure. */
export interface Drawing {
  sha256: string;
  choice?: Choice;
  anchor?: string;
}

export async function drawFigure(
  renderer: Renderer,
  { subject, memory }: Wanted,
  content: FigureContent,
  name: string,
): Promise<{ picture: Picture; remarks: string[] }> {
  const last = memory as Drawing | undefined;
  const { spec, anchor } = keepToDiagram({ ...content, ...lookOf(subject) }, last?.anchor);
  const { bytes, title, warnings, choice, ownWidth } = await drawLike(renderer, spec, last?.choice);
  const sha256 = createHash('sha256').update(bytes).digest('hex');
  return {
    remarks: [...remarkOnLoss(last?.choice, choice), ...warnings.map(({ detail }) => detail)],
    picture: {
      title: (ownWidth && subject.figure?.filename) || title || name,
      isTitled: Boolean(title) && !ownWidth,
      ownWidth,
      filename: (subject.figure?.filename || title || name).replace(/[\\/]/g, ' '),
      bytes,
      memory: { sha256, choice, anchor } satisfies Drawing,
      isChanged: sha256 !== last?.sha256,
    },
  };
}

export function lookOf(subject: Subject): AskedLook {
  const { data: look, error } = AskedLook.safeParse({ ...subject, ...subject.figure });
  if (error) throw new Failure('BAD_REQUEST', z.prettifyError(error));
  return look;
}

function remarkOnLoss(last?: Choice, now?: Choice): string[] {
  if (!last || !now || now.points >= last.points * KEPT_POINTS_SHARE) return [];
  return [`It has ${count(now.points, 'value')} now, and had ${last.points}.`];
}
