// Groups a run's pictures into publishes.
import { createHash, randomUUID } from 'node:crypto';
import type { DeliveryOptions } from '../destinations/destination.ts';
import { nameOf, type Registries } from './describe-link.ts';
import { addressesOf } from './link-records.ts';
import { messageKeyOf } from './runs.ts';
import type { Take, Taken } from './take-pictures.ts';

/** One of a link's places. */
export interface Leg<Kind extends Take = Take> {
  take: Kind;
  to: string;
}

/** What goes in one publish, and so in one save of a page, or one message. */
export interface Batch {
  id: string;
  to: string;
  legs: Leg<Taken>[];
  options: DeliveryOptions;
}

const hasPicture = (leg: Leg): leg is Leg<Taken> => 'file' in leg.take;

/** A picture that was deleted from the library comes back by being published. */
const isOwed = ({ take, to }: Leg<Taken>): boolean =>
  take.isChanged || !take.image || !take.places[to]?.isCurrent;

/** What has to be published after a run. */
export function batchesOf(registries: Registries, takes: Take[]): Batch[] {
  const groups = new Map<string, Leg[]>();
  for (const take of takes) {
    const { request, row } = take;
    for (const to of addressesOf(request)) {
      const key =
        messageKeyOf(registries.destinations, request, to) ??
        JSON.stringify([to, request.position, request.heading, request.link, row.spaces]);
      groups.set(key, [...(groups.get(key) ?? []), { take, to }]);
    }
  }
  return [...groups].flatMap(([key, legs]) => batchOf(registries, key, legs) ?? []);
}

function batchOf(
  { sources, destinations }: Registries,
  key: string,
  all: Leg[],
): Batch | undefined {
  const [{ take, to }] = all as [Leg];
  const { position, heading, link } = take.request;
  const askedBy = take.row.saved_by ? `A link of ${take.row.saved_by}` : 'A link';
  const options = { position, heading, link, askedBy, spaces: JSON.parse(take.row.spaces) };
  const legs = all.filter(hasPicture);
  const owed = legs.filter(isOwed);
  const { gathering } = destinations.of(to);
  if (!gathering)
    return owed.length > 0 ? { id: randomUUID(), to, legs: owed, options } : undefined;

  const joined = gathering.join(all.map((leg) => leg.to));
  if (legs.length === 0 || (owed.length === 0 && !gathering.repeats(joined))) return undefined;
  const missing = all
    .filter((leg) => !hasPicture(leg))
    .map((leg) => nameOf(sources, leg.take.request));
  return { id: idOfMessage(key, legs), to: joined, legs, options: { ...options, missing } };
}

/** A run that is done again, as after a crash, then makes no second message. */
function idOfMessage(key: string, legs: Leg<Taken>[]): string {
  const hash = createHash('sha256').update(key);
  for (const { take } of legs) hash.update(`${take.row.requested_at}`).update(take.file.bytes);
  return hash.digest('hex').slice(0, 32);
}
