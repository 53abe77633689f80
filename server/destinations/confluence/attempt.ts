import type { Database } from '../../store/schema.ts';
import type { Parcel } from '../destination.ts';
import type { Page } from './site/api.ts';
import type { Confluence } from './site/client.ts';

/** A parcel at the page that it is for. */
export interface Attempt extends Parcel {
  database: Database;
  site: Confluence;
  page: Page;
}

/** Names the page in the store. */
export function pageKey({ site, page }: Attempt): string {
  return `${site.siteUrl} ${page.id}`;
}
