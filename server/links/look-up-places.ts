import { within } from '../../shared/waiting.ts';
import type { Destinations } from '../destinations/registry.ts';
import type { PlaceStates } from './link-records.ts';

const LIMIT_MS = 5000;

export interface LookedUp {
  /** The one space that all the places are in. */
  space: string | null;
  /** Those whose names are known now. */
  places: PlaceStates;
}

/** Refuses a place outside `spaces`. Any other trouble may pass, and a refresh will report it. */
export async function lookUpPlaces(
  destinations: Destinations,
  addresses: string[],
  spaces: string[],
): Promise<LookedUp> {
  const reached = addresses.map((to) => ({ to, ...destinations.reach(to, spaces) }));
  const places: PlaceStates = {};
  const spaceKeys = await Promise.all(
    reached.map(async ({ to, hasSpaces, lookUp }) => {
      if (!hasSpaces) return undefined;
      const found = await within(LIMIT_MS, lookUp(to, spaces), () => new Error()).catch((cause) =>
        cause.code === 'FORBIDDEN' ? Promise.reject(cause) : undefined,
      );
      const { title, url, space } = found ?? {};
      places[to] = { state: 'new', detail: '', isCurrent: false, title, url };
      return space;
    }),
  );
  return { places, space: (new Set(spaceKeys).size === 1 && spaceKeys[0]) || null };
}
