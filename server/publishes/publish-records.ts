import { z } from 'zod';
import type { Problem } from '../../shared/errors.ts';
import { PublishResult } from '../../shared/publishing.ts';
import { isVisible } from '../access/spaces.ts';
import type { DeliveryOptions } from '../destinations/destination.ts';
import type { ImageExtras } from '../library/image-file.ts';
import type { Database, Tables } from '../store/schema.ts';

export interface RequestedImage {
  name: string;
  source: string;
  extras?: ImageExtras;
  /** The first release left it out, as it was the version. */
  turn?: number;
  /** In the library. It has none while the publish holds it. */
  version?: number;
}

/** All that is needed to carry a publish out, also after a restart. */
export interface PublishRequest extends DeliveryOptions {
  to: string;
  retriedBy?: string;
  /** On whose behalf it is made. Once they have all withdrawn, it is given up. */
  owners?: string[];
  images: RequestedImage[];
}

export const PublishRecord = z.object({
  id: z.string(),
  to: z.string(),
  filenames: z.array(z.string()),
  state: z.enum(['queued', 'done', 'failed']),
  attempts: z.number(),
  createdAt: z.string(),
  askedBy: z.string().nullable(),
  retriedBy: z.string().nullable(),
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
  const { to, images, askedBy, retriedBy }: PublishRequest = JSON.parse(request);
  const filenames = images.map(({ name }) => name);
  return {
    id,
    to,
    filenames,
    state,
    attempts,
    createdAt: created_at,
    askedBy: askedBy ?? null,
    retriedBy: retriedBy ?? null,
    result: JSON.parse(result ?? 'null'),
    problem: JSON.parse(problem ?? 'null'),
  };
}

export async function updatePublish(
  database: Database,
  id: string,
  changes: Partial<Tables['publishes']>,
): Promise<void> {
  await database.updateTable('publishes').set(changes).where('id', '=', id).execute();
}

export function isOfSpaces({ space, request }: Tables['publishes'], spaces: string[]): boolean {
  return isVisible(space, (JSON.parse(request) as PublishRequest).spaces ?? [], spaces);
}
