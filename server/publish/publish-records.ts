import { z } from 'zod';
import type { Problem } from '../../shared/errors.ts';
import { type Placement, PublishResult } from '../../shared/publishing.ts';
import type { ImageExtras } from '../library/image-file.ts';
import type { Tables } from '../store/schema.ts';

export interface PublishOptions extends Placement {
  /** The spaces that the caller's key is limited to. */
  spaces?: string[];
}

/** All that is needed to carry a publish out, also after a restart. */
export interface PublishRequest extends PublishOptions {
  to: string;
  images: { name: string; version: number; source: string; extras?: ImageExtras }[];
}

export const PublishRecord = z.object({
  id: z.string(),
  to: z.string(),
  filenames: z.array(z.string()),
  state: z.enum(['queued', 'done', 'failed']),
  attempts: z.number(),
  createdAt: z.string(),
  result: z.nullable(PublishResult),
  /** Why it failed, or why its last attempt did. */
  problem: z.object({ error: z.string(), detail: z.string() }).nullable(),
});
export type PublishRecord = z.infer<typeof PublishRecord> & { problem: Problem | null };

export function toRecord({
  id,
  request,
  state,
  attempts,
  created_at,
  result,
  problem,
}: Tables['publishes']): PublishRecord {
  const { to, images }: PublishRequest = JSON.parse(request);
  const filenames = images.map(({ name }) => name);
  return {
    id,
    to,
    filenames,
    state,
    attempts,
    createdAt: created_at,
    result: JSON.parse(result ?? 'null'),
    problem: JSON.parse(problem ?? 'null'),
  };
}
