import { type Migration, sql } from 'kysely';

/** Plain SQL that SQLite and PostgreSQL both take. `bytea` is the latter's name for a blob. */
function statements(text: string): Migration {
  return {
    async up(database) {
      for (const statement of text.split(';')) await sql.raw(statement).execute(database);
    },
  };
}

/** The store's format, version by version. A released migration is never edited. */
export const MIGRATIONS: Record<string, Migration> = {
  '001-library': statements(`
    create table images (
      id text primary key,
      name text not null,
      original_name text not null,
      source text not null,
      latest_version integer not null
    );
    create table image_versions (
      image_id text not null references images (id) on delete cascade,
      version integer not null,
      media_type text not null,
      width integer not null,
      height integer not null,
      sha256 text not null,
      created_at text not null,
      bytes bytea not null,
      primary key (image_id, version)
    )`),

  '002-publishing': statements(`
    alter table images add column chart_key text;
    create unique index images_by_chart on images (chart_key);
    create table named_values (name text primary key, json text not null);
    create table api_keys (
      id text primary key,
      name text not null,
      sha256 text not null unique,
      scopes text not null,
      spaces text not null,
      per_minute integer not null,
      created_at text not null,
      expires_at text,
      revoked_at text
    );
    create table publishes (
      id text primary key,
      request text not null,
      state text not null,
      attempts integer not null,
      result text,
      problem text,
      due_at text not null,
      created_at text not null
    );
    create index publishes_by_state on publishes (state, created_at);
    create table attachments (
      page text not null,
      filename text not null,
      image_id text not null references images (id) on delete cascade,
      image_version integer not null,
      publish_id text not null,
      outcome text not null,
      sha256 text not null,
      remote_version text,
      primary key (page, filename)
    )`),

  '003-shares': statements(`
    create table shares (
      id text primary key,
      title text not null,
      image_id text references images (id) on delete cascade,
      chart text,
      expires_at text not null
    )`),

  '004-links': statements(`
    create table links (
      id text primary key,
      url text not null,
      request text not null,
      spaces text not null,
      chart_key text not null,
      state text not null,
      detail text not null,
      memory text,
      published integer not null,
      requested_at text,
      next_run_at text,
      checked_at text,
      last_good_at text,
      created_at text not null
    );
    create index links_by_next_run on links (next_run_at)`),

  '005-access-and-held-images': statements(`
    alter table api_keys add column first_id text;
    create table key_usage (
      key_id text primary key,
      requests bigint not null,
      last_used_at text not null
    );
    alter table shares add column made_by text;
    alter table publishes add column space text;
    alter table publishes add column draft_sha256 text;
    alter table links add column space text;
    alter table links add column saved_by text;
    alter table images add column last_turn integer not null default 0;
    alter table images add column latest_turn integer not null default 0;
    update images set last_turn = latest_version, latest_turn = latest_version;
    create table held_images (
      publish_id text not null references publishes (id) on delete cascade,
      image_id text not null references images (id) on delete cascade,
      bytes bytea not null,
      primary key (publish_id, image_id)
    );
    create table logins (
      fingerprint text primary key,
      accepted text,
      refusals text not null,
      busy_until text not null
    );
    create table passed_drafts (page text primary key, sha256 text not null)`),

  '006-destinations': {
    async up(database) {
      await statements(`
        create table deliveries (
          publish_id text not null references publishes (id) on delete cascade,
          recipient text not null,
          sent_at text not null,
          primary key (publish_id, recipient)
        );
        alter table links add column places text not null default '{}';
        alter table links add column image_id text references images (id) on delete set null;
        alter table links add column browser text;
        update links set image_id = (
          select id from images where images.chart_key = links.chart_key || '.png'
        )`).up(database);
      // The two databases have no JSON functions in common.
      for (const { id, request, state, detail, published } of await database
        .selectFrom('links')
        .selectAll()
        .execute()) {
        const place = { state, detail, isCurrent: published === 1 };
        const places = JSON.stringify({ [JSON.parse(request).to]: place });
        await database.updateTable('links').set({ places }).where('id', '=', id).execute();
      }
      await statements('alter table links drop column published').up(database);
    },
  },
};
