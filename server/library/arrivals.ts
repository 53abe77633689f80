// A picture enters the library in two steps: it gets a name and a turn, and then becomes a version.
import { createHash } from 'node:crypto';
import type { Size } from '../../shared/geometry.ts';
import type { Database, Tables } from '../store/schema.ts';
import { type ImageExtras, type IncomingFile, inspectImage } from './image-file.ts';
import { asciiStem, stemOf } from './names.ts';

const NO_PICTURES = { latest_version: 0, last_turn: 0, latest_turn: 0 };

/** A picture that has its name in the library, but need not be one of its versions yet. */
export interface Arrival extends Size {
  /** Unique in the library. It is also the name in URLs and of the Confluence attachment. */
  name: string;
  title: string;
  source: string;
  /** Of two pictures under one name, the one with the later turn is the newer. */
  turn: number;
  mediaType: string;
  bytes: Uint8Array;
  /** As given with this upload. They are not kept with the image. */
  extras?: ImageExtras;
}

/** A picture that has arrived before keeps its name and its turn. */
export type Arriving = IncomingFile | Arrival;

/** Gives each file its name and its turn, which shows to nobody. It needs the library's lock. */
export async function receive(database: Database, files: Arriving[]): Promise<Arrival[]> {
  const arrivals: Arrival[] = [];
  for (const file of files)
    arrivals.push('turn' in file ? file : await receiveOne(database, file, arrivals));
  return arrivals;
}

/**
 * Makes a picture its image's latest version, and resolves to that version's number.
 * One that a newer picture has overtaken gets none. It needs the library's lock.
 */
export async function admit(database: Database, arrival: Arrival): Promise<number | undefined> {
  const { name, source, turn, mediaType, width, height, bytes } = arrival;
  const id = name.toLowerCase();
  const image = await database
    .selectFrom('images')
    .leftJoin('image_versions', (join) =>
      join.onRef('image_id', '=', 'id').onRef('version', '=', 'latest_version'),
    )
    .select(['latest_version', 'latest_turn', 'sha256'])
    .where('id', '=', id)
    .executeTakeFirst();
  if (!image || image.latest_turn > turn) return undefined;

  const sha256 = createHash('sha256').update(bytes).digest('hex');
  const isChanged = image.sha256 !== sha256;
  const version = image.latest_version + Number(isChanged);
  await database
    .updateTable('images')
    .set({ latest_version: version, latest_turn: turn, source: source || undefined })
    .where('id', '=', id)
    .execute();
  if (isChanged) {
    await database
      .insertInto('image_versions')
      .values({
        image_id: id,
        version,
        media_type: mediaType,
        width,
        height,
        sha256,
        created_at: new Date().toISOString(),
        bytes: Buffer.from(bytes),
      })
      .execute();
  }
  return version;
}

async function receiveOne(
  database: Database,
  file: IncomingFile,
  sameUpload: Arrival[],
): Promise<Arrival> {
  const { extension, ...facts } = inspectImage(file);
  const { bytes, source = '', extras } = file;
  const image = await claimName(database, file, extension, sameUpload);
  const row = { ...image, last_turn: image.last_turn + 1 };
  await database
    .insertInto('images')
    .values(row)
    .onConflict((conflict) => conflict.column('id').doUpdateSet(row))
    .execute();
  const { name, original_name: title, last_turn: turn } = row;
  return { ...facts, name, title, turn, source, bytes, extras };
}

/** Charts that share a title but not their key, their page or their upload get a number. */
async function claimName(
  database: Database,
  { filename, source = '', chartKey }: IncomingFile,
  extension: string,
  sameUpload: Arrival[],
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
    if (!held) return { id, name, original_name: stem, source, chart_key, ...NO_PICTURES };
    const isSameChart = held.source === source && held.original_name === stem;
    // With neither a key nor a source, the name is all there is to go by.
    if (key ? isSameChart && !held.chart_key : !source || !held.source || isSameChart)
      return { ...held, chart_key: held.chart_key ?? chart_key };
  }
}
