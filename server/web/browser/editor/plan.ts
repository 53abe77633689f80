import { useState } from 'preact/hooks';
import { type Timing, viewerTimezone } from '../../../../shared/schedule.ts';
import type { Link } from '../../../links/link-records.ts';

export interface Place {
  /** Tells the rows apart while they are edited. */
  key: number;
  kind: string;
  /** Empty until it is filled in. */
  to: string;
  title?: string;
}

export interface PlaceProps {
  place: Place;
  onChange(changes: Pick<Place, 'to' | 'title'>): void;
}

/** Where a chart goes, and when. */
export interface Plan {
  places: Place[];
  setPlaces(places: Place[]): void;
  timing: Timing;
  setTiming(timing: Timing): void;
}

export function usePlan(link?: Link): Plan {
  const [places, setPlaces] = useState<Place[]>(
    link?.places.map(({ kind, to, title }, key) => ({ key, kind, to, title })) ?? [],
  );
  const [timing, setTiming] = useState<Timing>({
    schedule: link?.schedule ?? null,
    timezone: link ? (link.timezone ?? 'UTC') : viewerTimezone(),
  });
  return { places, setPlaces, timing, setTiming };
}
