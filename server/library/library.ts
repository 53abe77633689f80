import { Failure } from '../../shared/errors.ts';
import type { Jobs } from '../jobs/jobs.ts';
import { despiteOutage } from '../store/outage.ts';
import type { Database } from '../store/schema.ts';
import { type Arrival, type Arriving, admit, receive } from './arrivals.ts';

export interface ImageVersion extends Omit<Arrival, 'turn' | 'bytes' | 'extras'> {
  version: number;
  sha256: string;
  createdAt: string;
}

export interface Image extends ImageVersion {
  bytes: Uint8Array;
}

export type AddedImage = Arrival & ImageVersion;

export interface Library {
  /** Stores all of the files or none. Bytes equal to an image's latest version add no version. */
  add(files: Arriving[]): Promise<AddedImage[]>;
  /** What `add` would answer, with nothing stored. */
  preview(files: Arriving[]): Promise<AddedImage[]>;
  /** A transaction under the library's lock. An outage repeats it, though it may have committed. */
  change<Result>(work: (transaction: Database) => Promise<Result>): Promise<Result>;
  /** The latest version of every image, newest first. */
  list(): Promise<ImageVersion[]>;
  versionsOf(name: string): Promise<ImageVersion[]>;
  read(name: string, version?: number): Promise<Image>;
}

/** Thrown to roll a transaction back, with what it would have answered. */
class Rehearsal {
  constructor(readonly images: AddedImage[]) {}
}

export function createLibrary(database: Database, exclusively: Jobs['exclusively']): Library {
  const versions = versionsIn(database);
  const latest = versions.whereRef('version', '=', 'latest_version');
  const change: Library['change'] = (work) =>
    despiteOutage(() => exclusively('library', () => database.transaction().execute(work)));

  return {
    change,
    add: (files) => change((transaction) => addAll(transaction, files)),
    preview: (files) =>
      change(async (transaction) => {
        throw new Rehearsal(await addAll(transaction, files));
      }).catch((cause) => (cause instanceof Rehearsal ? cause.images : Promise.reject(cause))),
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

function versionsIn(database: Database) {
  return database
    .selectFrom('images')
    .innerJoin('image_versions', 'image_id', 'id')
    .select(['name', 'original_name as title', 'source', 'version', 'width', 'height', 'sha256'])
    .select(['media_type as mediaType', 'created_at as createdAt']);
}

async function addAll(database: Database, files: Arriving[]): Promise<AddedImage[]> {
  const images: AddedImage[] = [];
  for (const arrival of await receive(database, files)) {
    await admit(database, arrival);
    const latest = await versionsIn(database)
      .where('id', '=', arrival.name.toLowerCase())
      .whereRef('version', '=', 'latest_version')
      .executeTakeFirstOrThrow();
    images.push({ ...latest, ...arrival });
  }
  return images;
}

function missing(what: string): Failure {
  return new Failure('NOT_FOUND', `There is no image ${what} in the library.`);
}
