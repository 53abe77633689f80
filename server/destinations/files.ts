import type { Arrival } from '../library/arrivals.ts';

/** A file on its way to a place. */
export interface Outgoing {
  filename: string;
  mediaType: string;
  bytes: Uint8Array;
  /** The library image that it is, or whose numbers it holds. Its turn says what is newer. */
  imageName: string;
  turn: number;
}

/** A picture, and then its numbers if they go with it. */
export function filesOf({
  name,
  turn,
  mediaType,
  bytes,
  extras,
}: Arrival): [Outgoing, ...Outgoing[]] {
  const picture = { filename: name, mediaType, bytes, imageName: name, turn };
  if (!extras?.csv) return [picture];
  const filename = name.replace(/\w+$/, 'csv');
  return [picture, { ...picture, filename, mediaType: 'text/csv', bytes: Buffer.from(extras.csv) }];
}
