// A run is the links that must be refreshed together: those that share a source, and those that share a message.
import type { Destinations } from '../destinations/registry.ts';
import { addressesOf, type LinkRequest, type StoredLink } from './link-records.ts';
import { scheduleKeyOf } from './schedule.ts';

/** Names the one message that this link shares at `to`, if the destination gathers links. */
export function messageKeyOf(
  destinations: Destinations,
  request: LinkRequest,
  to: string,
): string | undefined {
  const { gathering } = destinations.of(to);
  return gathering && `${gathering.keyOf(to)} ${scheduleKeyOf(request)}`;
}

function messagesOf(destinations: Destinations, { request }: StoredLink): string[] {
  return addressesOf(request).flatMap((to) => messageKeyOf(destinations, request, to) ?? []);
}

/** These links, and all that share a message with them, directly or through others. */
export function withCompanions(
  destinations: Destinations,
  ids: string[],
  all: StoredLink[],
): StoredLink[] {
  const chosen = all.filter(({ row }) => ids.includes(row.id));
  return spread(chosen, all, (link) => [link.row.id, ...messagesOf(destinations, link)]);
}

/** Of the links that wait for a refresh, those that belong with the source at `address`. */
export function runOf(
  destinations: Destinations,
  address: string,
  waiting: StoredLink[],
): StoredLink[] {
  const chosen = waiting.filter(({ row }) => row.url === address);
  return spread(chosen, waiting, (link) => [link.row.url, ...messagesOf(destinations, link)]);
}

function spread(
  chosen: StoredLink[],
  all: StoredLink[],
  tiesOf: (link: StoredLink) => string[],
): StoredLink[] {
  const ties = new Set(chosen.flatMap(tiesOf));
  const tied = all.filter((link) => tiesOf(link).some((tie) => ties.has(tie)));
  return tied.length === chosen.length ? tied : spread(tied, all, tiesOf);
}
