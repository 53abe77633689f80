import { type Kysely, type Migration, sql } from 'kysely';

/** The store's format, version by version. A released migration is never edited. */
export const MIGRATIONS: Record<string, Migration> = {
  '001-library': {
    async up(database: Kysely<unknown>) {
      await database.schema
        .createTable('images')
        .addColumn('id', 'text', (column) => column.primaryKey())
        .addColumn('name', 'text', (column) => column.notNull())
        .addColumn('original_name', 'text', (column) => column.notNull())
        .addColumn('source', 'text', (column) => column.notNull())
        .addColumn('latest_version', 'integer', (column) => column.notNull())
        .execute();
      await database.schema
        .createTable('image_versions')
        .addColumn('image_id', 'text', (column) =>
          column.notNull().references('images.id').onDelete('cascade'),
        )
        .addColumn('version', 'integer', (column) => column.notNull())
        .addColumn('media_type', 'text', (column) => column.notNull())
        .addColumn('width', 'integer', (column) => column.notNull())
        .addColumn('height', 'integer', (column) => column.notNull())
        .addColumn('sha256', 'text', (column) => column.notNull())
        .addColumn('created_at', 'text', (column) => column.notNull())
        // PostgreSQL's name for a blob, which SQLite takes as well.
        .addColumn('bytes', sql`bytea`, (column) => column.notNull())
        .addPrimaryKeyConstraint('image_versions_key', ['image_id', 'version'])
        .execute();
    },
  },
};
