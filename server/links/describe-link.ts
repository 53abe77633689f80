import type { Destinations } from '../destinations/registry.ts';
import { withoutExtension } from '../library/names.ts';
import type { Sources } from '../sources/registry.ts';
import { addressesOf, type Link, type LinkRequest, type StoredLink } from './link-records.ts';

export interface Registries {
  sources: Sources;
  destinations: Destinations;
}

export function describeLink({ sources, destinations }: Registries, stored: StoredLink): Link {
  const { row, request, places, image } = stored;
  // With no place at fault it is the source, and every place is left with an old picture.
  const isSourceStale =
    row.state === 'stale' && !Object.values(places).some((place) => place?.state === 'stale');
  return {
    id: row.id,
    ...request,
    chart: nameOf(sources, request),
    source: sources.provenanceOf(request).words,
    image,
    places: addressesOf(request).map((to) => {
      const { title = to, url = null, state = 'new', detail = '' } = places[to] ?? {};
      return {
        to,
        kind: destinations.of(to).name,
        title,
        url,
        state,
        detail,
        ...(isSourceStale && state === 'fresh' && { state: row.state, detail: row.detail }),
      };
    }),
    browser: row.browser,
    state: row.state,
    detail: row.detail,
    lastGoodAt: row.last_good_at,
    checkedAt: row.checked_at,
    nextRunAt: row.next_run_at,
  };
}

export function nameOf(sources: Sources, request: LinkRequest): string {
  return givenNameOf(request) ?? sources.provenanceOf(request).name;
}

/** What its maker called a figure, if anything. */
export function givenNameOf({ figure }: LinkRequest): string | undefined {
  const { text } = Object(Object(figure?.chart).options?.plugins?.title);
  return (
    figure?.filename || figure?.intent?.title || (typeof text === 'string' && text) || undefined
  );
}

/** What its maker calls a figure today. A file name is often left as it was when the title changes. */
export function givenTitleOf(request: LinkRequest): string | undefined {
  const name = givenNameOf(request);
  return request.figure?.intent?.title || (name && withoutExtension(name));
}
