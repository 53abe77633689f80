import { Failure } from '../../shared/errors.ts';
import type { DestinationKind } from '../../shared/publishing.ts';
import { type ConfluenceNeeds, createConfluence } from './confluence/confluence.ts';
import { type CouchDbNeeds, createCouchDb } from './couchdb/couchdb.ts';
import type { Destination } from './destination.ts';
import { createMail, type MailNeeds } from './mail/mail.ts';

/** The first that claims an address takes it. Confluence claims any, so it comes last. */
const DESTINATIONS = [createMail, createCouchDb, createConfluence];

/** `spaces` are those that the caller's key is limited to. */
export interface Destinations {
  of(to: string): Destination;
  /** The same, once the address is known to be sound and within the caller's reach. */
  reach(to: string, spaces?: string[]): Destination;
  kinds(spaces?: string[]): Promise<DestinationKind[]>;
}

export function createDestinations(
  needs: ConfluenceNeeds & CouchDbNeeds & MailNeeds,
): Destinations {
  const all = DESTINATIONS.map((create) => create(needs));
  const of: Destinations['of'] = (to) => all.find(({ claims }) => claims(to)) as Destination;
  const isOpenTo = (spaces: string[], { hasSpaces }: Destination): boolean =>
    hasSpaces || spaces.length === 0;

  return {
    of,

    reach(to, spaces = []) {
      const destination = of(to);
      if (!isOpenTo(spaces, destination)) {
        throw new Failure(
          'FORBIDDEN',
          `What is limited to the spaces ${spaces.join(', ')} cannot reach ${destination.label}.`,
        );
      }
      destination.check(to);
      return destination;
    },

    kinds: (spaces = []) =>
      Promise.all(
        all
          .filter((destination) => isOpenTo(spaces, destination))
          .toSorted((a, b) => a.name.localeCompare(b.name))
          .map(async ({ name, label, example, status }) => ({
            name,
            label,
            example,
            ...(await status()),
          })),
      ),
  };
}
