import type { Problem } from '../../shared/errors.ts';
import { type PublishRequest, updatePublish } from './publish-records.ts';
import type { Needs } from './publisher.ts';

/** Takes these owners off every queued publish, and fails one that is left with none. */
export async function withdraw(
  { database, jobs }: Needs,
  gone: string[],
  detail: string,
): Promise<void> {
  if (gone.length === 0) return;
  const queued = database
    .selectFrom('publishes')
    .select(['id', 'request'])
    .where('state', '=', 'queued');
  const problem: Problem = { error: 'BAD_DESTINATION', detail };

  async function withdrawFrom(id: string): Promise<void> {
    const row = await queued.where('id', '=', id).executeTakeFirst();
    if (!row) return;
    const request: PublishRequest = JSON.parse(row.request);
    const owners = request.owners?.filter((owner) => !gone.includes(owner));
    await updatePublish(database, id, {
      request: JSON.stringify({ ...request, owners }),
      ...(owners?.length === 0 && { state: 'failed', problem: JSON.stringify(problem) }),
    });
    await jobs.announce(id);
  }

  for (const { id, request } of await queued.execute()) {
    const { owners = [] }: PublishRequest = JSON.parse(request);
    // An attempt in hand is let finish.
    if (owners.some((owner) => gone.includes(owner)))
      await jobs.exclusively(`publish ${id}`, () => withdrawFrom(id));
  }
}
