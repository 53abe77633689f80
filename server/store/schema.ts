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
    /** 0 while its only pictures are held for a publish. */
    latest_version: number;
    /** Each picture that arrives takes the next turn, which says what is newer however long it is held. */
    last_turn: number;
    latest_turn: number;
    /** The sender's own name for the chart, which outlasts a change of title. */
    chart_key: string | null;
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
  /** The pictures of a publish that has not succeeded. Nobody is shown them. */
  held_images: { publish_id: string; image_id: string; bytes: Uint8Array };
  /** With a secret, `json` is encrypted. */
  named_values: { name: string; json: string };
  /** How Confluence took a set of credentials. */
  logins: {
    fingerprint: string;
    /** The way of signing in that worked. */
    accepted: string | null;
    /** JSON: for each way that was refused, the reason. */
    refusals: string;
    /** Some process is trying them just now. */
    busy_until: string;
  };
  api_keys: {
    id: string;
    name: string;
    sha256: string;
    /** JSON arrays. */
    scopes: string;
    spaces: string;
    per_minute: number;
    created_at: string;
    expires_at: string | null;
    revoked_at: string | null;
    /** For a key made by rotating: the first of its line. */
    first_id: string | null;
  };
  /** PostgreSQL gives so large a number as text. */
  key_usage: { key_id: string; requests: number | string; last_used_at: string };
  publishes: {
    id: string;
    /** JSON, as are `result` and `problem`. */
    request: string;
    state: 'queued' | 'done' | 'failed';
    attempts: number;
    result: string | null;
    problem: string | null;
    /** The key of the page's space, once it is known. */
    space: string | null;
    /** The draft that last kept it from saving the page. */
    draft_sha256: string | null;
    due_at: string;
    created_at: string;
  };
  shares: {
    id: string;
    title: string;
    /** One of these two, or both for an image whose link is followed. `chart` is JSON. */
    image_id: string | null;
    chart: string | null;
    /** The `firstId` of its maker's key. */
    made_by: string | null;
    expires_at: string;
  };
  links: {
    id: string;
    /** The address of its source. Links that share one are read together. */
    url: string;
    /** JSON, as are `spaces`, `memory` and `places`. */
    request: string;
    spaces: string;
    /** The key of the one space that all its places are in, once that is known. */
    space: string | null;
    /** Who made it or last changed it, in words. */
    saved_by: string | null;
    chart_key: string;
    state: 'new' | 'fresh' | 'stale';
    detail: string;
    memory: string | null;
    /** How each place stands, by its `to`. */
    places: string;
    image_id: string | null;
    /** The name of the key whose browser updates it, in place of the bridge. */
    browser: string | null;
    /** Set while a refresh is owed. */
    requested_at: string | null;
    next_run_at: string | null;
    checked_at: string | null;
    last_good_at: string | null;
    created_at: string;
  };
  /** What we last sent, or set out to send, under a name at a place. */
  attachments: {
    /** The place: a site's address and a page's id, a document's address, or the recipients. */
    page: string;
    filename: string;
    image_id: string;
    /** The picture's turn. */
    image_version: number;
    publish_id: string;
    outcome: 'created' | 'updated' | 'unchanged';
    sha256: string;
    /** The attachment's id and version, once Confluence has confirmed them. */
    remote_version: string | null;
  };
  /** Whom a mail server took a publish's mail for. */
  deliveries: { publish_id: string; recipient: string; sent_at: string };
  /** The draft that a page had when we last saved it. */
  passed_drafts: { page: string; sha256: string };
}

export type Database = Kysely<Tables>;
