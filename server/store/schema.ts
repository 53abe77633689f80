import type { Kysely } from 'kysely';

/** Times are ISO 8601 text in UTC, which sorts rightly in every database. */
export interface Tables {
  images: {
    /** The name in lower case: names differing only by case are one image. */
    id: string;
    name: string;
    /** The file name it was uploaded under, in any script. */
    original_name: string;
    /** The page it was captured from, or empty. */
    source: string;
    latest_version: number;
  };
  image_versions: {
    image_id: string;
    version: number;
    media_type: string;
    width: number;
    height: number;
    sha256: string;
    created_at: string;
    bytes: Uint8Array;
  };
}

export type Database = Kysely<Tables>;
