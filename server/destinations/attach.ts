import type { Database } from '../store/schema.ts';
import type { Outgoing } from './files.ts';
import { entryOf, type Outcome } from './ledger.ts';

/** One name at a place that keeps files by their names. */
export interface Slot<Held> {
  /** Names the place in the store. */
  place: string;
  held?: Held;
  /** Where a version is proof of its bytes, which then need not be compared. */
  versionOf?(held: Held): string;
  hasBytes(held: Held): Promise<boolean>;
  upload(): Promise<Held>;
}

export interface Attached<Held> {
  outcome: Outcome;
  /** Absent where a dry run would have uploaded. */
  held?: Held;
  isSuperseded?: boolean;
}

/** Makes the slot hold `file`, sending it only if it must. Safe to repeat after any failure. */
export async function attach<Held>(
  database: Database,
  file: Outgoing,
  { place, held, versionOf, hasBytes, upload }: Slot<Held>,
  publishId: string | undefined,
): Promise<Attached<Held>> {
  const { last, isSame, isSuperseded, write } = await entryOf(database, place, file);
  if (held && isSuperseded) return { held, outcome: 'unchanged', isSuperseded };

  // An earlier attempt of this same publish may have done the work already.
  const earlier = last?.publish_id === publishId ? last?.outcome : undefined;
  // Our note is proof only of a version that the place confirmed. Otherwise only the bytes are.
  const isConfirmed = held && versionOf && last?.remote_version === versionOf(held);
  if (held && (isConfirmed ? isSame : await hasBytes(held))) {
    const outcome = earlier ?? 'unchanged';
    if (publishId) await write(publishId, outcome, versionOf?.(held));
    return { held, outcome };
  }

  const outcome = earlier === 'created' || !held ? 'created' : 'updated';
  if (!publishId) return { outcome };
  await write(publishId, outcome);
  const uploaded = await upload();
  await write(publishId, outcome, versionOf?.(uploaded));
  return { held: uploaded, outcome };
}
