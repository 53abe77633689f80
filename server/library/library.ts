import { createHash } from 'node:crypto';
import { Failure } from '../../shared/errors.ts';
import type { Size } from '../../shared/geometry.ts';
import type { Jobs } from '../jobs/jobs.ts';
import type { Database, Tables } from '../store/schema.ts';
import { type ImageExtras, type IncomingFile, inspectImage } from './image-file.ts';
import { asciiStem, stemOf } from './names.ts';

export interface ImageVersion extends Size {
  /** Unique in the library. It is also the name in URLs and of the Confluence attachment. */
  name: string;
  title: string;
  source: string;
  version: number;
  mediaType: string;
  sha256: string;
  createdAt: string;
}

export interface Image extends ImageVersion {
  bytes: Uint8Array;
  /** As given with this upload. They are not kept with the image. */
  extras?: ImageExtras;
}

export interface Library {
  /** Stores all of the files or none. Bytes equal to an image's latest version add no version. */
  add(files: IncomingFile[]): Promise<Image[]>;
  /** What `add` would answer, with nothing stored. */
  preview(files: IncomingFile[]): Promise<Image[]>;
  /** The latest version of every image, newest first. */
  list(): Promise<ImageVersion[]>;
  versionsOf(name: string): Promise<ImageVersion[]>;
  read(name: string, version?: number): Promise<Image>;
}

export function createLibrary(database: Database, exclusively: Jobs['exclusively']): Library {
  const versions = database
    .selectFrom('images')
    .innerJoin('image_versions', 'image_id', 'id')
    .select(['name', 'original_name as title', 'source', 'version', 'width', 'height', 'sha256'])
    .select(['media_type as mediaType', 'created_at as createdAt']);
  const latest = versions.whereRef('version', '=', 'latest_version');

  async function store(files: IncomingFile[], ending: 'commit' | 'rollback'): Promise<Image[]> {
    const transaction = await database.startTransaction().execute();
    const images: Image[] = [];
    try {
      for (const file of files) images.push(await addOne(transaction, file, images));
    } catch (cause) {
      await transaction.rollback().execute();
      throw cause;
    }
    await transaction[ending]().execute();
    return images;
  }

  return {
    add: (files) => exclusively('library', () => store(files, 'commit')),
    preview: (files) => exclusively('library', () => store(files, 'rollback')),
    list: () => latest.orderBy('created_at', 'desc').orderBy('id').execute(),

    async versionsOf(name) {
      const found = await versions
        .where('id', '=', name.toLowerCase())
        .orderBy('version', 'desc')
        .execute();
      if (found.length === 0) throw missing(name);
      return found;
    },

    async read(name, version) {
      const query = version === undefined ? latest : versions.where('version', '=', version);
      const row = await query
        .select('bytes')
        .where('id', '=', name.toLowerCase())
        .executeTakeFirst();
      if (!row) throw missing(version === undefined ? name : `version ${version} of ${name}`);
      // libsql answers with an ArrayBuffer.
      return { ...row, bytes: new Uint8Array(row.bytes) };
    },
  };
}

function missing(what: string): Failure {
  return new Failure('NOT_FOUND', `There is no image ${what} in the library.`);
}

async function addOne(database: Database, file: IncomingFile, sameUpload: Image[]): Promise<Image> {
  const { mediaType, extension, width, height } = inspectImage(file);
  const { bytes, source = '' } = file;
  const image = await claimName(database, file, extension, sameUpload);
  const sha256 = createHash('sha256').update(bytes).digest('hex');
  const previous = await database
    .selectFrom('image_versions')
    .select(['sha256', 'created_at'])
    .where('image_id', '=', image.id)
    .where('version', '=', image.latest_version)
    .executeTakeFirst();
  const unchanged = previous?.sha256 === sha256;
  const version = image.latest_version + (unchanged ? 0 : 1);
  const createdAt = unchanged ? previous.created_at : new Date().toISOString();

  const row = { ...image, source: source || image.source, latest_version: version };
  await database
    .insertInto('images')
    .values(row)
    .onConflict((conflict) => conflict.column('id').doUpdateSet(row))
    .execute();
  if (!unchanged) {
    await database
      .insertInto('image_versions')
      .values({
        image_id: image.id,
        version,
        media_type: mediaType,
        width,
        height,
        sha256,
        created_at: createdAt,
        bytes: Buffer.from(bytes),
      })
      .execute();
  }
  return {
    name: image.name,
    title: image.original_name,
    source,
    version,
    mediaType,
    width,
    height,
    sha256,
    createdAt,
    bytes,
    extras: file.extras,
  };
}

/** Charts that share a title but not their key, their page or their upload get a number. */
async function claimName(
  database: Database,
  { filename, source = '', chartKey }: IncomingFile,
  extension: string,
  sameUpload: Image[],
): Promise<Tables['images']> {
  const rows = database.selectFrom('images').selectAll();
  const isTaken = (id: string): boolean =>
    sameUpload.some((image) => image.name.toLowerCase() === id);
  const key = chartKey ? `${chartKey}.${extension}` : null;
  const known = key && (await rows.where('chart_key', '=', key).executeTakeFirst());
  if (known && !isTaken(known.id)) return known;

  const stem = stemOf(filename);
  const chart_key = known ? null : key;
  for (let copy = 1; ; copy++) {
    const name = `${asciiStem(stem)}${copy > 1 ? `-${copy}` : ''}.${extension}`;
    const id = name.toLowerCase();
    if (isTaken(id)) continue;
    const held = await rows.where('id', '=', id).executeTakeFirst();
    if (!held) return { id, name, original_name: stem, source, chart_key, latest_version: 0 };
    const isSameChart = held.source === source && held.original_name === stem;
    // With neither a key nor a source, the name is all there is to go by.
    if (key ? isSameChart && !held.chart_key : !source || !held.source || isSameChart)
      return { ...held, chart_key: held.chart_key ?? chart_key };
  }
}
