import { createHash } from 'node:crypto';
import { Failure } from '../../../shared/errors.ts';
import type { PageSummary, PublishedImage } from '../../../shared/publishing.ts';
import { delay } from '../../../shared/waiting.ts';
import type { Jobs } from '../../jobs/jobs.ts';
import type { Settings } from '../../settings.ts';
import type { Database } from '../../store/schema.ts';
import { type Attached, attach } from '../attach.ts';
import type { Destination } from '../destination.ts';
import { filesOf, type Outgoing } from '../files.ts';
import { addressText, COUCHDB, type DocumentAddress, parseDocumentAddress } from './address.ts';
import { type CouchClient, createCouchClient, type Stub } from './client.ts';

const SAVE_ATTEMPTS = 5;
const CONFLICT_PAUSE_MS = 50;
const HOW_TO_SET_UP = "Set COUCHDB_URL in the bridge's environment.";

export interface CouchDbNeeds {
  settings: Settings;
  database: Database;
  jobs: Jobs;
}

/** A picture becomes an attachment. The document itself is never sent, so nothing else in it can change. */
export function createCouchDb({ settings, database, jobs }: CouchDbNeeds): Destination {
  const client = settings.couchDbUrl ? createCouchClient(settings.couchDbUrl) : undefined;

  function open(to: string): [CouchClient, DocumentAddress] {
    if (client) return [client, parseDocumentAddress(to)];
    throw new Failure('DESTINATION_NOT_SET_UP', `The bridge has no CouchDB. ${HOW_TO_SET_UP}`);
  }

  async function send(to: string, file: Outgoing, publishId?: string): Promise<Attached<Stub>> {
    const [couch, address] = open(to);
    const { _rev, _attachments } = await couch.read(address);
    const slot = {
      place: couch.urlOf(address),
      held: _attachments[file.filename],
      hasBytes: (stub: Stub) => hasBytes(couch, address, stub, file),
      upload: () => upload(couch, address, file, _rev),
    };
    return attach(database, file, slot, publishId);
  }

  return {
    name: 'couchdb',
    label: 'CouchDB',
    example: 'couchdb:DATABASE/DOCUMENT',
    claims: (to) => COUCHDB.test(to),
    ignoredFields: ['position', 'heading', 'link', 'saveAnyway', 'caption', 'alt', 'width'],
    transient: ['DESTINATION_UNAVAILABLE'],
    status: async () => ({ isReady: Boolean(client), detail: client?.server ?? HOW_TO_SET_UP }),
    check: (to) => void open(to),

    async lookUp(to) {
      const [couch, address] = open(to);
      await couch.read(address);
      return placeOf(couch, address);
    },

    deliver({ to, pictures, publishId }) {
      const page = placeOf(...open(to));
      return jobs.exclusively(page.id, async () => {
        const [images, warnings]: [PublishedImage[], string[]] = [[], []];
        for (const [picture, ...others] of pictures.map(filesOf)) {
          const { filename } = picture;
          const { outcome, isSuperseded } = await send(to, picture, publishId);
          for (const file of others) await send(to, file, publishId);
          images.push({ filename, attachment: outcome });
          if (isSuperseded)
            warnings.push(`The document has a newer ${filename} already, and keeps it.`);
        }
        const isNews = images.some(({ attachment }) => attachment !== 'unchanged');
        const summary = isNews
          ? `${publishId ? 'Attached' : 'It will be attached'} to ${page.title} in CouchDB.`
          : `${page.title} in CouchDB is up to date.`;
        return { page, images, warnings, summary };
      });
    },
  };
}

function placeOf(couch: CouchClient, address: DocumentAddress): PageSummary {
  const title = `${address.database}/${address.id}`;
  return { id: addressText(address), title, url: couch.urlOf(address) };
}

async function hasBytes(
  couch: CouchClient,
  address: DocumentAddress,
  { digest }: Stub,
  { filename, mediaType, bytes }: Outgoing,
): Promise<boolean> {
  if (digest === `md5-${createHash('md5').update(bytes).digest('base64')}`) return true;
  // CouchDB compresses text and XML, and then gives the digest of that.
  if (digest && !/text|xml/.test(mediaType)) return false;
  return Boolean((await couch.download(address, filename))?.equals(bytes));
}

/** A revision belongs to the whole document, so any other edit of it is a conflict. */
async function upload(
  couch: CouchClient,
  address: DocumentAddress,
  file: Outgoing,
  revision?: string,
  tries = 1,
): Promise<Stub> {
  if (await couch.upload(address, file, revision)) return {};
  if (tries >= SAVE_ATTEMPTS)
    throw new Failure('DESTINATION_UNAVAILABLE', 'The CouchDB document keeps changing.');
  await delay(CONFLICT_PAUSE_MS * tries);
  return upload(couch, address, file, (await couch.read(address))._rev, tries + 1);
}
