import { z } from 'zod';
import { Appearance, Placement } from '../../shared/publishing.ts';
import { Subject } from '../sources/subject.ts';
import type { Database, Tables } from '../store/schema.ts';

/** What is announced when the links of some run have been tried. */
export const REFRESHED = 'refreshed';
const MAX_PLACES = 20;

const To = z.union([z.string(), z.int()]).transform(String);
const State = z.enum(['new', 'fresh', 'stale']);

export const LinkRequest = Subject.extend({
  to: z
    .union([To, z.array(To).max(MAX_PLACES)])
    .describe('A Confluence page, couchdb:DATABASE/DOCUMENT or mailto:A,B, or a list of such'),
  chartKey: z
    .string()
    .min(1)
    .max(200)
    .optional()
    .describe('The `chart` of earlier uploads, whose picture it is to replace'),
  schedule: z.string().nullish().describe('A cron expression'),
  timezone: z.string().optional(),
  ...Placement.shape,
  caption: Appearance.shape.caption,
  alt: Appearance.shape.alt,
  displayWidth: Appearance.shape.width,
});
export type LinkRequest = z.infer<typeof LinkRequest>;

const Place = z.object({
  to: z.string(),
  kind: z.string(),
  title: z.string(),
  url: z.string().nullable(),
  state: State,
  detail: z.string(),
});

export const Link = LinkRequest.extend({
  id: z.string(),
  chart: z.string(),
  figure: z.looseObject({}).optional(),
  to: z.union([z.string(), z.array(z.string())]),
  source: z.string().describe('In words, without secrets'),
  image: z.string().nullable().describe('Its name in the library'),
  places: z.array(Place),
  browser: z
    .string()
    .nullable()
    .describe('The key whose browser updates it, if the bridge does not'),
  state: State,
  detail: z.string(),
  lastGoodAt: z.string().nullable(),
  checkedAt: z.string().nullable(),
  nextRunAt: z.string().nullable(),
});
export type Link = Omit<z.infer<typeof Link>, 'figure'> & Pick<LinkRequest, 'figure'>;

/** How one of a link's places stands, as it is stored. */
export interface PlaceState extends Pick<Link, 'state' | 'detail'> {
  /** It has the remembered picture, as the link now stands. */
  isCurrent: boolean;
  title?: string;
  url?: string;
  /** The publish that would make it current, should that still succeed. */
  waitsFor?: string;
}

export type PlaceStates = Record<string, PlaceState | undefined>;

export interface StoredLink {
  row: Tables['links'];
  request: LinkRequest;
  places: PlaceStates;
  image: string | null;
}

export const addressesOf = ({ to }: Pick<LinkRequest, 'to'>): string[] => [...new Set([to].flat())];

/** The oldest first. */
export function selectLinks(database: Database) {
  return database
    .selectFrom('links')
    .selectAll()
    .select(({ selectFrom }) =>
      selectFrom('images')
        .select('name')
        .whereRef('images.id', '=', 'links.image_id')
        .where('latest_version', '>', 0)
        .as('image'),
    )
    .orderBy('created_at')
    .orderBy('id');
}

export async function loadLinks(query: ReturnType<typeof selectLinks>): Promise<StoredLink[]> {
  return (await query.execute()).map(({ image, ...row }) => ({
    row,
    image,
    request: JSON.parse(row.request),
    places: JSON.parse(row.places),
  }));
}
