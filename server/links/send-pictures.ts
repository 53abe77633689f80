import { messageOf } from '../../shared/errors.ts';
import type { PublishResult } from '../../shared/publishing.ts';
import { type Arrival, type Arriving, receive } from '../library/arrivals.ts';
import type { Library } from '../library/library.ts';
import type { Publishes } from '../publishes/publishes.ts';
import { Outage } from '../store/outage.ts';
import { type Batch, batchesOf } from './batches.ts';
import type { Registries } from './describe-link.ts';
import { addressesOf, type PlaceState, type PlaceStates } from './link-records.ts';
import type { Take, Taken } from './take-pictures.ts';

export interface Dispatch extends Registries {
  library: Library;
  publishes: Publishes;
}

/** What became of a picture that had to go somewhere. */
export interface Sent {
  arrival: Arrival;
  /** Only those that were written to. */
  places: PlaceStates;
}

/** Publishes to all places at once, so that one that is down holds up no other. */
export async function sendPictures(needs: Dispatch, takes: Take[]): Promise<Map<Take, Sent>> {
  const { library, publishes } = needs;
  const batches = batchesOf(needs, takes);
  const homeless = takes.filter(
    (take): take is Taken =>
      'file' in take && addressesOf(take.request).length === 0 && (take.isChanged || !take.image),
  );
  const travelling = batches.flatMap(({ legs }) => legs.map(({ take }) => take));

  // Each takes one turn in the library, however many places it goes to.
  const sent = new Map<Take, Sent>();
  for (const take of new Set([...homeless, ...travelling])) {
    const [arrival] = await library.change((transaction) => receive(transaction, [take.file]));
    sent.set(take, { arrival: arrival as Arrival, places: {} });
  }
  const sentOf = (take: Take): Sent => sent.get(take) as Sent;
  for (const take of homeless) await library.add([sentOf(take).arrival]);

  /** Two views of one chart share a name. As a plain file, the second is given another. */
  function filesOf({ legs }: Batch): Arriving[] {
    const own = [...new Set(legs.map(({ take }) => take))];
    const names = own.map((take) => sentOf(take).arrival.name);
    return own.map((take, at) =>
      names.indexOf(names[at] as string) === at ? sentOf(take).arrival : take.file,
    );
  }

  await Promise.all(
    batches.map(async (batch) => {
      const { id, to, legs, options } = batch;
      const place = await publishes.publishNow(to, filesOf(batch), { ...options, id }).then(
        (result) => placeAfter(result, id),
        (cause): PlaceState => {
          // That says nothing about the links. The job is run again.
          if (cause instanceof Outage) throw cause;
          return { state: 'stale', detail: messageOf(cause), isCurrent: false, waitsFor: id };
        },
      );
      for (const { take, to } of legs) {
        const { title, url } = take.places[to] ?? {};
        sentOf(take).places[to] = { title, url, ...place };
      }
    }),
  );
  return sent;
}

export function placeAfter({ page, summary, warnings }: PublishResult, id: string): PlaceState {
  // A warning means that the place may not show the new picture, so the next run tries again.
  const isCurrent = warnings.length === 0;
  return {
    state: 'fresh',
    detail: [summary, ...warnings].join(' '),
    isCurrent,
    title: page.title,
    url: page.url,
    waitsFor: isCurrent ? undefined : id,
  };
}
