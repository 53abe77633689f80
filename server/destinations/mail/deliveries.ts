import type { Database } from '../../store/schema.ts';

/** Whom a publish has reached, so that no attempt writes to them again. */
export async function recipientsReached(database: Database, publishId: string): Promise<string[]> {
  const rows = await database
    .selectFrom('deliveries')
    .select('recipient')
    .where('publish_id', '=', publishId)
    .execute();
  return rows.map(({ recipient }) => recipient);
}

export async function recordDeliveries(
  database: Database,
  publishId: string,
  recipients: string[],
): Promise<void> {
  const sent_at = new Date().toISOString();
  await database
    .insertInto('deliveries')
    .values(recipients.map((recipient) => ({ publish_id: publishId, recipient, sent_at })))
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}
