// A publish holds its pictures until it succeeds, so one that is refused leaves the library as it was.
import { type Arrival, type Arriving, admit, receive } from '../library/arrivals.ts';
import { inspectImage } from '../library/image-file.ts';
import type { Library } from '../library/library.ts';
import type { Database } from '../store/schema.ts';
import type { PublishRequest, RequestedImage } from './publish-records.ts';

/** Records a new publish with its pictures. */
export async function recordPublish(
  transaction: Database,
  id: string,
  request: Omit<PublishRequest, 'images'>,
  files: Arriving[],
): Promise<void> {
  if (
    await transaction.selectFrom('publishes').select('id').where('id', '=', id).executeTakeFirst()
  )
    return;
  const arrivals = await receive(transaction, files);
  const images = arrivals.map(({ name, turn, source, extras }) => ({ name, turn, source, extras }));
  const now = new Date().toISOString();
  await transaction
    .insertInto('publishes')
    .values({
      id,
      request: JSON.stringify({ ...request, images }),
      state: 'queued',
      attempts: 0,
      due_at: now,
      created_at: now,
    })
    .execute();
  for (const { name, bytes } of arrivals) {
    await transaction
      .insertInto('held_images')
      .values({ publish_id: id, image_id: name.toLowerCase(), bytes: Buffer.from(bytes) })
      .execute();
  }
}

export async function loadPicture(
  { database, library }: { database: Database; library: Library },
  publishId: string,
  { version, ...image }: RequestedImage,
): Promise<Arrival> {
  const turn = image.turn ?? version ?? 0;
  const held = await database
    .selectFrom('held_images')
    .innerJoin('images', 'id', 'image_id')
    .select(['bytes', 'original_name as title'])
    .where((row) => row.and({ publish_id: publishId, image_id: image.name.toLowerCase() }))
    .executeTakeFirst();
  // One that is neither held nor a version has been deleted, as `read` will say.
  if (!held) return { ...(await library.read(image.name, version ?? 0)), ...image, turn };
  const bytes = new Uint8Array(held.bytes);
  return { ...inspectImage({ filename: image.name, bytes }), ...held, ...image, bytes, turn };
}

/** Hands a picture to the library, if that takes it. Resolves to where it is from now on. */
export async function release(
  transaction: Database,
  publishId: string,
  image: RequestedImage,
  picture: Arrival,
): Promise<RequestedImage> {
  const version = image.version ?? (await admit(transaction, picture));
  if (version === undefined) return image;
  await transaction
    .deleteFrom('held_images')
    .where((row) => row.and({ publish_id: publishId, image_id: image.name.toLowerCase() }))
    .execute();
  return { ...image, version };
}
