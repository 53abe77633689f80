import { buffer } from 'node:stream/consumers';
import { StringDecoder } from 'node:string_decoder';
import { constants, inflateRawSync } from 'node:zlib';
import { Parser } from 'htmlparser2';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { Failure, messageOf } from '../../../shared/errors.ts';

const MAX_UNPACKED_MEGABYTES = 200;
const MAX_PARTS = 10_000;
const CHUNK_BYTES = 1 << 20;

/** A part by its path, or no bytes if there is none. */
export type ReadPart = (path: string) => Promise<Buffer>;

export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string | undefined>): void;
  /** With the text since the last tag opened. */
  close?(name: string, text: string): void;
}

export function unreadable(cause: unknown): Failure {
  return new Failure('BAD_TABLE', `The workbook cannot be read: ${messageOf(cause)}`);
}

/** The limit goes by the sizes that the archive states, and no part may outgrow its own. */
export async function openParts(bytes: Buffer): Promise<ReadPart> {
  const refuse = (cause: unknown): never => {
    throw unreadable(cause);
  };
  const zip = await yauzl.fromBufferPromise(bytes).catch(refuse);
  const entries = await entriesOf(zip).catch(refuse);
  let unpacked = 0;
  return async (path) => {
    const entry = entries.get(path.toLowerCase());
    if (!entry) return Buffer.alloc(0);
    unpacked += entry.uncompressedSize;
    if (unpacked > MAX_UNPACKED_MEGABYTES * 2 ** 20)
      throw new Failure(
        'TOO_LARGE',
        `The workbook unpacks to over ${MAX_UNPACKED_MEGABYTES} MB. Save the sheet as CSV.`,
      );
    return unpack(zip, entry).catch(refuse);
  };
}

/** In one piece, which is several times quicker than yauzl's stream. */
async function unpack(zip: ZipFile, entry: Entry): Promise<Buffer> {
  const stored = await buffer(await zip.openReadStreamPromise(entry, { decodeFileData: false }));
  if (entry.compressionMethod === 0) return stored;
  const size = Math.max(entry.uncompressedSize, constants.Z_MIN_CHUNK);
  return inflateRawSync(stored, { maxOutputLength: size, chunkSize: size });
}

async function entriesOf(zip: ZipFile): Promise<Map<string, Entry>> {
  if (zip.entryCount > MAX_PARTS) throw new Error(`it has over ${MAX_PARTS} parts.`);
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
  return entries;
}

/** Names come without their namespace, which some programs write and Excel does not. */
export function visitXml(xml: Buffer, { open, close }: XmlVisitor): void {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        text = '';
        open?.(local(name), attributes);
      },
      ontext(more) {
        text += more;
      },
      onclosetag: (name) => close?.(local(name), text),
    },
    { xmlMode: true },
  );
  const decoder = new StringDecoder();
  for (let at = 0; at < xml.length; at += CHUNK_BYTES)
    parser.write(decoder.write(xml.subarray(at, at + CHUNK_BYTES)));
  parser.end();
}
